"""What the handles do to a curve. Each edit returns new values for its properties, and changes nothing."""

from collections.abc import Sequence
from typing import Any

import FreeCAD
import numpy as np

import shapespline as ss

from .feature import quietly
from .measured import has_arcs, is_smoothed
from .originals import can_take_over
from .properties import Array, DocumentObject, array, is_driven, vectors
from .spline_options import SHAPE_PARAMETERS, Direction, resized

Values = dict[str, Any]

#: The change of a shape parameter with which its effect is probed.
_PROBE = 1e-4
#: A combination of parameters that moves the middle less than this share of the best one is held back.
_WEAK = 0.03
#: The most that a parameter changes in one step, so that none jumps over a singular value.
_LONGEST_STEP = 0.5
_STEPS = 12
#: Neighbours closer than this share of the size are one point to the library.
_REPEAT = 1e-9
#: The search ends when a step gains less than this share of the segment's chord.
_ARRIVED = 1e-3
#: On one segment, μ can pass the limit for a whole C2 curve: the handle is reached before the equations are singular.
_HANDLE_LIMITS = {"Alpha": (-4.0, 4.0), "Mu": (-8.0, 8.0), "Lambda": (-4.0, 4.0)}
#: From 0.375 up, an alpha-b spline through points oscillates.
_CALM_ALPHA_B = 0.374


def middles(spline: ss.Curve) -> Array:
    """Return the point halfway along the parameter of each segment."""
    knots = spline.knots
    return spline((knots[:-1] + knots[1:]) / 2)


def can_move_points(obj: DocumentObject) -> bool:
    """Tell whether the points are the object's own, and not those of a link or an expression."""
    if hasattr(obj, "OriginalPoints") and is_smoothed(obj) and not can_take_over(obj):
        return False
    return not (getattr(obj, "Source", None) or getattr(obj, "Sections", None) or is_driven(obj, "Points"))


def moved_point(obj: DocumentObject, index: int, position: Array) -> Values:
    """Move a point, and with it the neighbours that repeat it, as the last point of a loop does the first."""
    points = obj.Points
    count, old = len(points), points[index]
    moving = {index}
    for step in (1, -1):
        other = (index + step) % count
        while other not in moving and points[other] == old:
            moving.add(other)
            other = (other + step) % count
    for each in moving:
        points[each] = FreeCAD.Vector(*position)
    return {"Points": points}


def _first_point_of(obj: DocumentObject, spline: ss.Curve) -> list[int]:
    """For each segment, the index in `Points` of its start. Of repeats, that is the last."""
    if obj.Control and obj.Family != "eh":
        skipped = int(not obj.Closed and obj.Ends == "default")
        return list(range(skipped, spline.segments + skipped))
    points, kept = array(obj.Points), spline.points
    starts = [0]
    for index in range(1, len(points)):
        if len(starts) < len(kept) and (points[index] == kept[len(starts)]).all():
            starts.append(index)
        elif np.linalg.norm(points[index] - kept[len(starts) - 1]) <= _REPEAT * spline.size:
            starts[-1] = index
    return starts[: spline.segments]


def _segment_lists(obj: DocumentObject) -> Values:
    names = (f"Segment{name}" for name in SHAPE_PARAMETERS)
    return {name: getattr(obj, name) for name in names if getattr(obj, name) and not is_driven(obj, name)}


def _inner_corners(corners: Sequence[int], count: int, closed: bool) -> list[int]:
    """From 0, in the order of CornerTangents."""
    return sorted({corner - 1 for corner in corners if (1 <= corner <= count if closed else 1 < corner < count)})


