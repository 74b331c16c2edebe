import pickle

import numpy as np
import pytest
from support import SPATIAL, VASE

import shapespline as ss

C = ss.curve(VASE)
GRID = np.random.default_rng(0).random((3, 4, 3))
S = ss.surface(GRID)
RING = ss.circle((0, 0), 2)

BAD_INPUT = [
    (lambda: ss.curve([]), "shape"),
    (lambda: ss.curve(np.empty((0, 2))), "points"),
    (lambda: ss.curve([(1, 2)]), "points"),
    (lambda: ss.curve(None), "shape"),
    (lambda: ss.curve(VASE.T), "transpose"),
    (lambda: ss.curve([(0, 0), (1, 2, 3)]), "equal length"),
    (lambda: ss.curve([(0, 0), (1, "a")]), "real numbers"),
    (lambda: ss.curve(VASE + 1j), "complex"),
    (lambda: ss.curve([(0, 0), (1, np.nan), (2, 0)]), "point 2"),
    (lambda: ss.curve(np.ma.masked_equal(VASE, 55)), "point 3"),
    (lambda: ss.curve(VASE, family="bezier"), "eh, catmull-rom or alpha-b"),
    (lambda: ss.curve(VASE, alpha=1), "alpha"),
    (lambda: ss.curve(VASE, mu=[1, 2]), "mu"),
    (lambda: ss.curve(VASE, mu=[]), "mu"),
    (lambda: ss.curve(VASE, mu=np.inf), "finite"),
    (lambda: ss.curve(VASE, mu=np.zeros((5, 2))), "flat sequence"),
    (lambda: ss.curve(VASE, tangents=VASE[1:]), "tangents"),
    (lambda: ss.curve(VASE, knots=range(6, 0, -1)), "knot"),
    (lambda: ss.curve(VASE, unit="yard"), "mm, cm, m, in or ft"),
    (lambda: ss.curve(SPATIAL, plane="xz"), "two-column"),
    (lambda: C(-1), "outside"),
    (lambda: C([0, np.nan]), "parameter"),
    (lambda: C.derivative(0, 4), "order"),
    (lambda: C.tangent(0, "left"), "after or before"),
    (lambda: C.to_nurbs(conversion="rough"), "exact or polynomial"),
    (lambda: ss.with_point(C, 6, (0, 0)), "counted from 0"),
    (lambda: ss.with_shape(C, -6, mu=1), "counted from 0"),
    (lambda: ss.transform(C, np.ones((4, 4))), "last row"),
    (lambda: ss.closest_point(C, (1, 2, 3, 4)), "query"),
    (lambda: ss.closest_point(C, (1, np.nan)), "finite"),
    (lambda: ss.arc_length(C, 0), "accuracy"),
    (lambda: ss.energy(C, "beauty"), "stretch"),
    (lambda: ss.continue_curve(C, [(0, 200)], "c3"), "c1, g1, c2 or g2"),
    (lambda: ss.continue_curve(C, [(0, 200)], scale=2), "does not apply"),
    (lambda: ss.surface(VASE), "rows, columns, 3"),
    (lambda: ss.surface(np.empty((0, 4, 3))), "no rows"),
    (lambda: ss.surface(GRID, du=GRID[1:]), "du|derivative"),
    (lambda: ss.surface(GRID, twists=GRID), "wists"),
    (lambda: S([0, 1], [0, 0.5, 1]), "use grid"),
    (lambda: ss.loft([]), "sections"),
    (lambda: ss.loft(5), "sections"),
    (lambda: ss.loft([VASE, VASE]), "at"),
    (lambda: ss.loft([RING, RING], at=[0]), "one for each"),
    (lambda: ss.loft([RING, RING], at=[0, 1], mu_v=1), "already set"),
    (lambda: ss.loft([RING, RING], at=[0, 1], plane="xz"), "plane"),
    (lambda: ss.sweep(C), "either a profile or a radius"),
    (lambda: ss.sweep(C, radius=0), "radius"),
    (lambda: ss.sweep(C, RING, profile_open=True), "profile of points"),
    (lambda: ss.revolution(C, angle=0), "angle"),
    (lambda: ss.revolution(C, axis=(0, 0, 0)), "direction"),
    (lambda: ss.revolution(C).solid(open="top"), "thickness"),
    (lambda: ss.revolution(C).solid(thickness=0), "thickness"),
    (lambda: ss.extrusion(C, 0), "not 0"),
    (lambda: ss.extrusion(RING, 1, "x").solid(), "lies in the plane"),
    (lambda: ss.extrusion(ss.curve(SPATIAL), 1), "give a direction"),
    (lambda: ss.set_thread_count(-1), "thread"),
    (lambda: ss.to_svg([]), "curve"),
]


@pytest.mark.parametrize(("call", "message"), BAD_INPUT)
def test_bad_input_is_an_input_error(call, message):
    with pytest.raises(ss.InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ss.outline(RING, thickness=3), "thinner"),
        (lambda: ss.sweep(RING, radius=3), "radius"),
        (lambda: ss.offset(ss.surface(GRID, corners_u=[2]), 0.01), "crease"),
    ],
)
def test_impossible_geometry_is_a_geometry_error(call, message):
    with pytest.raises(ss.GeometryError, match=message) as raised:
        call()
    assert not isinstance(raised.value, ValueError)


def test_a_profile_may_not_cross_the_axis():
    with pytest.raises(ss.Error, match="axis"):
        ss.revolution(ss.curve([(5, 0), (-1, 5), (5, 10)]))


def test_errors_are_of_the_usual_kinds_and_cross_processes():
    with pytest.raises(ValueError, match="outside") as raised:
        C(-1)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), copy.args) == (ss.InputError, raised.value.args)
    assert issubclass(ss.GeometryError, RuntimeError)
    with pytest.raises(TypeError, match="make one with"):
        ss.arc_length(VASE)


def test_a_warning_points_at_the_caller():
    with pytest.warns(ss.SplineWarning, match="merged 1 repeated point") as issued:
        c = ss.curve([(0, 0), (1, 1), (1, 1), (2, 0)])
    assert [(warning.filename, str(warning.message)) for warning in issued] == [(__file__, *c.warnings)]
    assert len(c.points) == 3
