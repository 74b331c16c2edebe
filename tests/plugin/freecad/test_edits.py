"""What the handles do, without the window."""

import numpy as np
import pytest
from shapes import SQUARE, WAVE, distance, passes_through, recomputed

from freecad.shapespline import edits, make_curve
from freecad.shapespline.properties import array, assign

pytestmark = pytest.mark.usefixtures("doc")

FROM_ABOVE = np.array([0.0, 0.0, -1.0])


def spline_of(curve):
    return curve.Proxy.build(curve).spline


def drag(curve, segment, offset):
    spline = spline_of(curve)
    assign(curve, edits.ShapeDrag(curve, spline, segment).by(np.array(offset, dtype=float), FROM_ABOVE))
    return edits.middles(spline)[segment] + offset


@pytest.mark.parametrize("offset", [(0.5, -1, 0), (-1, 1.5, 0), (0, 3, 0)])
@pytest.mark.parametrize("tangents", ["c2", "local"])
def test_an_eh_handle_follows_the_mouse_and_the_points_stay(tangents, offset):
    curve = make_curve(WAVE, tangents=tangents)
    target = drag(curve, 1, offset)
    assert distance(recomputed(curve), target) < 0.01
    assert passes_through(curve.Shape, WAVE)
    assert (curve.Mu, curve.SegmentMu[0], len(curve.SegmentMu)) == (0, 0, 2)


def test_a_catmull_rom_handle_finds_the_alpha_of_the_closed_form():
    curve = make_curve(SQUARE, family="catmull-rom", alpha=0.25, closed=True)
    drag(curve, 0, np.array([-20, -20, 0]) / 16 * 1.5 + (3, -3, 0))  # α (q0 − q1 − q2 + q3) / 16, and sideways
    assert curve.SegmentAlpha == pytest.approx([1.5], abs=1e-4)


def test_an_alpha_b_handle_changes_the_one_alpha_within_its_range():
    curve = make_curve(SQUARE, family="alpha-b", control=True, closed=True, alpha=0.4)
    ends = []
    for sign in (1, -1):
        drag(curve, 0, (50 * sign, 50 * sign, 0))
        ends.append(curve.Alpha)
    assert sorted(ends) == [0.3, 0.5]


def test_a_handle_far_out_of_reach_leaves_a_sound_curve():
    for offset in [(0, 500, 0), (0, -500, 0), (500, 0, 0)]:
        curve = make_curve(WAVE)
        drag(curve, 2, offset)
        assert passes_through(recomputed(curve), WAVE)


def test_a_handle_on_a_straight_segment_does_not_run_away():
    curve = make_curve([(0, 0), (10, 0), (20, 0)])
    drag(curve, 0, (0, 5, 0))
    assert np.abs([0, *curve.SegmentMu, *curve.SegmentLambda]).max() < 1e-6


def test_inserting_and_removing_a_point_keeps_corners_and_parameters_in_place():
    curve = make_curve(WAVE, mu=[-0.1, -0.2, -0.3, -0.4, -0.5], corners=[2, 5])
    index, values = edits.split_segment(curve, spline_of(curve), 2)
    assign(curve, values)
    assert (index, curve.Corners, curve.SegmentMu) == (3, [2, 6], [-0.1, -0.2, -0.3, -0.3, -0.4, -0.5])
    assign(curve, edits.removed_point(curve, spline_of(curve), 3))
    assert (curve.Corners, curve.SegmentMu) == ([2, 5], [-0.1, -0.2, -0.3, -0.4, -0.5])
    assert array(curve.Points)[:, :2].tolist() == [list(point) for point in WAVE]
    assign(curve, edits.removed_point(curve, spline_of(curve), 0))
    assert (curve.Corners, curve.SegmentMu) == ([1, 4], [-0.2, -0.3, -0.4, -0.5])


def test_repeated_points_move_together_and_have_no_segment():
    curve = make_curve([SQUARE[0], SQUARE[1], *SQUARE[1:], SQUARE[0]])
    assert edits.split_segment(curve, spline_of(curve), 1)[0] == 3
    assign(curve, edits.moved_point(curve, 0, np.array([20.0, 0, 0])))
    assert [point.x for point in curve.Points] == [20, 0, 0, -10, 0, 20]
