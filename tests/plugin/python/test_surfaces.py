import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import VASE, close, default_spline, revolved_volume, scipy_form

import shapespline as ss

XS, YS = np.array([0, 1, 2.5, 3, 4]), np.array([-1, 0, 0.5, 2])
X, Y = np.meshgrid(XS, YS, indexing="ij")
GRID = np.dstack([X, Y, np.sin(X) * np.cos(Y)])
U, V = np.linspace(0, 4, 11), np.linspace(-1, 2, 7)
TORUS = ss.revolution(ss.circle((30, 0), 5))
SQUARE = np.array([(1, -1), (1, 1), (-1, 1), (-1, -1)], float)


def samples(surface):
    return surface.grid(*(np.linspace(*domain, 13) for domain in surface.domain))


@pytest.mark.parametrize("orders", [(0, 0), (1, 0), (0, 2), (3, 1)])
def test_the_default_is_the_bicubic_spline(orders):
    s = ss.surface(GRID, knots_u=XS, knots_v=YS)
    expected = CubicSpline(YS, CubicSpline(XS, GRID)(U, orders[0]), axis=1)(V, orders[1])
    close(s.grid(U, V, *orders), expected)
    close(s.derivative(U[:, None], V, *orders), expected)
    close(s.derivative(U[3], V[2], *orders), expected[3, 2])


def test_a_grid_of_several_runs_and_an_empty_one():
    s = ss.surface(GRID, knots="x")
    u, v = np.linspace(0, 4, 2100), np.linspace(-1, 2, 2001)
    close(s.grid(u, v)[:, 700], s(u, v[700]))
    assert (s.grid([], V).shape, s.grid(U, []).shape) == ((0, 7, 3), (11, 0, 3))


def test_options_for_one_direction_win():
    s = ss.surface(GRID, mu=0.25, mu_v=0, lam_u=[0, 1, 2, 3], corners_v=[2], closed_u=False, knots="uniform")
    assert (s.u.mu.tolist(), s.v.mu.tolist(), s.u.lam.tolist()) == ([0.25] * 4, [0] * 3, [0, 1, 2, 3])
    assert (s.u.corners, s.v.corners, s.u.family, s.v.closed, s.domain) == ((), (1,), "eh", False, ((0, 4), (0, 3)))
    close(s.grid(s.u.knots, s.v.knots), GRID)
    assert len(ss.split_at_corners(s)) == 2


@pytest.mark.parametrize("scale", [1, 2])
def test_derivatives_and_twists_reproduce_a_bicubic_polynomial(scale):
    x, y = X[::4, ::3], Y[::4, ::3]
    zero, one = 0 * x, 0 * x + 1
    s = ss.surface(
        np.dstack([x, y, x**3 * y**2]),
        du=np.dstack([one, zero, 3 * x**2 * y**2]),
        dv=np.dstack([zero, one, 2 * x**3 * y]),
        twists=np.dstack([zero, zero, 6 * x**2 * y]),
        **({"knots": "x"} if scale == 1 else {"knots_u": (0, 4), "knots_v": (-1, 2), "scale": scale}),
    )
    close(s.grid(U, V)[..., 2], scale * np.outer(U**3, V**2))


def test_nurbs_data_give_the_same_points_in_scipy():
    s = ss.surface(GRID, knots="x", mu_u=0.3)
    n = s.to_nurbs()
    assert (n.u.degree, n.v.degree, n.weights) == (4, 3, None)
    close(scipy_form(n.v, scipy_form(n.u, n.poles)(U).swapaxes(0, 1))(V).swapaxes(0, 1), s.grid(U, V))


def test_a_torus():
    close(TORUS(0, np.pi / 2), (0, 35, 0))
    close(abs(TORUS.normal([0, 1], 0)), [(1, 0, 0), (0, 0, 1)])
    outer = TORUS.curvature(0, 1)
    sign = np.sign(outer.mean)
    close((outer.gaussian, abs(outer.mean)), (1 / 175, (1 / 5 + 1 / 35) / 2))
    close((outer.least, outer.greatest), sorted((sign / 5, sign / 35)))
    found = ss.closest_point(TORUS, [(0, 30, 9), (40, 0, 0)])
    close(found.distance, (4, 5), 1e-7)
    close(TORUS(found.u, found.v), found.point)
    close(ss.arc_length(TORUS.curve_at_u(0)), 70 * np.pi, 1e-9)
    close(ss.arc_length(TORUS.curve_at_v(1)), 10 * np.pi, 1e-9)
    close(TORUS.spline_parameter(*TORUS.nurbs_parameter(0.3, 1)), (0.3, 1))
    assert TORUS.to_nurbs().weights.shape == TORUS.to_nurbs().poles.shape[:2]


def test_a_scan_is_compared_with_a_surface_on_any_number_of_threads():
    scan = np.random.default_rng(1).uniform(-40, 40, (3, 2000, 3))
    found = ss.closest_point(TORUS, scan)
    x, y, z = np.moveaxis(scan, -1, 0)
    close(found.distance, abs(np.hypot(np.hypot(x, y) - 30, z) - 5), 1e-9)
    ss.set_thread_count(1)
    try:
        assert np.array_equal(ss.closest_point(TORUS, scan).point, found.point)
    finally:
        ss.set_thread_count(0)


def test_offset_transform_and_crossings():
    x, y, z = samples(ss.offset(TORUS, 1)).T
    close(abs(np.hypot(np.hypot(x, y) - 30, z) - 5), np.ones((13, 13)), 1e-4)
    moved = ss.transform(TORUS, ss.translation((0, 0, 6)))
    close(samples(moved), np.add(samples(TORUS), (0, 0, 6)))
    assert ss.self_intersection(TORUS) is None
    close(ss.self_intersection([TORUS, moved])[2], 3, 1e-6)


