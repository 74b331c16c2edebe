import inspect
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import SPATIAL, VASE, centripetal, close, default_spline, eh_spline, scipy_form

import shapespline as ss


def along(curve, count=41):
    return np.linspace(*curve.domain, count)


@pytest.mark.parametrize("points", [VASE, SPATIAL])
@pytest.mark.parametrize("order", range(4))
def test_the_default_is_the_not_a_knot_cubic_on_centripetal_knots(points, order):
    c = ss.curve(points)
    close(c.knots, centripetal(points))
    close(c.derivative(along(c), order), default_spline(points)(along(c), order))


@pytest.mark.parametrize(
    ("options", "ends"),
    [
        ({"ends": "natural"}, "natural"),
        ({"start_tangent": (1, 0, 2), "end_tangent": np.array([0, -1, 0.1])}, ((1, (1, 0, 2)), (1, (0, -1, 0.1)))),
    ],
)
def test_own_knots_and_ends(options, ends):
    knots = np.array([-1, 1 / 3, 0.5, 2, np.pi, 7])
    c = ss.curve(SPATIAL, knots=knots, **options)
    assert c.knots.tolist() == knots.tolist()
    close(c(along(c)), CubicSpline(knots, SPATIAL, bc_type=ends)(along(c)))


def test_a_closed_curve_takes_any_parameter():
    c = ss.curve(SPATIAL, closed=True, knots="uniform")
    u = np.linspace(-9, 20, 50)
    close(c(u), CubicSpline(range(7), [*SPATIAL, SPATIAL[0]], bc_type="periodic")(u))
    assert (c.closed, c.segments, c.domain) == (True, 6, (0, 6))


def test_tangents_and_shape_parameters_for_each_segment():
    knots, tangents = np.array([0, 1, 3, 3.5, 5, 8]), np.cos(SPATIAL)
    lam, mu = np.array([0, 1, -2, 0.1, 3]), np.array([1 / 3, 0, 2, -1, 0.7])
    c = ss.curve(SPATIAL, knots=knots, tangents=tangents, lam=lam, mu=list(mu))
    close(c(along(c)), eh_spline(knots, SPATIAL, tangents, lam, mu)(along(c)))
    assert (c.lam.tolist(), c.mu.tolist(), c.alpha.size) == (lam.tolist(), mu.tolist(), 0)


@pytest.mark.parametrize("alpha", [0, 1.0, np.float32(0.5), Fraction(7, 8), np.array(-2)])
def test_catmull_rom_on_control_points(alpha):
    c = ss.curve(SPATIAL, family="catmull-rom", alpha=alpha, control=True)
    tangents = (SPATIAL[2:] - SPATIAL[:-2]) / 2
    expected = eh_spline(c.knots, SPATIAL[1:-1], tangents, np.zeros(3), np.full(3, -2 * float(alpha)))
    close(c(along(c)), expected(along(c)))
    assert (c.family, c.alpha.tolist()) == ("catmull-rom", [float(alpha)] * 3)


def test_zero_and_false_are_values():
    with pytest.raises(ss.InputError, match="alpha"):
        ss.curve(VASE, family="alpha-b", alpha=0)
    with pytest.raises(ss.InputError, match="mu"):
        ss.curve(VASE, family="catmull-rom", mu=0)
    with pytest.raises(ss.InputError, match="scale"):
        ss.curve(VASE, scale=0)
    ring = [(0, 0), (1, -1), (2, 0), (1, 1), (0, 0)]
    with pytest.warns(ss.SplineWarning, match="merged"):
        assert ss.curve(ring).closed
    assert not ss.curve(ring, closed=False).closed


def test_corners_count_from_1_and_indices_from_0():
    c = ss.curve([(0, 0), (1, 0), (2, 0), (2, 1), (2, 2)], corners=[3])
    assert c.corners == (2,)
    close(c.tangent(c.knots[2], side="before"), (1, 0))
    close(c.tangent(c.knots[2]), (0, 1))
    close(c.derivative(c.knots[2], 1, "before"), (1, 0))
    assert ss.curve(c.points, corners="auto").corners == (2,)
    assert ss.curve(c.points, corners=[]).corners == ()
    with pytest.raises(ss.InputError, match="counted from 1"):
        ss.curve(c.points, corners=[0])


