"""Pipes, plates, walls and drawings."""

import shutil
from math import pi

import documents
import FreeCAD
import host
import numpy as np
import Part
import pytest
import Sketcher  # noqa: F401  (it registers the type of a sketch)
from FreeCAD import Vector
from measured_parts import kinds
from shapes import failure, recomputed, shown
from specified_parts import CUT_AREA, HORN, PARTS, REFUSED, ROUTE, drawing, line, polyline, ring, write_files
from test_against_the_command import run_command

import shapespline as ss
from freecad.shapespline import (
    edits,
    export_dxf,
    make_curve,
    make_drawing,
    make_extrusion,
    make_loft,
    make_revolution,
    make_surface,
    make_sweep,
    reload_points,
)
from freecad.shapespline.originals import restore, taken_over
from freecad.shapespline.properties import assign

pytestmark = pytest.mark.usefixtures("doc")

SQUARE = [(10, 10), (-10, 10), (-10, -10), (10, -10), (10, 10)]
HORN_VOLUME = pytest.approx(PARTS["horn"].volume, rel=2e-4)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    write_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def make(command, file, given):
    options = dict(given)

    def take(*names, prefix=""):
        return {name: options.pop(prefix + name) for name in names if prefix + name in options}

    if command in ("surface", "loft"):
        return (make_surface if command == "surface" else make_loft)(file, **options)
    curve = make_curve(file, plane="xz" if command == "revolve" else None, **take("closed", "corners", "arcs", "layer"))
    if profile := options.pop("profile", None):
        closing = {} if profile.endswith(".dxf") else {"closed": True}
        return make_sweep(
            curve, make_curve(profile, **closing, **take("corners", "layer", prefix="profile_")), **options
        )
    return {"revolve": make_revolution, "extrude": make_extrusion, "sweep": make_sweep}[command](curve, **options)


def volume(obj):
    recomputed(obj)
    return obj.Volume.Value


@pytest.mark.parametrize("name", PARTS)
def test_a_part_has_the_volume_of_its_formula(name):
    part = PARTS[name]
    obj = make(*part[:3])
    assert (len(recomputed(obj).Solids), obj.Warnings) == (part.solids, [])
    assert obj.Volume.Value == pytest.approx(part.volume, rel=part.share)
    assert obj.Shape.Volume == pytest.approx(part.volume, rel=0.02)


@pytest.mark.parametrize("name", [name for name in REFUSED if name != "no such layer"])
def test_bad_input_gets_the_message_of_the_command(name):
    command, file, options = REFUSED[name]
    ran = run_command(command, [file], options)
    assert ran.returncode
    assert ran.stderr.strip().endswith(f": {failure(make(command, file, options))}")


def test_a_route_has_true_bends_and_a_level_strip_stays_low():
    faces = recomputed(make(*PARTS["routed pipe"][:3])).Faces
    assert kinds(face.Surface.TypeId for face in faces) == {"Plane": 2, "CylindricalSurface": 6, "ToroidalSurface": 4}
    strip = make(*PARTS["level strip"][:3])
    heights = [point.z for edge in recomputed(strip).Edges for point in edge.discretize(50)]
    assert np.ptp(heights) == pytest.approx(37.99, abs=0.005)
    strip.Up = Vector()
    recomputed(strip)
    assert ["--up" in warning for warning in strip.Warnings] == [True]


def test_radii_follow_the_points_of_their_curve():
    path = make_curve(ss.read_points("horn.csv").scaled(2))
    horn = make_sweep(path)
    assert volume(horn) / 8 == HORN_VOLUME
    assign(path, edits.split_segment(path, path.Proxy.spline(path), 3)[1])
    assign(path, edits.removed_point(path, path.Proxy.spline(path), 10))
    assert (path.Radii[3:6], volume(horn) / 8) == (pytest.approx([22.5, 22.25, 22]), HORN_VOLUME)
    path.Smooth = 0.01
    assign(path, taken_over(path, path.Proxy.spline(path)))
    assert len(path.Radii) == len(path.Points) < 15
    assert volume(horn) / 8 == pytest.approx(PARTS["horn"].volume, rel=2e-3)
    restore(path)
    path.Radii = path.Radii[1:]
    assert "24 radii for the 25 points" in failure(horn)
    assert volume(make_sweep(make_curve(HORN[:, :3]), radius=HORN[:, 3])) == HORN_VOLUME


