"""A vase from a point file, saved as vase.FCStd and vase.step in the current folder.

With the workbench installed: freecadcmd samples/freecad/vase.py
"""

from pathlib import Path

import FreeCAD

from freecad.shapespline import make_curve, make_revolution

document = FreeCAD.newDocument("Vase")
sheet = document.addObject("Spreadsheet::Sheet", "Sizes")
sheet.set("A1", "Wall")
sheet.set("B1", "=2 mm")
sheet.setAlias("B1", "wall")

profile = make_curve(Path(__file__).parent.parent / "data/vase.csv", plane="xz", mu=-0.5, name="Profile")
vase = make_revolution(profile, name="Vase")
vase.setExpression("Thickness", "Sizes.wall")
document.recompute()

document.saveAs(str(Path("vase.FCStd").resolve()))
vase.Shape.exportStep("vase.step")