def _in_step(obj: DocumentObject, values: Values, places: Sequence[float | None] | None = None) -> Values:
    """Add Radii, KnotValues and CornerTangents that go with new Points, Corners or Closed, if the curve has any.

    `places` says where each point is among the old ones: at an index, between two, or None.
    """
    applies, old_knots, old_count = Direction(obj).applicable(), obj.KnotValues, len(obj.Points)
    points, closed = array(values.get("Points", obj.Points)), values.get("Closed", obj.Closed)
    places = range(old_count) if places is None else places
    if len(obj.Radii) == old_count > 0 and not is_driven(obj, "Radii"):
        among = [old_count if place is None else place for place in places]
        values["Radii"] = np.interp(
            among, range(old_count + 1), [*obj.Radii, obj.Radii[0 if obj.Closed else -1]]
        ).tolist()
    chords = np.roll(points, -1, axis=0) - points
    lengths = np.linalg.norm(chords, axis=1)
    if applies["KnotValues"] and len(old_knots) == old_count + obj.Closed > 1 and not is_driven(obj, "KnotValues"):
        period, old_points = old_knots[-1] - old_knots[0], array(obj.Points)
        pace = period / np.linalg.norm(np.diff([*old_points, *old_points[: int(obj.Closed)]], axis=0), axis=1).sum()
        at = [np.nan if place is None else np.interp(place, range(len(old_knots)), old_knots) for place in places]
        widths = np.roll(at, -1) - at
        widths[-1:] += period if obj.Closed else np.nan
        widths = np.where(widths > 0, widths, pace * lengths)
        values["KnotValues"] = np.cumsum([0, *widths[: len(points) - (not closed)]]).tolist()
        chords /= np.where(widths > 0, widths, 1)[:, None]
    old_corners, tangents = _inner_corners(obj.Corners, old_count, obj.Closed), array(obj.CornerTangents)
    if applies["CornerTangents"] and len(tangents) == 2 * len(old_corners) > 0 and not is_driven(obj, "CornerTangents"):
        known: dict[float | None, Array] = dict(zip(old_corners, tangents.reshape(-1, 2, 3), strict=True))
        corners = _inner_corners(values.get("Corners", obj.Corners), len(points), closed)
        pairs = (known.get(places[corner], chords[[corner - 1, corner]]) for corner in corners)
        values["CornerTangents"] = vectors(tangent for pair in pairs for tangent in pair)
    return values


def with_closing(obj: DocumentObject, closed: bool) -> Values:
    """Close the curve, or open it."""
    return _in_step(obj, {"Closed": closed})


def _with_point(obj: DocumentObject, index: int, position: Array, tangent: Array) -> Values:
    values: Values = {
        "Points": [*obj.Points[:index], FreeCAD.Vector(*position), *obj.Points[index:]],
        "Corners": [corner + (corner > index) for corner in obj.Corners],
    }
    if given := obj.GivenTangents:
        values["GivenTangents"] = [*given[:index], FreeCAD.Vector(*tangent), *given[index:]]
    return values


def appended_point(obj: DocumentObject, position: Array) -> Values:
    """Add a point after the last one."""
    points = array(obj.Points)
    values = _with_point(obj, len(points), position, position - points[-1] if len(points) else position)
    return _in_step(obj, values, [*range(len(points)), None])


def split_segment(obj: DocumentObject, spline: ss.Curve, segment: int) -> tuple[int, Values]:
    """Add a point at a segment's middle, and return its index too. Both halves keep the segment's parameters."""
    index = _first_point_of(obj, spline)[segment] + 1
    middle = spline.knots[segment : segment + 2].mean()
    values = _with_point(obj, index, spline(middle), spline.derivative(middle))
    values = _in_step(obj, values, [*range(index), index - 0.5, *range(index, len(obj.Points))])
    return index, values | {name: own[: segment + 1] + own[segment:] for name, own in _segment_lists(obj).items()}


def removed_point(obj: DocumentObject, spline: ss.Curve | None, index: int) -> Values:
    """Remove a point. The other points keep their corners, and the other segments their parameters."""
    values: Values = {
        name: own[:index] + own[index + 1 :] for name in ("Points", "GivenTangents") if (own := getattr(obj, name))
    }
    values["Corners"] = [corner - (corner > index) for corner in obj.Corners if corner != index + 1]
    if spline is not None:
        starts = _first_point_of(obj, spline)
        if index in starts or not starts[0] <= index <= starts[-1]:  # else it is a repeat, with no segment
            segment = min(int(np.searchsorted(starts, index)), spline.segments - 1)
            values |= {name: own[:segment] + own[segment + 1 :] for name, own in _segment_lists(obj).items()}
    return _in_step(obj, values, [place for place in range(len(obj.Points)) if place != index])


def toggled_corner(obj: DocumentObject, index: int) -> Values:
    """Make a point sharp, or smooth again."""
    return _in_step(obj, {"Corners": sorted(set(obj.Corners) ^ {index + 1})})


def draggable_parameters(obj: DocumentObject) -> list[str]:
    """Return the shape parameters that a segment's handle may change."""
    if has_arcs(obj) or (is_smoothed(obj) and not can_move_points(obj)):
        return []
    prefix = "" if obj.Family == "alpha-b" else "Segment"
    return [name for name in Direction(obj).shape_parameters() if not is_driven(obj, prefix + name)]


