"""Questions about curves and surfaces.

An `accuracy` is a length, by default 1e-9 of the size, unless a function says otherwise. Points that come back are
as wide as the curve's own; planes and frames always have three coordinates.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._values import Array
from .curves import Curve, _core_of
from .errors import InputError
from .surfaces import Surface


class ArcLength:
    """For many conversions between parameter and arc length on one curve."""

    def __init__(self, curve: Curve, accuracy: float | None = None) -> None:
        self._arguments = (curve, accuracy)
        self._table = _core.ArcLength(_core_of(curve), accuracy)

    def __reduce__(self) -> tuple[Any, ...]:
        return ArcLength, self._arguments

    @property
    def total(self) -> float:
        """The length of the curve."""
        return self._table.total()

    def length_at(self, u: ArrayLike) -> Any:
        """From the start to each `u`."""
        at = _values.floats(u, "the parameters")
        return _values.shaped(self._table.length_at(at), at.shape)

    def parameter_at(self, length: ArrayLike) -> Any:
        """The parameter at each length, which is from 0 to `total`."""
        at = _values.floats(length, "the lengths")
        return _values.shaped(self._table.parameter_at(at), at.shape)


def arc_length(curve: Curve, accuracy: float | None = None) -> float:
    """The length of the whole curve."""
    return _core.arc_length(_core_of(curve), accuracy)


def parameter_at_length(curve: Curve, length: ArrayLike, accuracy: float | None = None) -> Any:
    """The parameter at each length along the curve from its start."""
    return ArcLength(curve, accuracy).parameter_at(length)


class ClosestPoint(NamedTuple):
    """For an array of queries, each member is an array."""

    parameter: Any
    point: Array
    distance: Any


class SurfacePoint(NamedTuple):
    """For an array of queries, each member is an array."""

    u: Any
    v: Any
    point: Array
    distance: Any


@overload
def closest_point(spline: Curve, query: ArrayLike, accuracy: float | None = None) -> ClosestPoint: ...
@overload
def closest_point(spline: Surface, query: ArrayLike, accuracy: float | None = None) -> SurfacePoint: ...
def closest_point(
    spline: Curve | Surface, query: ArrayLike, accuracy: float | None = None
) -> ClosestPoint | SurfacePoint:
    """The global minimum for one point, or for each of an array. On a curve, a tie goes to the lowest parameter."""
    queries = _values.coordinates(query, "the query")
    shape = queries.shape[:-1]
    if isinstance(spline, Surface):
        rows = spline._core.closest_points(_values.in_space(queries), accuracy)
        u, v, distance = (_values.shaped(rows[:, column], shape) for column in (0, 1, 5))
        return SurfacePoint(u, v, rows[:, 2:5].reshape(*shape, 3), distance)
    rows = _core.closest_points(_core_of(spline), _values.in_space(queries, spline._plane), accuracy)
    point = spline._narrow(rows[:, 1:4].reshape(*shape, 3))
    return ClosestPoint(_values.shaped(rows[:, 0], shape), point, _values.shaped(rows[:, 4], shape))


class Box(NamedTuple):
    """An axis-aligned box."""

    low: Array
    high: Array


def bounds(curve: Curve) -> Box:
    """The least box that holds the curve, to rounding."""
    corners = _core.bounds(_core_of(curve)).reshape(2, 3)
    return Box(*curve._narrow(corners))


class Extremes(NamedTuple):
    """Two parameters."""

    lowest: float
    highest: float


def extremes(curve: Curve, direction: ArrayLike) -> Extremes:
    """Where the curve reaches least far and furthest along "x", "y", "z" or a vector."""
    return Extremes(*_core.extremes(_core_of(curve), curve._vector(direction, "the direction")))


class Plane(NamedTuple):
    """A point and a unit normal."""

    origin: Array
    normal: Array


def plane_of(curves: Curve | Iterable[Curve], accuracy: float | None = None) -> Plane | None:
    """A plane that holds the curves, with the largest component of its normal positive; None if there is none."""
    plane = _core.plane_of([_core_of(curve) for curve in ([curves] if isinstance(curves, Curve) else curves)], accuracy)
    return None if plane is None else Plane(*np.array(plane))


def is_straight(curve: Curve) -> bool:
    """Whether it runs from its start to its end along the straight line, to rounding."""
    return _core.is_straight(_core_of(curve))


def inflections(curve: Curve, accuracy: float | None = None) -> Array:
    """The parameters where a planar curve changes the side it bends to, ascending. Corners do not count."""
    return _core.inflections(_core_of(curve), accuracy)


class LeastRadius(NamedTuple):
    """The radius is infinite on a straight line, and 0 at a cusp."""

    parameter: float
    point: Array
    radius: float


def least_radius(curve: Curve, accuracy: float | None = None) -> LeastRadius:
    """The tightest bend. Corners do not count."""
    (row,) = _core.least_radius(_core_of(curve), accuracy)
    return LeastRadius(float(row[0]), curve._narrow(row[1:4]), float(row[4]))


class Crossing(NamedTuple):
    """Two parameters that give one point; `first` is the lower."""

    first: float
    second: float
    point: Array


def self_intersections(curve: Curve, accuracy: float | None = None, enough: int | None = None) -> list[Crossing]:
    """Where a planar curve crosses or retraces itself, in order. The search may stop once it has `enough`."""
    if enough is not None and enough < 1:
        raise InputError(f"enough is {enough}; it must be at least 1")
    rows = _core.self_intersections(_core_of(curve), accuracy, enough)
    return [Crossing(float(row[0]), float(row[1]), curve._narrow(row[2:])) for row in rows]


def self_intersection(surfaces: Surface | Iterable[Surface], capped: bool = False) -> Array | None:
    """A point where surfaces cross themselves or each other, away from their edges; None if none was found.

    The search is on a mesh of about 100 × 100 cells a surface, so a smaller crossing can be missed. With `capped`,
    the edges at the first and the last u bound flat lids, which count too.
    """
    cores = [surface._core for surface in ([surfaces] if isinstance(surfaces, Surface) else surfaces)]
    point = _core.self_intersection(cores, capped)
    return None if point is None else np.array(point)


class Polyline(NamedTuple):
    """Points on a curve, and their parameters."""

    parameters: Array
    points: Array


def polyline(curve: Curve, accuracy: float | None = None) -> Polyline:
    """Points whose chords are within `accuracy` (default: 1e-4 of the size), among them every joint."""
    parameters, points = _core.polyline(_core_of(curve), accuracy)
    return Polyline(parameters, curve._narrow(points))


class Frames(NamedTuple):
    """Each member has a row for each parameter."""

    origin: Array
    tangent: Array
    normal: Array
    binormal: Array


def frames(
    curve: Curve, u: ArrayLike, *, normal: ArrayLike | None = None, close: bool = True, accuracy: float = 1e-9
) -> Frames:
    """Rotation-minimising frames at ascending parameters within the domain.

    Args:
        normal: At the start; it is projected off the tangent. Default: the binormal is as near to +z as it can be.
        close: On a closed curve, spread the least twist that makes the last frame the first.
        accuracy: In radians.
    """
    core, at = _core_of(curve), _values.floats(u, "the parameters")
    rows = _core.frames(core, at, None if normal is None else curve._vector(normal, "the normal"), close, accuracy)
    return Frames(*np.moveaxis(rows.reshape(*at.shape, 4, 3), -2, 0))


def energy(curve: Curve, objective: str) -> float:
    """What `optimize=objective` minimises. As in the papers, each segment is integrated over its own t from 0 to 1."""
    return _core.energy(_core_of(curve), _values.options("curve", {"optimize": str(objective)}))


def curvature_variation(curve: Curve, accuracy: float = 1e-8) -> float:
    """∫κ'² ds within the segments, to a relative `accuracy`. Jumps of the curvature at joints do not count."""
    return _core.curvature_variation(_core_of(curve), accuracy)


class Continuity(NamedTuple):
    """How two curves meet."""

    parametric: int
    """The k of Ck, up to 3; -1 if they do not meet."""
    geometric: int
    """The k of Gk, up to 2."""
    gap: float
    angle: float
    """Between the tangents, in degrees."""
    curvature_jump: float


def continuity(first: Curve, second: Curve, accuracy: float = 1e-9) -> Continuity:
    """Between the end of `first` and the start of `second`. Quantities are equal within the relative `accuracy`."""
    return Continuity(*_core.continuity(_core_of(first), _core_of(second), accuracy))
