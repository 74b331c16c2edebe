"""The dialog that asks for point files."""

from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtGui

_SETTINGS = "User parameter:BaseApp/Preferences/Mod/ShapeSpline"
_FILE_TYPES = "Point files (*.csv *.tsv *.txt *.dat *.xyz *.pts);;All files (*)"


def ask_for_files(title: str, may_be_many: bool) -> list[str]:
    """Return the chosen paths. The dialog opens in the folder of the last ones."""
    settings = FreeCAD.ParamGet(_SETTINGS)
    ask = QtGui.QFileDialog.getOpenFileNames if may_be_many else QtGui.QFileDialog.getOpenFileName
    answer, _ = ask(FreeCADGui.getMainWindow(), title, settings.GetString("Folder"), _FILE_TYPES)
    paths = [path for path in (answer if may_be_many else [answer]) if path]
    if paths:
        settings.SetString("Folder", str(Path(paths[0]).parent))
    return paths