def test_a_twist_of_many_turns_is_about_the_origin_of_a_placed_profile():
    profile = make_curve(SQUARE, corners="auto")
    profile.Placement.Base = Vector(100, 0, 0)
    screw = make_extrusion(profile, length=200, twist=450, taper=0.5)
    top = [vertex.Point for vertex in recomputed(screw).Vertexes if vertex.Z > 199]
    assert (screw.Twist, sorted(round(point.x, 3) for point in top)) == (450, [95, 95, 105, 105])


def test_only_what_applies_is_shown():
    prism = make_extrusion(make_curve(SQUARE))
    hill = make_surface("terrain.txt", spacing=(1, 1))
    assert (shown(prism) & {"Wall", "Pivot"}, shown(hill) & {"Base", "Wall", "Thickness"}) == (set(), {"Thickness"})
    prism.Thickness, prism.Taper, hill.OnBase = 1, 2, True
    assert (shown(prism) >= {"Wall", "Pivot"}, shown(hill) & {"Base", "Wall", "Thickness"}) == (True, {"Base"})
    with pytest.raises(ss.InputError, match="Wall does not apply"):
        make_extrusion(prism.Profile, wall="outside")
    with pytest.raises(ss.InputError, match="Arcs does not apply"):
        make_drawing("parts.dxf", arcs=True)


def test_a_plate_of_several_curves_follows_each():
    hole, rim = make_curve(np.multiply(SQUARE, 0.2), corners="auto"), make_curve(SQUARE, corners="auto")
    plate, bar = make_extrusion([hole, rim], length=1), make_sweep(make_curve(ROUTE[:2]), [rim, hole])
    assert (volume(plate), volume(bar)) == pytest.approx((384, 38400))
    hole.Placement.Base = Vector(30, 0, 0)
    assert (volume(plate), len(plate.Shape.Solids)) == (pytest.approx(416), 2)