def segment_value(obj: DocumentObject, name: str, segment: int) -> float:
    """Return a shape parameter as one segment has it."""
    return float(getattr(obj, name) + resized(Direction(obj).offsets().get(name, []), segment + 1)[segment])


def shaped_segment(obj: DocumentObject, segment: int, parameters: dict[str, float]) -> Values:
    """Give one segment these shape parameters. An alpha-b spline has one α for all its segments."""
    if obj.Family == "alpha-b":
        return dict(parameters)
    values: Values = {}
    for name, value in parameters.items():
        own = getattr(obj, f"Segment{name}")
        own = resized(own, max(len(own), segment + 1))
        own[segment] = value - getattr(obj, name)
        values[f"Segment{name}"] = own if any(own) else []
    return values


class ShapeDrag:
    """Finds the shape parameters that bring a segment's middle nearest to a target, by probing the library's curve."""

    def __init__(self, obj: DocumentObject, spline: ss.Curve, segment: int) -> None:
        self._obj, self._segment = obj, segment
        self._names = draggable_parameters(obj)
        # No-overshoot holds parameters back, so beyond its limit they would seem to have no effect.
        self._spline = obj.Proxy.spline(obj, no_overshoot=None)
        self._halfway = spline.knots[segment : segment + 2].mean()
        self._gain = _ARRIVED * float(np.linalg.norm(np.diff(spline(spline.knots[segment : segment + 2]), axis=0)))
        self._values = np.array([getattr(spline, SHAPE_PARAMETERS[name])[segment] for name in self._names])
        limits = [_HANDLE_LIMITS[name] for name in self._names]
        if obj.Family == "alpha-b":
            low, high = Direction(obj).limits("Alpha")
            limits = [(low, high if obj.Control else _CALM_ALPHA_B)]
        self._low = np.minimum([low for low, _ in limits], self._values)
        self._high = np.maximum([high for _, high in limits], self._values)
        self._start = self._middle(self._values)

    def _middle(self, values: Array) -> Array:
        """Infinitely far away if the library refuses the values."""
        keywords = {SHAPE_PARAMETERS[name]: value for name, value in zip(self._names, values.tolist(), strict=True)}
        try:
            with quietly():
                spline = ss.with_shape(self._spline, self._segment, **keywords)
        except ss.Error:
            return np.full(3, np.inf)
        return spline(self._halfway)

    def _step(self, here: Array, miss: Array, seen: Array) -> Array:
        """A damped Gauss-Newton step. A parameter that pushes against its limit is left out."""
        probes = np.where(self._values + _PROBE > self._high, -_PROBE, _PROBE)
        moved = np.array([self._middle(self._values + change) for change in np.diag(probes)])
        if not np.isfinite(moved).all():
            return np.zeros_like(probes)
        slopes = (moved - here) @ seen / probes[:, None]
        damping = (_WEAK * np.abs(slopes).max()) ** 2 + (_WEAK * self._gain) ** 2 + np.finfo(float).tiny
        push = slopes @ miss
        slopes[((self._values >= self._high) & (push > 0)) | ((self._values <= self._low) & (push < 0))] = 0
        step: Array = np.linalg.solve(slopes @ slopes.T + damping * np.eye(len(slopes)), slopes @ miss)
        return step / max(1.0, float(np.abs(step).max()) / _LONGEST_STEP)

    def by(self, offset: Array, sight: Array) -> Values:
        """Move the middle by `offset` from where the drag began, as seen along the unit vector `sight`."""
        seen = np.eye(3) - np.outer(sight, sight)
        here = self._middle(self._values)
        for _ in range(_STEPS if np.isfinite([here, self._start]).all() else 0):
            miss = (self._start + offset - here) @ seen
            if np.linalg.norm(miss) < self._gain / 10:
                break
            step = self._step(here, miss, seen)
            gain = 0.0
            for share in (1, 0.25):
                values = np.clip(self._values + share * step, self._low, self._high)
                there = self._middle(values)
                if np.isfinite(there).all():
                    gain = float(np.linalg.norm(miss) - np.linalg.norm((self._start + offset - there) @ seen))
                if gain > 0:
                    self._values, here = values, there
                    break
            if gain < self._gain:
                break
        return shaped_segment(self._obj, self._segment, dict(zip(self._names, self._values.tolist(), strict=True)))
