"""The documents that the files in data/ were saved from. Later versions must open those; never save them again."""

from pathlib import Path

import FreeCAD
import numpy as np
from measured_parts import CLOUD, NOISY_VASE, PLATE, TRACED_VASE
from sections import loop, naca, rails, ring, wigley, write
from shapes import SQUARE, VASE, WAVE
from specified_parts import write_files

from freecad.shapespline import (
    make_curve,
    make_extrusion,
    make_fit,
    make_loft,
    make_revolution,
    make_surface,
    make_sweep,
)
from freecad.shapespline.originals import taken_over
from freecad.shapespline.properties import assign

NAMES = ["Profile", "Vase", "Linked", "Follower", "Low", "High", "Loft", "Grid"]
SOLIDS = ["Tube", "Pipe", "Bar", "Horn", "Frustum", "Plate"]
SPECIFIED = {"Plates": "one layer", "Flange": "flange", "Horn": "horn", "Cone": "lagged cone", "Terrain": "terrain"}


def _new(path):
    document = FreeCAD.newDocument()
    document.License, document.LicenseURL = "MIT", ""
    document.saveAs(str(path))
    return document


def build(folder):
    """format-1: curves, surfaces and a revolution, with every kind of source. The linked file is wave.csv."""
    document = _new(folder / "parts.FCStd")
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


def build_links(folder):
    """format-1-links, saved by the first release: things that name an edge, a face and a vertex of a revolution."""
    document = _new(folder / "links.FCStd")
    drum = make_revolution(make_curve([(10, 0), (12, 5), (9, 10)], plane="xz"), name="Drum")
    wedge = make_revolution(drum.Profile, angle=90, name="Wedge")
    fillet = document.addObject("Part::Fillet", "Fillet")
    fillet.Base, fillet.Edges = drum, [(2, 1, 1)]  # the top rim
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.Support, sketch.MapMode = [(drum, "Face2")], "FlatFace"  # the top
    make_curve([(wedge, "Vertex3"), (wedge, "Vertex6")], name="Strut")
    make_revolution(make_curve([(0, 0, 20), (10, 0, 20)]), axis=(wedge, "Edge7"), name="Roller")
    document.recompute()
    document.save()
    return document


def build_solids(folder):
    """format-1-solids: the objects of `SOLIDS`, and a fit of an edge."""
    document = _new(folder / "solids.FCStd")
    for name, size in (("root", 1), ("tip", 0.5)):
        (folder / f"{name}.csv").write_text("".join(f"{size * x},{size * y}\n" for x, y in SQUARE))
    line = document.addObject("Part::Line", "Line")
    line.Z2 = 30
    document.recompute()

    square = make_curve([(0, 0), (6, 0), (6, 6), (0, 6)], closed=True, corners="auto", name="Square")
    path = make_fit(line, segments=1, name="Path")
    make_extrusion(square, length=-5, thickness=1, name="Tube")
    make_sweep(path, radius=3, thickness=1, name="Pipe")
    make_sweep(path, square, normal="y", name="Bar")
    make_revolution(make_fit("1 + x^2", (0, 2), tolerance=0.01), nurbs=True, name="Horn")
    make_loft([], closed=True, corners="auto", name="Frustum").PointFiles = ["root.csv", "tip.csv"]
    document.Frustum.At = [0, 6]
    make_surface([[(x, y, 0) for y in (0, 10, 20)] for x in (0, 15, 30)], thickness=2, name="Plate")
    document.recompute()
    document.save()
    return document


def build_lofts(folder):
    """format-1-lofts, saved before there was Match: lofts whose sections features would join otherwise."""
    document = _new(folder / "lofts.FCStd")
    rings = [ring(0, 10, 6), ring(12, 14, 7, start=1, squash=0.6)[::-1], ring(30, 8, 5)]
    curves = [make_curve(points, closed=True, corners=[1], name="Section") for points in rings]
    foils = [
        write(folder / f"{name}.dat", [naca(thickness, count)], "An airfoil")
        for name, thickness, count in (("root", 0.15, 8), ("tip", 0.1, 6))
    ]
    stations = [wigley([x], count)[0] for x, count in ((-40, 4), (0, 6), (30, 5))]
    tube = [ring(0, 10, 6), ring(20, 6, 6)]

    make_loft([*rings, (0, 0, 40)], closed=True, name="Unequal").Tolerance = 0.5  # left from another conversion
    make_loft(curves, name="Curves")
    wing = make_loft(foils, scale=100, at=[0, 300], name="Wing")
    wing.PointFiles = [path.name for path in foils]
    make_loft(stations, name="Open")
    make_loft(stations, thickness=0.1, name="Plating")
    make_loft(tube, closed=True, family="alpha-b", conversion="polynomial", tolerance=0.01, name="Polynomial")
    make_surface(rings, closed_v=True, solid=True, name="Rows")
    make_surface(curves, solid=True, name="Through")
    document.recompute()
    document.save()
    return document


def build_guided(folder):
    """format-2: a hull, a cup, and a barrel with guides of every kind. The linked files are in centimetres."""
    document = _new(folder / "guided.FCStd")
    write(folder / "ends.csv", [np.divide(loop(z, 10, 12), 10) for z in (0, 40)], "x [cm],y [cm],z [cm]")
    first, second, *others = rails()
    write(folder / "rails.csv", np.divide(others, 10))
    barrel = make_loft([], guide=[make_curve(first, name="Rail"), second], name="Barrel")
    barrel.PointFiles, barrel.GuideFiles = ["ends.csv"], ["rails.csv"]
    make_loft(wigley(), mirror="y", name="Hull")
    make_loft([loop(z, 10, 12) for z in (0, 40)], thickness=2, open="top", name="Cup")
    document.recompute()
    document.save()
    return document


def build_measured(folder):
    """format-3: a smoothed profile, one that was then shaped by hand, a drawing and a cloud."""
    document = _new(folder / "measured.FCStd")
    make_revolution(make_curve(TRACED_VASE, plane="xz", smooth="auto"), name="Vase")
    shaped = make_curve(NOISY_VASE[::3], smooth=0.2, corners=[100], name="Shaped")
    assign(shaped, taken_over(shaped, shaped.Proxy.spline(shaped)))
    shaped.Points = [shaped.Points[0] + FreeCAD.Vector(5, 0, 0), *shaped.Points[1:]]
    make_extrusion(make_curve(PLATE, arcs=True), name="Plate")
    make_surface(CLOUD[:400], smooth=0.05, name="Hill")
    document.recompute()
    document.save()
    return document


def build_plates(folder):
    """format-3-plates: the parts of `SPECIFIED`, from files of specified_parts.py that are linked by bare names."""
    document = _new(folder / "plates.FCStd")
    write_files(folder)
    plates = make_extrusion(make_curve(folder / "layers.dxf", layer="Cut"), length=1, name="Plates")
    flange = make_extrusion(make_curve(folder / "flange.csv", arcs=True), length=8, name="Flange")
    horn = make_sweep(make_curve(folder / "horn.csv"), name="Horn")
    make_loft(folder / "cone.dxf", layer="Stations", thickness=2, wall="outside", name="Cone").PointFiles = ["cone.dxf"]
    terrain = make_surface(folder / "terrain.txt", spacing=(10, 5), knots="x", base=0, name="Terrain")
    for obj in (plates.Profile, flange.Profile, horn.Path, terrain):
        obj.PointFile = Path(obj.PointFile).name
    document.recompute()
    document.save()
    return document
