from math import pi, sin

import numpy as np
import pytest
from FreeCAD import Vector
from shapes import failure, passes_through, recomputed, shown

import shapespline as ss
from freecad.shapespline import make_extrusion, make_fit, make_revolution, make_sweep

pytestmark = pytest.mark.usefixtures("doc")


@pytest.mark.parametrize("family", ["eh", "catmull-rom"])
def test_a_function_is_followed_within_the_tolerance(family):
    fit = make_fit("x*sin(x)", (0, 8), tolerance=1e-3, family=family, plane="xz")
    assert passes_through(recomputed(fit), [(x, 0, x * sin(x)) for x in np.linspace(0, 8, 41)], 1e-3)
    assert 0 < fit.MaxError <= 1e-3


def test_the_errors_are_those_of_the_shape():
    fit = make_fit("x*sin(x)", (0, 8), segments=4)
    x, y, _ = np.array(recomputed(fit).discretize(4001)).T
    miss = y - x * np.sin(x)
    assert fit.MaxError == pytest.approx(abs(miss).max(), rel=0.01)
    assert fit.SquaredError == pytest.approx(np.diff(x) @ (miss[1:] ** 2 + miss[:-1] ** 2) / 2, rel=1e-3)
    assert fit.CubicSquaredError > 100 * fit.SquaredError


def test_a_function_is_a_radius_about_x():
    horn = make_revolution(make_fit("1 + x^2", (0, 2), segments=2))
    recomputed(horn)
    assert (horn.Axis, horn.Volume.Value) == (Vector(1, 0, 0), pytest.approx(pi * (2 + 16 / 3 + 32 / 5)))


def test_a_fit_follows_its_edge_and_is_a_profile(doc):
    circle = doc.addObject("Part::Circle", "Circle")
    doc.recompute()
    fit = make_fit(circle, tolerance=1e-6)
    disc = make_extrusion(fit, length=3)
    circle.Radius, circle.Placement.Base = 10, Vector(0, 0, 5)
    assert (recomputed(disc).BoundBox.ZMin, disc.Volume.Value) == pytest.approx((5, 300 * pi), rel=1e-6)
    assert not shown(fit) & {"Function", "RangeStart"}


def test_edges_that_are_apart_give_several_curves_which_are_no_path(doc):
    box = doc.addObject("Part::Box", "Box")
    doc.recompute()
    fit = make_fit([(box, "Edge1"), (box, "Edge7")], segments=1)
    assert [wire.Length for wire in recomputed(fit).Wires] == pytest.approx([10, 10])
    assert "it is 2 curves" in failure(make_sweep(fit, radius=1))


def test_bad_input_marks_the_fit_or_is_refused(doc):
    fit = make_fit("x", (0, 3), segments=1)
    fit.Function = "x +* 2"
    with pytest.raises(ss.InputError) as refusal:
        ss.fit("x +* 2", (0, 3), segments=1)
    assert failure(fit) == str(refusal.value)
    assert fit.Shape.Length == pytest.approx(18**0.5)
    assert "tolerance" in failure(make_fit("x", (0, 3)))
    assert "edge" in failure(make_fit(doc.addObject("Part::Vertex", "Vertex"), segments=1))
    with pytest.raises(ss.InputError, match="an expression in x"):
        make_fit(sin, (0, 3), segments=1)
    with pytest.raises(ss.InputError, match="the first and the last x"):
        make_fit("x", 3, segments=1)