def test_a_sketch_of_several_wires_is_a_plate_with_true_holes(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    corners = [Vector(x + 40, y, 0) for x, y in SQUARE]
    sketch.addGeometry([Part.LineSegment(*corners[i : i + 2]) for i in (0, 2, 1)])
    sketch.addGeometry(Part.Arc(corners[3], Vector(60, 0, 0), corners[0]))
    sketch.addGeometry([Part.Circle(Vector(50, 0, 0), Vector(0, 0, 1), 3), Part.Ellipse(Vector(38, 0, 0), 4, 2)])
    arch = Part.BSplineCurve([Vector(10, 0, 0), Vector(15, 20, 0), Vector(20, 0, 0)], None, None, False, 2)
    sketch.addGeometry([arch, Part.LineSegment(Vector(10, 0, 0), Vector(20, 0, 0))])
    sketch.Placement = FreeCAD.Placement(Vector(1, 2, 3), FreeCAD.Rotation(Vector(1, 1, 0), 40))
    doc.recompute()
    plate, rings = make_extrusion(sketch, length=2), make_revolution(sketch)
    assert volume(plate) == pytest.approx(2 * (400 + 50 * pi - 17 * pi + 200 / 3))
    assert kinds(face.Surface.TypeId for face in plate.Shape.Faces)["CylindricalSurface"] == 2
    moment = 400 * 40 + 50 * pi * 50 + 2000 / 3 - 9 * pi * 50 - 8 * pi * 38 + 200 / 3 * 15
    assert volume(rings) == pytest.approx(2 * pi * moment)


def test_a_drawing_is_in_millimetres_and_reloads(folder):
    path = folder / "disc.dxf"
    path.write_text(drawing(ring("0", 2, 0, 0), unit=5))
    disc = make_extrusion(make_curve(path), length=1)
    assert volume(disc) == pytest.approx(400 * pi)
    path.write_text(drawing(ring("0", 2, 0, 0), ring("0", 1, 0, 0), unit=5))
    reload_points(disc.Profile)
    assert (volume(disc), disc.Profile.CurveCount) == (pytest.approx(300 * pi), 2)
    path.write_text(path.read_text()[:-40])
    reload_points(disc.Profile)
    assert ("disc.dxf" in failure(disc.Profile), len(disc.Profile.Shape.Wires)) == (True, 2)


def test_a_gap_in_a_drawing_is_named(folder):
    sides = line("0", (0, 0), (30, 0)), line("0", (30, 0), (0, 40)), line("0", (0, 40), (0, 0.1))
    (folder / "gap.dxf").write_text(drawing(*sides, ring("0", 2, 8, 8)))
    plate = make_extrusion(make_drawing("gap.dxf"), length=1)
    assert volume(plate) == pytest.approx(600 - 4 * pi, abs=2)
    assert ["gap" in warning for warning in plate.Profile.Warnings] == [True]
    plate.Profile.Gap = 0.01
    assert "gap" in failure(plate)


def test_a_curve_does_not_join_the_loops_of_its_file_silently(folder):
    curve = make_curve("flange.csv", closed=False)
    recomputed(curve)
    assert "4 loops are joined" in curve.Warnings[0]
    curve.PointFile = str(folder / "parts.dxf")
    assert "make_drawing" in failure(curve)


def test_flat_drawings_are_sections_beside_point_files(folder):
    (folder / "base.dxf").write_text(drawing(polyline("0", *((x / 5, y / 5, 0) for x, y in SQUARE[:4])), unit=5))
    (folder / "top.csv").write_text("x [mm],y [mm]\n" + "".join(f"{x},{y}\n" for x, y in SQUARE))
    frustum = make_loft(["base.dxf", "top.csv"], at=[0, 3], corners="auto")
    assert volume(frustum) == pytest.approx(1600 + 800 + 400)
    assert volume(make_loft(make_drawing("cone.dxf", layer="Stations"))) == pytest.approx(7000 * pi, rel=1e-5)


@pytest.mark.parametrize("is_kept", [True, False])
def test_a_document_opens_whole_without_its_drawings(folder, is_kept):
    if is_kept:
        shutil.copy(host.KEPT / "format-3-plates.FCStd", folder / "plates.FCStd")
    else:
        FreeCAD.closeDocument(documents.build_plates(folder).Name)
    for path in [*folder.glob("*.dxf"), *folder.glob("*.csv"), *folder.glob("*.txt")]:
        path.unlink()
    document = FreeCAD.openDocument(str(folder / "plates.FCStd"))
    for obj in document.Objects:
        obj.touch()
    for name, part in documents.SPECIFIED.items():
        assert volume(document.getObject(name)) == pytest.approx(PARTS[part].volume, rel=PARTS[part].share)
    document.Plates.Profile.Layer = ""
    assert volume(document.Plates) == pytest.approx(110 * 65 - CUT_AREA)


def test_a_profile_is_drawn_flat_and_sections_where_they_lie(folder):
    export_dxf(make_extrusion(make_drawing("parts.dxf", plane="yz")), "out.dxf")
    assert (ss.read_points("out.dxf").dimension, ss.outline("out.dxf").area) == (2, pytest.approx(CUT_AREA))
    cone = make_loft("cone.dxf", layer="Stations")
    cone.Placement.Base = Vector(0, 0, 5)
    export_dxf([cone], "out.dxf", dxf_curves="arcs")
    assert [curve(0)[2] for curve in ss.read_curves("out.dxf")] == pytest.approx([5, 35])
    with pytest.raises(ss.InputError, match="no profile to draw"):
        export_dxf(make_surface("terrain.txt", spacing=(1, 1)), "out.dxf")
