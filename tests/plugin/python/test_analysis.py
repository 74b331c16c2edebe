import numpy as np
import pytest
from scipy.special import ellipe
from support import SPATIAL, VASE, close, default_spline, integral

import shapespline as ss

ELLIPSE = ss.ellipse((1, 2), (5, 0), (0, 3))
X = np.array([-2, -1, 0.5, 1, 2])
CUBIC = ss.curve(np.c_[X, X**3], knots="x")  # a not-a-knot cubic reproduces cubics
TWISTED = ss.curve(np.c_[X, X**2, X**3], knots=X)


def test_curvature_and_torsion():
    close(ELLIPSE.curvature([0, 1]), (5 / 9, 3 / 25))
    close(ELLIPSE.curvature_vector(0), (-5 / 9, 0))
    assert isinstance(ELLIPSE.curvature(0), float)
    close(TWISTED.torsion(X), 3 / (9 * X**4 + 9 * X**2 + 1))


def test_arc_length():
    total = 20 * ellipe(1 - 9 / 25)
    close(ss.arc_length(ELLIPSE), total, 1e-9)
    close(ss.parameter_at_length(ELLIPSE, total / 4), 1, 1e-8)
    table = ss.ArcLength(ELLIPSE, accuracy=1e-11)
    close(table.total, total)
    close(table.length_at([0, 1, 3]), total * np.array([0, 0.25, 0.75]))
    close(table.parameter_at([[0, total / 2]]), [[0, 2]], 1e-10)
    with pytest.raises(ss.InputError):
        table.parameter_at(2 * total)


def test_closest_points_on_a_circle():
    queries = np.random.default_rng(2).uniform(-9, 9, (3, 1500, 2))
    radii = np.linalg.norm(queries, axis=-1)
    circle = ss.circle((0, 0), 4)
    found = ss.closest_point(circle, queries)
    close(found.distance, abs(radii - 4), 1e-9)
    close(found.point, 4 * queries / radii[..., None], 1e-6)
    close(circle(found.parameter), found.point)
    one = ss.closest_point(circle, (0, 7, 4))
    close((one.parameter, *one.point, one.distance), (1, 0, 4, 5), 1e-8)


def test_two_numbers_are_taken_in_the_plane_of_the_curve():
    close(ss.closest_point(ss.curve(VASE, plane="yz"), VASE[2]).point, (0, *VASE[2]), 1e-9)


def test_extent():
    close(ss.bounds(ELLIPSE), [(-4, -1), (6, 5)])
    close(ss.extremes(ELLIPSE, "y"), (3, 1), 1e-9)
    plane = ss.plane_of(ss.circle((0, 7, 0), 1))
    close((*plane.normal, plane.origin[1]), (0, 1, 0, 7))
    assert ss.plane_of(TWISTED) is None
    assert ss.plane_of([ELLIPSE, ss.line((0, 0, 1), (1, 0, 1))]) is None
    assert (ss.is_straight(ss.curve([(0, 0), (1, 1), (3, 3)])), ss.is_straight(CUBIC)) == (True, False)


def test_bending():
    close(ss.inflections(CUBIC), [0], 1e-9)
    tightest = ss.least_radius(ELLIPSE)
    close(tightest.radius, 9 / 5, 1e-8)
    close(abs(tightest.point - (1, 2)), (5, 0), 1e-4)
    close(ELLIPSE(tightest.parameter), tightest.point)
    with pytest.raises(ss.InputError):
        ss.inflections(TWISTED)


def test_the_node_of_a_cubic():
    with pytest.warns(ss.SplineWarning, match="crosses itself"):
        loop = ss.curve(np.c_[X**2, X**3 - 2 * X], knots=X)
    (crossing,) = ss.self_intersections(loop)
    close((crossing.first, crossing.second, *crossing.point), (-(2**0.5), 2**0.5, 2, 0), 1e-8)
    assert ss.self_intersections(ELLIPSE, enough=1) == []
    assert ss.curve(loop.points, knots=X, no_verify=True).warnings == ()


