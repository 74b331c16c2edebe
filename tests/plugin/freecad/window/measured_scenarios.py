"""What a user does with traced points, a drawing and a cloud. test_window.py runs these inside FreeCAD."""

import FreeCADGui
import measured_parts as measured
import pytest
import user
from measured_parts import NOISY_VASE, write
from PySide import QtCore, QtGui
from shapes import distance, passes_through
from steps import enter, finish, open_file, open_panel, panel_of, start, tick
from user import on_screen, until

from freecad.shapespline import edits, hooks, make_curve
from freecad.shapespline.gui import progress

Offset = QtCore.QPoint


def drawn(layer):
    return layer.coordinates.point.getNum()


def test_traced_points_become_a_few_handles(doc, tmp_path):
    curve = open_file("CurveFromFile", write(tmp_path / "vase.csv", NOISY_VASE))
    handles = until(lambda: panel_of(curve)).handles
    assert "--smooth" in user.widget("Messages").text()
    assert (drawn(handles.overlay.points), drawn(handles.overlay.originals)) == (600, 0)
    enter("Smooth", 0.2)
    few = handles.points.copy()
    assert drawn(handles.overlay.points) == len(few) <= 7
    assert drawn(handles.overlay.originals) == 600
    assert f"{curve.MaxError:.3g} mm</b> of 600 points" in user.widget("Cleaning").text()
    user.click(on_screen(curve, few[1]))
    assert (handles.index, curve.Smooth.Value) == (1, 0.2)
    finish("OK")

    handles = open_panel(curve).handles
    target = few[1] + (12, 3, 0)
    user.drag(on_screen(curve, few[1]), on_screen(curve, target))
    assert tuple(curve.Points[1]) == pytest.approx(target, abs=0.5)
    assert passes_through(curve.Shape, [curve.Points[1], few[0], *few[2:]])
    assert (len(curve.Points), curve.Smooth.Value, drawn(handles.overlay.originals)) == (len(few), 0, 600)
    user.press("ctrl+z")
    until(lambda: len(curve.Points) == 600)
    assert handles.points == pytest.approx(few)
    user.press("ctrl+y")
    until(lambda: len(curve.Points) == len(few))
    finish("OK")
    assert doc.UndoNames == ["Edit vase", "Curve from file"]
    doc.undo()
    assert (len(curve.Points), curve.Smooth.Value, curve.OriginalPoints) == (600, 0.2, [])
    doc.redo()

    open_panel(curve)
    user.click(user.aim(user.widget("SmoothAgain")))
    assert passes_through(curve.Shape, NOISY_VASE[::20], 0.2)
    assert not user.widget("SmoothAgain")
    finish("Cancel")
    assert distance(curve.Shape, target) < 0.5


def test_every_kind_of_handle_works_on_a_smoothed_curve():
    curve = make_curve(NOISY_VASE, smooth=0.2)
    handles = open_panel(curve).handles
    user.view().fitAll()
    count, length = len(handles.points), curve.Shape.Length

    def step_back():
        user.press("ctrl+z")
        until(lambda: len(curve.Points) == 600)
        user.rest()
        assert curve.Shape.Length == pytest.approx(length)

    middle = on_screen(curve, edits.middles(handles.spline)[0])
    user.drag(middle, middle + Offset(12, 0))
    assert any(curve.SegmentMu) and len(curve.Points) == count
    step_back()
    user.click(middle, times=2)
    assert (len(curve.Points), curve.Shape.Length) == (count + 1, pytest.approx(length))
    step_back()
    user.click(on_screen(curve, handles.points[1]), times=2)
    assert (curve.Corners, len(curve.Shape.Edges)) == ([2], 2)
    step_back()
    user.click(on_screen(curve, handles.points[2]))
    user.press("Delete")
    until(lambda: len(curve.Points) == count - 1)
    step_back()
    finish("OK")


def test_a_drawing_becomes_planes_and_cylinders(tmp_path):
    curve = open_file("CurveFromFile", write(tmp_path / "plate.csv", measured.PLATE))
    assert "--arcs" in until(lambda: user.widget("Messages")).text()
    tick("Arcs")
    assert "4 lines, 4 arcs" in user.widget("Cleaning").text()
    assert not user.widget("Messages")
    finish("OK")
    plate = start("Extrude", curve)
    finish("OK")
    assert measured.kinds(face.Surface.TypeId for face in plate.Shape.Faces) == measured.PARTS["plate"].faces


def test_a_cloud_starts_smoothed_and_shows_its_progress(tmp_path, monkeypatch):
    seen = []

    def bar():
        return FreeCADGui.getMainWindow().findChild(QtGui.QProgressBar, "ShapeSplineProgress")

    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(
        hooks, "on_progress", [*hooks.on_progress, lambda *_: seen.append((bar().isVisible(), bar().value()))]
    )
    surface = open_file("SurfaceFromFile", write(tmp_path / "cloud.csv", measured.CLOUD))
    assert "of 1500 points" in until(lambda: user.widget("Cleaning")).text()
    assert any(is_visible and 0 < value < 100 for is_visible, value in seen)
    assert not bar().isVisible()
    tick("AutoSmooth")
    assert "--smooth" in user.widget("Messages").text()
    enter("Smooth", 0.05)
    finish("OK")
    assert passes_through(surface.Shape, [measured.GRID[5, 4]], 0.06)
    assert surface.ToleranceUsed == 0.05
