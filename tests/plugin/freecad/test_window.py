"""FreeCAD's real window, under Xvfb."""

import re
import shutil
from pathlib import Path

import host
import pytest

WINDOW = Path(__file__).parent / "window"


@pytest.mark.parametrize(
    "scenarios",
    ["scenarios.py", "solid_scenarios.py", "loft_scenarios.py", "measured_scenarios.py", "specified_scenarios.py"],
)
def test_what_a_user_does(home, scenarios):
    arguments = [
        str(WINDOW / scenarios),
        "-q",
        "-s",
        "--tb=short",
        f"--confcutdir={WINDOW}",
        f"--basetemp={home}/files",
    ]
    output = host.run_in_window(home, f"import pytest; print('status', int(pytest.main({arguments!r})))")
    assert re.search(r"^\d+ passed.*\nstatus 0$", output, re.MULTILINE), output
    assert "Traceback" not in output  # one in an event handler fails no test


def test_a_document_shows_its_shapes_without_the_workbench(tmp_path):
    shutil.copy(host.FORMAT_1, tmp_path)
    output = host.run_in_window(
        tmp_path,
        """
import FreeCAD, FreeCADGui, user
document = FreeCAD.openDocument("format-1.FCStd")
document.recompute()
view = user.view()
view.viewRear()
view.fitAll()
print("workbench", "ShapeSplineWorkbench" in FreeCADGui.listWorkbenches())
print("seen", user.until(lambda: view.getObjectInfo(tuple(size // 2 for size in view.getSize())))["Object"])
print("empty", [obj.Name for obj in document.Objects if hasattr(obj, "Shape") and obj.Shape.isNull()])
""",
    )
    assert "workbench False\nseen Vase\nempty []" in output, output


def test_a_document_from_a_script_is_editable_before_the_workbench_is_chosen(home):
    host.run(home, ["freecadcmd", host.ROOT / "samples/freecad/vase.py"])
    output = host.run_in_window(
        home,
        """
import sys, FreeCAD, FreeCADGui
print("loaded", "shapespline" in sys.modules)
vase = FreeCAD.openDocument("vase.FCStd").Vase
print("children", [child.Name for child in vase.ViewObject.claimChildren()], vase.ViewObject.isVisible())
vase.ViewObject.doubleClicked()
print("panel", bool(FreeCADGui.Control.activeDialog()), FreeCADGui.activeWorkbench().name())
""",
    )
    assert "loaded False\nchildren ['Profile'] True\npanel True PartWorkbench" in output, output
