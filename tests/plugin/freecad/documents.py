"""The document that data/format-1.FCStd was saved from. Later versions must open that file; never save it again."""

import FreeCAD
from shapes import SQUARE, VASE, WAVE

from freecad.shapespline import make_curve, make_revolution, make_surface

NAMES = ["Profile", "Vase", "Linked", "Follower", "Low", "High", "Loft", "Grid"]


def build(folder):
    """With every kind of object and of source. The linked file is `folder`/wave.csv."""
    document = FreeCAD.newDocument()
    document.License, document.LicenseURL = "MIT", ""
    document.saveAs(str(folder / "parts.FCStd"))
    (folder / "wave.csv").write_text("".join(f"{x},{y}\n" for x, y in WAVE))
    document.addObject("Spreadsheet::Sheet", "Sheet").set("A1", "-0.5")
    box = document.addObject("Part::Box", "Box")
    document.recompute()

    profile = make_curve(VASE, plane="xz", lam=[0, 0.5], name="Profile")
    profile.setExpression("Mu", "Sheet.A1")
    make_revolution(profile, thickness=2, angle=270, name="Vase")
    make_curve(family="alpha-b", alpha=0.32, name="Linked").PointFile = "wave.csv"
    make_curve([(box, f"Vertex{k}") for k in (2, 6, 8, 7)], corners=[2], optimize="stretch", name="Follower")
    low = make_curve(SQUARE, family="catmull-rom", alpha=1, closed=True, name="Low")
    high = make_curve(SQUARE, closed=True, name="High")
    high.Placement.Base = FreeCAD.Vector(0, 0, 20)
    make_surface([low, high], solid=True, name="Loft")
    make_surface(
        [[(x, y + k * k, 10 * k) for x, y in WAVE] for k in range(3)], mu_v=-1, no_overshoot_u=True, name="Grid"
    )
    document.recompute()
    document.save()
    return document
