"""The dialogs that ask for files."""

from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtGui

_SETTINGS = "User parameter:BaseApp/Preferences/Mod/ShapeSpline"
_FILE_TYPES = "Point files and drawings (*.csv *.tsv *.txt *.dat *.xyz *.pts *.dxf *.DXF);;All files (*)"
#: The types of file to save as, and what `dxf_curves` is for each.
_DRAWING_TYPES = {
    "DXF with exact splines (*.dxf)": "exact",
    "DXF with cubic splines only (*.dxf)": "cubic",
    "DXF with lines and arcs only (*.dxf)": "arcs",
}


def ask_for_files(title: str, may_be_many: bool) -> list[str]:
    """Return the chosen paths. The dialog opens in the folder of the last ones."""
    settings = FreeCAD.ParamGet(_SETTINGS)
    ask = QtGui.QFileDialog.getOpenFileNames if may_be_many else QtGui.QFileDialog.getOpenFileName
    answer, _ = ask(FreeCADGui.getMainWindow(), title, settings.GetString("Folder"), _FILE_TYPES)
    paths = [path for path in (answer if may_be_many else [answer]) if path]
    if paths:
        settings.SetString("Folder", str(Path(paths[0]).parent))
    return paths


def ask_where_to_draw(title: str, name: str) -> tuple[str, str] | None:
    """Return the path of a drawing to write and the kind of its curves; None if the user cancels."""
    settings = FreeCAD.ParamGet(_SETTINGS)
    dialog = QtGui.QFileDialog(
        FreeCADGui.getMainWindow(), title, settings.GetString("Folder"), ";;".join(_DRAWING_TYPES)
    )
    dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
    dialog.setDefaultSuffix("dxf")
    dialog.selectFile(f"{name}.dxf")
    if not dialog.exec_():
        return None
    path = dialog.selectedFiles()[0]
    settings.SetString("Folder", str(Path(path).parent))
    return path, _DRAWING_TYPES.get(dialog.selectedNameFilter(), "exact")