def test_a_polyline_keeps_its_accuracy():
    circle = ss.circle((0, 0), 1)
    parameters, points = ss.polyline(circle, 1e-3)
    close(points, circle(parameters))
    assert 1e-5 < 1 - np.linalg.norm(points[1:] + points[:-1], axis=1).min() / 2 <= 1e-3


def test_frames_on_a_circle():
    u = np.linspace(0, 4, 9)
    outward = np.c_[np.cos(np.pi / 2 * u), np.sin(np.pi / 2 * u), 0 * u]
    found = ss.frames(ss.circle((0, 0), 2), u, normal=(1, 0))
    close(found, [2 * outward, np.cross((0, 0, 1), outward), outward, np.tile((0, 0, -1), (9, 1))], 1e-9)


@pytest.mark.parametrize(("objective", "order"), [("stretch", 1), ("strain", 2), ("jerk", 3)])
def test_energies(objective, order):
    c = ss.curve(SPATIAL, knots="uniform", mu=0.3)
    close(ss.energy(c, objective), integral(lambda u: (c.derivative(u, order) ** 2).sum(-1), c.knots))


def test_curvature_variation_of_a_parabola():
    c = ss.curve(np.c_[X, X**2 / 2], knots="x")
    expected = integral(lambda x: 9 * x**2 / (1 + x**2) ** 5.5, X)
    close([ss.curvature_variation(c), ss.energy(c, "fair")], [expected] * 2, 1e-7)


@pytest.mark.parametrize(("join", "parametric", "geometric"), [("c1", 1, 1), ("G1", 0, 1), ("c2", 2, 2), ("g2", 0, 2)])
def test_joins(join, parametric, geometric):
    first = ss.curve(VASE, plane="xz", unit="cm")
    second = ss.continue_curve(first, [(45, 200), (70, 204), (90, 190)], join)
    assert ss.continuity(first, second)[:2] == (parametric, geometric)
    close(second(second.domain), [(30, 0, 190), (90, 0, 190)])
    end = default_spline(VASE)(first.domain[1], 1)
    close(second.tangent(first.domain[1])[::2], end / np.linalg.norm(end))
    assert second.unit == "cm"


def test_continuity_measures_the_gap_and_the_angle():
    close(ss.continuity(ss.line((0, 0), (1, 0)), ss.line((1, 2), (2, 3))), (-1, -1, 2, 45, 0))


def test_reverse_trim_and_split():
    c, exact = ss.curve(VASE), default_spline(VASE)
    u = np.linspace(3, 11, 9)
    close(ss.reverse(c)(u), exact(c.domain[1] - u))
    part = ss.trim(c, 3, 11)
    assert part.domain == (3, 11)
    close(part(u), exact(u))
    pieces = ss.split_at_corners(ss.curve(VASE, corners=[3]))
    close([piece(piece.domain) for piece in pieces], [VASE[[0, 2]], VASE[[2, 5]]])


def test_transforms():
    c = ss.curve(VASE)
    turned = ss.transform(c, ss.translation((1, 2)) @ ss.rotation("z", 90) @ ss.scaling(2, centre=(32, 0)))
    close(turned(c.knots), np.c_[1 - 2 * VASE[:, 1], 2 * VASE[:, 0] - 30])
    close(ss.transform(c, ss.rotation((1, 0, 0), 90, (0, 0, 1)))(c.knots), np.c_[VASE[:, 0], [1] * 6, VASE[:, 1] + 1])
    shear = np.array([(1, 2, 3), (0, 1, 4), (0, 0, 2)])
    close(ss.transform(ss.curve(SPATIAL), shear).points, SPATIAL @ shear.T)


def test_local_edits_give_what_the_changed_input_gives():
    moved = VASE.copy()
    moved[-2] = (10, 150)
    c = ss.with_point(ss.curve(VASE), -2, (10, 150))
    u = np.linspace(*c.domain, 30)
    close(c(u), default_spline(moved)(u))
    close(ss.with_point(c, 0, (1, 2, 3))(0), (1, 2, 3))
    shaped = ss.with_shape(ss.curve(VASE, mu=0.25, lam=1), 1, mu=0)
    assert (shaped.mu.tolist(), shaped.lam.tolist()) == ([0.25, 0, 0.25, 0.25, 0.25], [1] * 5)