def test_optimizers_and_the_overshoot_guarantee():
    close(ss.curve(VASE, family="catmull-rom", optimize="stretch").alpha, [7 / 8] * 5)
    square = ss.curve([(0, 0), (1, 0), (1, 1), (0, 1)], family="alpha_b", control=True, closed=True)
    close(square.alpha, [0.342175] * 4, 1e-6)
    steps = np.c_[[0, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15], [10, 10, 10, 10, 10, 10, 10.5, 15, 50, 60, 85]]
    c = ss.curve(steps, knots="x", no_overshoot=True)
    close(c(along(c))[:, 0], along(c))
    assert np.diff(c(along(c, 2000))[:, 1]).min() > -1e-13


@pytest.mark.parametrize(("plane", "columns"), [("xz", [0, 2]), ("yz", [1, 2])])
def test_two_columns_lie_in_the_plane(plane, columns):
    c = ss.curve(VASE, plane=plane, scale=2)
    expected = np.zeros((6, 3))
    expected[:, columns] = 2 * VASE
    close(c.points, expected)
    close(c(c.knots), expected)


def test_a_curve_that_leaves_xy_has_three_columns():
    c = ss.curve(VASE, knots="uniform", start_tangent=(1, 0, 5))
    close(c.derivative(0), (1, 0, 5))
    assert ss.curve(VASE, start_tangent=(1, 0, 0)).dimension == 2


@pytest.mark.parametrize("points", [VASE, SPATIAL])
@pytest.mark.parametrize("shape", [(), (0,), (1,), (3, 0), (2, 3), (9001,)])
def test_results_have_the_shape_of_the_parameters(points, shape):
    c = ss.curve(points)
    u = np.random.default_rng(1).uniform(*c.domain, shape)
    close(c(u), default_spline(points)(u))
    assert np.shape(c.curvature(u)) == shape
    assert c.tangent(u).shape == c.curvature_vector(u).shape == (*shape, points.shape[1])


def test_a_batch_of_several_runs():
    c = ss.curve(VASE)
    u = along(c, (1 << 22) + 5001)
    close(c(u)[::1009], default_spline(VASE)(u[::1009]))


def test_any_kind_of_array_is_taken():
    unaligned = np.frombuffer(b"x" + VASE.tobytes(), offset=1).reshape(6, 2)
    strided = np.repeat(VASE, 2, axis=0)[::2]
    for points in [
        VASE.astype(np.int32),
        VASE.astype(np.float32),
        VASE.astype(">f8"),
        np.asfortranarray(VASE),
        np.ma.array(VASE),
        unaligned,
        strided,
        zip(*VASE.T, strict=True),
        [iter(point) for point in VASE.tolist()],
    ]:
        assert ss.curve(points).points.tolist() == VASE.tolist()
    c = ss.curve(VASE)
    close(c(c.knots[::-1]), VASE[::-1])


def test_a_curve_is_immutable():
    points = VASE.copy()
    c = ss.curve(points)
    points[0] = 0
    close(c(0), VASE[0])
    with pytest.raises(ValueError, match="read-only"):
        c.points[0] = 0
    with pytest.raises(AttributeError):
        c.unit = "m"


def test_nurbs_data_give_the_same_points_in_scipy():
    c = ss.curve(SPATIAL, mu=0.3)
    n = c.to_nurbs()
    assert (n.degree, n.weights, n.periodic, n.continuity, n.max_error) == (4, None, False, 2, 0)
    close(scipy_form(n, n.poles)(along(c)), c(along(c)))