@pytest.mark.parametrize(
    ("plane", "options", "expected"),
    [
        (None, {}, (0, 44, 22)),
        (None, {"axis": (0, 0, 2)}, (0, 44, 22)),
        (None, {"angle": -90}, (0, -44, 22)),
        (None, {"origin": (4, 0)}, (4, 40, 22)),
        (None, {"axis": "y"}, (0, 22, -44)),
        (None, {"axis": "x"}, (44, 0, 22)),
        ("xy", {}, (0, 22, -44)),
        ("yz", {}, (-44, 0, 22)),
    ],
)
def test_a_revolution_places_two_columns_as_the_command_does(plane, options, expected):
    c = ss.curve(VASE, plane=plane)
    close(ss.revolution(c, **options)(c.knots[1], np.pi / 2), expected)


@pytest.mark.parametrize("text", ["x,r\n1,3\n5,3", "r,z\n3,1\n3,5"])
@pytest.mark.parametrize(
    ("plane", "axis", "end"),
    [
        (None, None, (3, 0, 5)),
        (None, "x", (5, 3, 0)),
        (None, "y", (3, 5, 0)),
        ("xy", None, (3, 5, 0)),
        ("xz", "x", (5, 0, 3)),
        ("yz", None, (0, 3, 5)),
        ("yz", "y", (0, 5, 3)),
    ],
)
def test_a_column_called_radius_is_the_distance_from_the_axis(text, plane, axis, end):
    c = ss.curve(ss.parse_points(text), plane=plane)
    close(ss.revolution(c, axis)(c.knots[1], 0), end)
    close(ss.revolution(ss.reverse(c), axis)(c.knots[0], 0), end)


def test_a_profile_that_was_placed_by_hand_stays_where_it_is():
    c = ss.curve(ss.parse_points("x,r\n1,3\n5,4"))
    close(ss.revolution(c, "y", origin=(-1, 0))(c.knots[1], 0), (5, 4, 0))
    close(ss.revolution(c, (0, 1))(c.knots[1], 0), (5, 4, 0))
    close(ss.revolution(ss.transform(c, [[0, 1, 0], [1, 0, 0], [0, 0, 1]]))(c.knots[1], 0), (4, 0, 5))


def test_extrusions():
    c = ss.curve(VASE)
    close(ss.extrusion(c, -4)(0, 0.5), (32, 0, -2))
    close(ss.extrusion(c, 10, direction=(0, 3, 4))(0, 1), (32, 6, 8))
    close(ss.extrusion(c, (1, 2, 3))(0, 1), (33, 2, 3))
    close(ss.extrusion(ss.circle((0, 0, 0), 1), 4)(0, 1), (1, 4, 0))


def test_outlines():
    ring = ss.outline(ss.circle((1, 2), 3), thickness=1)
    assert len(ring.loops) == 2
    close((ring.area, *ring.centroid, *ring.normal), (5 * np.pi, 1, 2, 0, 0, 0, 1), 1e-5)
    half = ss.revolution_outline(ss.curve(VASE))
    close(2 * np.pi * half.centroid[0] * half.area, revolved_volume(default_spline(VASE)))
    side = ss.line((5, 0), (5, 10))
    areas = [ss.revolution_outline(side, thickness=1, open=end).area for end in (None, "both", "none")]
    close(areas, (14, 10, 18))
    assert len(ss.revolution_pieces(ss.curve(VASE, corners=[3]))) == 2


def test_a_loft_of_arrays_is_the_surface_through_their_points():
    s = ss.loft(GRID, knots="uniform")
    close(s.grid(s.u.knots, s.v.knots), GRID)
    s = ss.loft([SQUARE, 2 * SQUARE, [(0, 0)]], at=[0, 3, 7], closed=True, mu=0.2)
    close(s.grid(s.u.knots, s.v.knots[:4]), [np.c_[k * SQUARE, [z] * 4] for k, z in [(1, 0), (2, 3), (0, 7)]])
    assert (s.v.closed, s.u.mu.tolist()) == (True, [0.2, 0.2])


def test_a_loft_of_circles_to_an_apex_is_a_cone():
    x, y, z = samples(ss.loft((ss.circle((0, 0), 4), ss.circle((0, 0), 3), (0, 0)), at=(0, 2, 8))).T
    close(np.hypot(x, y), 4 - z / 2)


def test_a_loft_of_curves_and_points_in_two_units():
    first = ss.curve(SQUARE, closed=True, unit="cm")
    second = ss.parse_points("x [mm], y [mm]\n20,-20\n20,20\n-20,20\n-20,-20")
    s = ss.loft([first, second], at=[0, 5], closed=True)
    assert s.unit == "cm"
    close(ss.closest_point(s, np.c_[2 * SQUARE, [5] * 4]).distance, np.zeros(4), 1e-8)


def test_sweeps():
    x, y, z = samples(ss.sweep(ss.circle((0, 0), 30), radius=5, tolerance=1e-7)).T
    close(np.hypot(np.hypot(x, y) - 30, z), np.full((13, 13), 5), 2e-8)
    bar = ss.sweep(ss.line((0, 0, 0), (0, 0, 9)), SQUARE * (2, 1), profile_corners="auto", normal="y")
    close(abs(bar.grid([9], bar.v.knots)[0]), [(1, 2, 9)] * 5)
