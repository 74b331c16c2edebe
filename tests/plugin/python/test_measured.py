"""Smoothing, arcs, optimal knots and loose points."""

import inspect
import pickle
import signal

import measured_parts as measured
import numpy as np
import occt
import pytest
from measured_parts import CLOUD, GRID, NOISY_VASE, PARTS, PLATE, SHUFFLED
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from scipy.spatial import KDTree
from support import SPATIAL, VASE, close

import shapespline as ss


def farthest(curve, points):
    return KDTree(curve(np.linspace(*curve.domain, 400_001))).query(points)[0].max()


@pytest.mark.parametrize("name", PARTS)
def test_a_part_has_its_volume_and_its_kinds_of_faces(name):
    part = PARTS[name]
    if part.command == "loft":
        surface = ss.loft(part.points, **part.cleaning)
    else:
        move = {"revolve": ss.revolution, "extrude": ss.extrusion, "sweep": ss.sweep}[part.command]
        surface = move(ss.curve(part.points, **part.cleaning), **part.shape)
    solid = pickle.loads(pickle.dumps(surface.solid()))
    shape = solid.to_ocp()
    assert solid.volume == pytest.approx(part.volume, rel=part.share)
    assert occt.volume_by_spans(shape) == pytest.approx(part.volume, rel=part.share)
    faces = (BRep_Tool.Surface_s(face).DynamicType().Name() for face in occt.parts(shape, "Face"))
    assert measured.kinds(faces) == part.faces
    assert 0 < solid.max_error == surface.max_error <= solid.cleaning.tolerance


def test_the_report_holds_the_true_distance_and_is_pickled():
    curve = ss.curve(NOISY_VASE, smooth=0.2)
    assert len(curve.to_nurbs().poles) <= 9
    assert curve.cleaning == (600, 0.2, pytest.approx(farthest(curve, NOISY_VASE), abs=1e-6), (), 0, 0)
    assert pickle.loads(pickle.dumps(curve)).cleaning == curve.cleaning
    plain = ss.curve(VASE)
    assert (plain.cleaning, plain.max_error, ss.revolution(plain).solid().cleaning) == (None, 0, None)


def test_the_report_is_scaled_with_the_curve():
    curve = ss.curve(NOISY_VASE, smooth=0.2)
    larger = ss.transform(curve, ss.scaling(10))
    assert larger.max_error == pytest.approx(farthest(larger, 10 * NOISY_VASE), abs=1e-5)
    assert larger.cleaning.tolerance == pytest.approx(2)
    assert ss.with_point(larger, 1, (0, 0)).cleaning is None


def test_a_profile_is_put_on_an_axis_that_is_named_later():
    points = measured.NOISY_BALL.copy()
    curve = ss.curve(points, smooth=0.1, arcs=True)
    points[:] = 0
    moved = ss.transform(pickle.loads(pickle.dumps(curve)), ss.translation((3, 4, 5)) @ ss.rotation("z", -90))
    ball = ss.revolution(moved, axis=(1, 0, 0), origin=(0, 4, 5)).solid()
    assert (ball.face_count, ball.volume) == (1, pytest.approx(PARTS["ball"].volume, rel=3e-3))


def test_arcs_give_a_host_lines_and_circles():
    curve = ss.curve(PLATE, arcs=True)
    assert (curve.cleaning.lines, curve.cleaning.arcs, curve.options) == (4, 4, None)
    edges = [BRepAdaptor_Curve(edge) for edge in occt.parts(curve.to_ocp(), "Edge")]
    assert sorted(edge.GetType().name for edge in edges) == 4 * ["GeomAbs_Circle"] + 4 * ["GeomAbs_Line"]