def test_both_nurbs_forms_of_alpha_b():
    c = ss.curve(SPATIAL, family="alpha-b")
    u, exact = along(c), c.to_nurbs()
    homogeneous = scipy_form(exact, np.c_[exact.poles * np.c_[exact.weights], exact.weights])(c.nurbs_parameter(u))
    close(homogeneous[:, :3] / homogeneous[:, 3:], c(u))
    close(c.spline_parameter(c.nurbs_parameter(u)), u)
    near = c.to_nurbs(conversion="polynomial", tolerance=1e-5)
    assert (exact.degree, exact.keeps_parameter, near.weights, near.keeps_parameter) == (8, False, None, True)
    assert np.linalg.norm(scipy_form(near, near.poles)(u) - c(u), axis=1).max() <= near.max_error <= 1e-5


def test_pictures_are_svg():
    c = ss.curve(VASE)
    for shown in (c, ss.revolution_outline(c), ss.fit("x^2", (0, 1), segments=2)):
        assert ElementTree.fromstring(shown._repr_svg_()).tag == "{http://www.w3.org/2000/svg}svg"
    assert len(c.to_svg(no_comb=True)) < len(c.to_svg())
    picture = ss.to_svg({"μ < 1": c, "full": ss.curve(VASE, mu=0.3)}, name="Vase", color=(1, 0, 0))
    assert {"μ < 1", "full", "Vase"} <= set(ElementTree.fromstring(picture).itertext())
    assert "#ff0000" in picture


def test_the_bases():
    t = np.linspace(0, 1, 7)
    bump = t**2 * (1 - t) ** 2
    hermite = np.c_[2 * t**3 - 3 * t**2 + 1, 3 * t**2 - 2 * t**3, t**3 - 2 * t**2 + t, t**3 - t**2]
    close(ss.eh_basis(0.5, 2, t), hermite + np.outer(bump, (0.5, -0.5, 2, -2)))
    cubic = hermite @ [(0, 1, 0, 0), (0, 0, 1, 0), (-0.5, 0, 0.5, 0), (0, -0.5, 0, 0.5)]
    close(ss.catmull_rom_basis(3, t), cubic + np.outer(bump, (3, -3, -3, 3)))
    close(ss.catmull_rom_basis(3, 0, order=1), (-0.5, 0, 0.5, 0))
    close(ss.alpha_b_basis(0.4, 0), (0.3, 0.4, 0.3, 0))
    close(ss.alpha_b_basis(0.4, t).sum(axis=1), np.ones(7))


def test_the_conics():
    u = np.linspace(0, 4, 23)
    cos, sin = np.cos(np.pi / 2 * u), np.sin(np.pi / 2 * u)
    close(ss.ellipse((1, 2), (3, 0), (0, 2))(u), np.c_[1 + 3 * cos, 2 + 2 * sin])
    close(ss.circle((1, 2), 3)(u), np.c_[1 + 3 * cos, 2 + 3 * sin])
    close(ss.circle((1, 5, 2), 3)(u), np.c_[1 + 3 * cos, 5 + 0 * u, 2 + 3 * sin])
    close(ss.circle((0, 0), 3, normal="x")(u)[:, 0], 0 * u)
    close(ss.parabola((0, 0), (2, 0), (0, 3))(u[:6]), np.c_[2 * sin, 3 * sin**2][:6])
    close(ss.line((0, 0, 1), (3, 4))(2.5 * np.sqrt(26) / 5), (1.5, 2, 0.5))


@pytest.mark.parametrize(("function", "command"), [(ss.curve, "curve"), (ss.surface, "surface"), (ss.loft, "loft")])
def test_every_spline_option_of_the_command_is_a_keyword(function, command):
    options = {row.keyword: row.group for row in ss.options_of(command)}
    keywords = set(list(inspect.signature(function).parameters)[1:])
    wanted = {
        name for name, group in options.items() if group in ("Input", "Measured points", "Spline", "Per direction")
    }
    assert wanted - keywords <= set(inspect.signature(ss.read_points).parameters)
    assert keywords - set(options) <= {"du", "dv", "twists", "guide", "progress"}
