"""Smoothing, arcs and loose points as properties, and a smoothed curve that is then shaped by hand."""

import shutil
from itertools import pairwise
from math import pi

import documents
import FreeCAD
import host
import measured_parts as measured
import numpy as np
import Part
import pytest
from measured_parts import CLOUD, GRID, NOISY_VASE, PARTS, PLATE, SHUFFLED, write
from shapes import WAVE, distance, failure, passes_through, recomputed, shown, stack

import shapespline as ss
from freecad.shapespline import (
    edits,
    hooks,
    make_curve,
    make_extrusion,
    make_loft,
    make_revolution,
    make_surface,
    make_sweep,
    originals,
    reload_points,
)
from freecad.shapespline.properties import array, assign

pytestmark = pytest.mark.usefixtures("doc")

#: The vase with a flat rim, and so a corner at its point 600.
RIMMED = np.r_[NOISY_VASE, NOISY_VASE[-1] - np.c_[np.arange(1, 60) / 4, np.zeros(59)]]


def spline_of(curve):
    return curve.Proxy.build(curve).spline


def take_over(curve):
    assign(curve, originals.taken_over(curve, spline_of(curve)))
    return curve


@pytest.mark.parametrize("name", PARTS)
def test_a_part_has_its_volume_and_its_kinds_of_faces(tmp_path, name):
    part = PARTS[name]
    path = write(tmp_path / "part.csv", part.points)
    if part.command == "loft":
        cleaned = solid = make_loft(path, **part.cleaning)
    else:
        cleaned = make_curve(path, plane="xz" if part.command == "revolve" else None, **part.cleaning)
        move = {"revolve": make_revolution, "extrude": make_extrusion, "sweep": make_sweep}[part.command]
        solid = move(cleaned, **part.shape)
    assert measured.kinds(face.Surface.TypeId for face in recomputed(solid).Faces) == part.faces
    assert solid.Volume.Value == pytest.approx(part.volume, rel=part.share)
    assert 0 < cleaned.MaxError <= cleaned.ToleranceUsed
    assert cleaned.Warnings == []


def test_properties_smooth_a_curve_and_report_on_it():
    curve = make_curve(NOISY_VASE, ends="natural", mu=[0, 0.1])
    assert recomputed(curve).Edges[0].Curve.NbPoles >= 600
    assert "--smooth" in curve.Warnings[0]
    assert not shown(curve) & {"MaxError", "Outliers", "OriginalPoints"}
    curve.Smooth = "200 um"
    assert recomputed(curve).Edges[0].Curve.NbPoles <= 9
    assert curve.MaxError == pytest.approx(max(distance(curve.Shape, point) for point in NOISY_VASE), abs=1e-6)
    assert shown(curve) & {"MaxError", "Ends", "SegmentMu", "ArcCount"} == {"MaxError"}

    curve.AutoSmooth = True
    assign(curve, edits.moved_point(curve, 250, np.array([*NOISY_VASE[250] + (3, 0), 0])))
    recomputed(curve)
    assert (curve.Outliers, "Smooth" in shown(curve)) == ([251], False)
    curve.Knots = "chord"
    assert "smooth chooses its own knots" in failure(curve)