@pytest.mark.parametrize(
    ("points", "options"),
    [
        (NOISY_VASE, {"smooth": 0.2, "plane": "xz", "unit": "cm"}),
        (np.r_[NOISY_VASE, NOISY_VASE[-1] - np.c_[np.arange(1, 90) / 4, np.zeros(89)]], {"smooth": 0.2}),
        (np.concatenate(measured.NOISY_RINGS[:1]), {"smooth": 0.05, "closed": True}),
        (VASE, {"corners": [3], "corner_tangents": [(0, 1), (-1, 1)], "knots": "optimal", "mu": 0.2}),
        (SPATIAL, {"family": "catmull-rom", "alpha": [0, 1, 0, 1, 0], "corners": "auto", "corner_angle": 100}),
        (SPATIAL, {"tangents": SPATIAL + 1, "knots": "uniform", "no_overshoot": False}),
    ],
)
def test_its_options_and_its_points_give_the_curve_again(points, options):
    curve = ss.curve(points, **options)
    again = ss.curve(curve.points, **curve.options)
    assert (again.corners, again.closed, again.unit, again.cleaning) == (curve.corners, curve.closed, curve.unit, None)
    u = np.linspace(*curve.domain, 50)
    close(again(u), curve(u))


def test_corner_tangents_of_two_numbers_lie_in_the_plane():
    curve = ss.curve(VASE, plane="xz", corners=[3], corner_tangents=[(0, 2), (-3, 4)])
    close([curve.tangent(curve.knots[2], side) for side in ("before", "after")], [(0, 0, 1), (-0.6, 0, 0.8)])
    with pytest.raises(ss.InputError, match="all of two numbers or of three"):
        ss.curve(VASE, corners=[3], corner_tangents="0,1:1,1,0")


def test_optimal_knots_find_a_paraboloid():
    x, y = np.meshgrid([-2, -1.4, -0.5, 0.4, 1.5, 2.2], [-1, -0.3, 0.5, 1, 1.8], indexing="ij")
    grid = np.dstack([x, y, x * x + y * y])
    for surface in (ss.surface(grid, knots="optimal"), ss.loft(grid, knots="optimal")):
        x, y, z = surface.grid(*(np.linspace(*domain, 9) for domain in surface.domain)).T
        close(z, x * x + y * y, 1e-7)


def test_a_flat_list_is_a_grid_in_any_order_or_a_cloud():
    ordered, shuffled = ss.surface(GRID), ss.surface(SHUFFLED)
    samples = ordered.grid(*(np.linspace(*domain, 7) for domain in ordered.domain)).reshape(-1, 3)
    assert ss.closest_point(shuffled, samples).distance.max() < 1e-7

    cloud = pickle.loads(pickle.dumps(ss.surface(CLOUD, smooth=0.05)))
    assert ss.closest_point(cloud, GRID[1:-1, 1:-1].reshape(-1, 3)).distance.max() < 0.06
    assert cloud.max_error == pytest.approx(ss.closest_point(cloud, CLOUD).distance.max(), rel=0.01)
    assert (cloud.cleaning.points, cloud.report) == (1500, None)
    with pytest.raises(ss.InputError, match="--smooth"):
        ss.surface(CLOUD)


def test_doubts_are_warnings():
    with pytest.warns(ss.SplineWarning, match="--smooth"):
        ss.curve(NOISY_VASE)
    with pytest.warns(ss.SplineWarning, match="--arcs"):
        ss.curve(PLATE[:-1], closed=True)
    points = NOISY_VASE.copy()
    points[250, 0] += 3
    with pytest.warns(ss.SplineWarning, match="point 251"):
        assert ss.curve(points, smooth="auto").cleaning.outliers == (250,)


WORK = [(ss.curve, NOISY_VASE, {}), (ss.surface, CLOUD, {}), (ss.loft, measured.NOISY_RINGS, {"closed": True})]


@pytest.mark.parametrize(("make", "points", "options"), WORK)
def test_progress_rises_to_one_and_can_stop_the_work(make, points, options):
    shares = []
    make(points, smooth="auto", progress=shares.append, **options)
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] == 1

    def stop(share):
        raise KeyError(share)

    with pytest.raises(KeyError) as raised:
        make(points, smooth="auto", progress=stop, **options)
    assert raised.value.args[0] < 1
    assert inspect.signature(make).parameters["smooth"].annotation == 'float | Literal["auto"] | None'


def test_a_signal_ends_smoothing():
    """`append` runs no Python code, so only the module's own check can hear the signal before the end."""
    shares = []

    def interrupt(number, frame):
        raise KeyboardInterrupt

    x = np.linspace(0, 3000, 300_000)
    points = np.c_[x, np.sin(x)] + np.random.default_rng(0).normal(0, 1e-3, (len(x), 2))
    handler = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
            ss.curve(points, smooth=0.01, progress=shares.append)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
    assert 1 not in shares