def test_a_linked_sketch_gets_lines_and_circles(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    corners = [FreeCAD.Vector(*point) for point in PLATE.tolist()]
    sketch.addGeometry([Part.LineSegment(*ends) for ends in pairwise(corners)])
    doc.recompute()
    curve = make_curve(sketch, arcs=True)
    assert sorted(edge.Curve.TypeId for edge in recomputed(curve).Edges) == 4 * ["Part::GeomCircle"] + 4 * [
        "Part::GeomLine"
    ]
    assert (curve.LineCount, curve.ArcCount, curve.Shape.Length) == (4, 4, pytest.approx(216 + 16 * pi))


def test_a_noisy_loop_closes_without_a_corner():
    for seed in range(4):
        ring = measured.bend((0, 0), 10, 0, 359.5, 719) + np.random.default_rng(seed).normal(0, 0.05, (720, 2))
        curve = make_curve(np.r_[ring, ring[:1]], smooth="auto")
        assert (len(recomputed(curve).Edges), curve.Closed, curve.Corners) == (1, True, [])


def test_the_last_digit_of_a_file_in_inches_is_still_known(tmp_path):
    curve = make_curve(write(tmp_path / "plate.csv", PLATE), unit="in", arcs=True)
    assert (recomputed(curve).Length, curve.ArcCount) == (pytest.approx(25.4 * (216 + 16 * pi)), 4)


@pytest.mark.parametrize(
    ("points", "options"),
    [
        (RIMMED, {"smooth": 0.2, "corners": [600], "mu": 0.05}),
        (NOISY_VASE, {"smooth": "auto", "knots": "y"}),
        (measured.NOISY_RINGS[1], {"smooth": 0.05, "closed": True}),
        (RIMMED, {"smooth": 0.2, "closed": True, "corners": [1, 600, 659]}),
        (measured.HELIX, {"smooth": "auto"}),
    ],
)
def test_a_curve_that_is_taken_over_keeps_its_shape_and_can_go_back(points, options):
    curve = make_curve(points, **options)
    before = recomputed(curve).copy()
    settings = curve.Corners, curve.Knots, curve.Smooth.Value, curve.AutoSmooth
    assert recomputed(take_over(curve)).Length == pytest.approx(before.Length, rel=1e-12)
    assert passes_through(curve.Shape, before.discretize(40))
    assert len(curve.Points) < len(points) / 15
    assert (len(curve.OriginalPoints), curve.MaxError) == (len(points), 0)

    assign(curve, edits.moved_point(curve, 1, array(curve.Points)[1] + (2, 0, 0)))
    assert distance(before, curve.Points[1]) > 0.1 > 1e-7 > distance(recomputed(curve), curve.Points[1])
    originals.restore(curve)
    assert recomputed(curve).Length == pytest.approx(before.Length, rel=1e-12)
    assert (curve.Corners, curve.Knots, curve.Smooth.Value, curve.AutoSmooth) == settings


def test_a_new_tolerance_or_a_reload_smooths_the_originals(doc, tmp_path):
    curve = take_over(make_curve(write(tmp_path / "vase.csv", RIMMED), smooth=0.2, corners=[600]))
    few = curve.Points
    recomputed(curve)
    doc.openTransaction("Smooth")
    curve.Smooth = 0.5
    recomputed(curve)
    doc.commitTransaction()
    assert (len(curve.Points), curve.Corners, curve.ToleranceUsed, curve.OriginalPoints) == (659, [600], 0.5, [])
    doc.undo()
    assert passes_through(recomputed(curve), few)
    assert (curve.Points, len(curve.OriginalPoints)) == (few, 659)

    write(tmp_path / "vase.csv", RIMMED[:-9])
    reload_points(curve)
    assert (len(recomputed(curve).Edges), len(curve.Points), curve.ToleranceUsed) == (2, 650, 0.2)


def test_knots_and_corner_tangents_follow_the_edits_of_the_points():
    curve = take_over(make_curve(RIMMED, smooth=0.2, corners=[600]))
    before, (corner,) = recomputed(curve).copy(), curve.Corners
    rim = curve.Points[corner - 1]
    assign(curve, edits.split_segment(curve, spline_of(curve), 1)[1])
    assert passes_through(recomputed(curve), before.discretize(40))
    assign(curve, edits.toggled_corner(curve, 2))
    assign(curve, edits.removed_point(curve, spline_of(curve), 1))
    assign(curve, edits.appended_point(curve, np.array([2.0, 100, 0])))
    assign(curve, edits.with_closing(curve, True))
    assign(curve, edits.toggled_corner(curve, 0))
    assert len(recomputed(curve).Edges) == 3
    assign(curve, edits.removed_point(curve, spline_of(curve), len(curve.Points) - 1))
    assign(curve, edits.with_closing(curve, False))
    assert len(recomputed(curve).Edges) == 3
    assert passes_through(curve.Shape, curve.Points)
    last, old = curve.Shape.Edges[-1], before.Edges[-1]
    assert (last.firstVertex().Point - rim).Length < 1e-9
    assert (last.tangentAt(last.FirstParameter) - old.tangentAt(old.FirstParameter)).Length < 1e-9


def test_an_expression_keeps_the_few_points_from_being_moved():
    curve = make_curve(NOISY_VASE, smooth=0.2)
    assert edits.can_move_points(curve)
    curve.setExpression("Smooth", "0.3 mm")
    assert (edits.can_move_points(curve), edits.draggable_parameters(curve)) == (False, [])


def test_a_surface_takes_a_shuffled_grid_and_a_cloud(tmp_path):
    area = make_surface(GRID).Area.Value
    for source in (SHUFFLED, write(tmp_path / "shuffled.csv", SHUFFLED)):
        assert make_surface(source).Area.Value == pytest.approx(area, rel=1e-9)
    cloud = make_surface(write(tmp_path / "cloud.csv", CLOUD))
    assert "--smooth" in failure(cloud)
    cloud.Smooth = 0.05
    assert passes_through(recomputed(cloud), GRID[1:-1:2, 1:-1:2].reshape(-1, 3), 0.06)
    surface = cloud.Shape.Faces[0].Surface
    assert surface.NbUPoles * surface.NbVPoles <= 200
    assert 0.02 < cloud.MaxError <= cloud.ToleranceUsed == 0.05
    assert "MaxError" in shown(cloud)


def test_sections_that_are_curves_are_cleaned_as_curves():
    with pytest.raises(ss.InputError, match="Smooth does not apply"):
        make_loft(stack(WAVE, [0, 10]), smooth=0.1)
    prism = make_loft(stack(PLATE, [0, 10], arcs=True))
    assert prism.Volume.Value == pytest.approx(PARTS["plate"].volume, rel=1e-5)
    drawn = make_loft([PLATE, PLATE], at=[0, 10], arcs=True)
    assert (drawn.Volume.Value, drawn.ArcCount) == (pytest.approx(PARTS["plate"].volume, rel=1e-5), 8)


def test_progress_is_told_and_the_work_is_done_once(monkeypatch):
    told = []
    monkeypatch.setattr(hooks, "on_progress", [lambda obj, share: told.append(share)])
    recomputed(make_revolution(make_curve(NOISY_VASE, smooth=0.217)))
    assert told == [*sorted(told[:-1]), None]
    assert told[0] == 0 < told[1] < told[-2] == 1


@pytest.mark.parametrize("is_kept", [True, False])
def test_a_document_reopens_and_recomputes(tmp_path, is_kept):
    if is_kept:
        shutil.copy(host.KEPT / "format-3.FCStd", tmp_path / "measured.FCStd")
    else:
        FreeCAD.closeDocument(documents.build_measured(tmp_path).Name)
    document = FreeCAD.openDocument(str(tmp_path / "measured.FCStd"))
    shaped = document.Shaped.Shape.Length
    for obj in document.Objects:
        obj.touch()
    assert recomputed(document.Shaped).Length == pytest.approx(shaped, rel=1e-12)
    assert document.Vase.Volume.Value == pytest.approx(measured.VASE_VOLUME, rel=5e-3)
    assert measured.kinds(face.Surface.TypeId for face in document.Plate.Shape.Faces) == PARTS["plate"].faces
    assert passes_through(document.Hill.Shape, [GRID[5, 4]], 0.06)
    originals.restore(document.Shaped)
    assert passes_through(recomputed(document.Shaped), NOISY_VASE[::30], 0.3)
