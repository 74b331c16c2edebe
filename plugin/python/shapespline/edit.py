"""New curves and surfaces from old ones. Indices count from 0, or from the end if negative."""

from __future__ import annotations

import dataclasses
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._values import Array
from .curves import Curve, _core_of
from .errors import InputError, _warn
from .surfaces import Surface


def _matrix(images: Array) -> Array:
    return np.vstack([images.reshape(4, 3).T, [0, 0, 0, 1]])


def translation(offset: ArrayLike) -> Array:
    """A 4 × 4 matrix for `transform`. Combine such matrices with @."""
    return _matrix(np.vstack([np.eye(3), _values.vector(offset, "the offset")]))


def rotation(axis: ArrayLike, angle: float, origin: ArrayLike = (0, 0, 0)) -> Array:
    """The matrix of a turn by `angle` degrees about "x", "y", "z" or a vector."""
    return _matrix(_core.rotation(_values.vector(origin, "the origin"), _values.vector(axis, "the axis"), angle))


def scaling(factor: float, centre: ArrayLike = (0, 0, 0)) -> Array:
    """The matrix of a change of size."""
    return _matrix(_core.scaling(factor, _values.vector(centre, "the centre")))


@overload
def transform(spline: Curve, matrix: ArrayLike) -> Curve: ...
@overload
def transform(spline: Surface, matrix: ArrayLike) -> Surface: ...
def transform(spline: Curve | Surface, matrix: ArrayLike) -> Curve | Surface:
    """The exact image under an affine map: a 4 × 4 or 3 × 4 matrix that multiplies (x, y, z, 1), or a 3 × 3 one."""
    given = _values.floats(matrix, "the matrix")
    if given.shape not in ((3, 3), (3, 4), (4, 4)) or (len(given) == 4 and given[3].tolist() != [0, 0, 0, 1]):
        raise InputError("the matrix must be 3 x 3, 3 x 4, or 4 x 4 with the last row 0, 0, 0, 1")
    images = np.zeros((4, 3))
    images[: given.shape[1]] = given[:3].T
    if isinstance(spline, Surface):
        return spline._like(_core.transform_surface(spline._core, images))
    core = _core.transform_curve(_core_of(spline), images)
    moved = spline._like(core, may_leave_plane=True)
    return dataclasses.replace(moved, _radius=None, _origin=spline._origin and spline._origin.after(images))


def reverse(curve: Curve) -> Curve:
    """The same points from the other end, on the same domain."""
    core = _core.reverse(_core_of(curve))
    return curve._like(core)


def trim(curve: Curve, low: float, high: float) -> Curve:
    """The exact part between two parameters, which it keeps. On a closed curve it may pass the seam."""
    core = _core.trim(_core_of(curve), low, high)
    return curve._like(core)


@overload
def split_at_corners(spline: Curve) -> list[Curve]: ...
@overload
def split_at_corners(spline: Surface) -> list[Surface]: ...
def split_at_corners(spline: Curve | Surface) -> list[Curve] | list[Surface]:
    """The smooth pieces, in order, or row by row. A smooth spline is its own only piece."""
    if isinstance(spline, Surface):
        return [spline._like(piece) for piece in _core.split_surface(spline._core)]
    return [spline._like(piece) for piece in _core.split_curve(_core_of(spline))]


def _rebuilt(curve: Curve, core: _core.Curve, may_leave_plane: bool) -> Curve:
    _warn(warning for warning in core.warnings() if warning not in curve.warnings)
    return curve._like(core, may_leave_plane)


def with_point(curve: Curve, index: int, point: ArrayLike) -> Curve:
    """The curve that the input would have given with `curve.points[index]` moved.

    With local or given tangents, or on control points, only the segments that change are computed again.
    """
    core = _core_of(curve)
    moved = _core.with_point(core, _values.index(index, core.point_count(), "index"), curve._vector(point, "the point"))
    return _rebuilt(curve, moved, len(_values.floats(point, "the point")) == 3)


def with_shape(
    curve: Curve, segment: int, *, alpha: float | None = None, lam: float | None = None, mu: float | None = None
) -> Curve:
    """The curve with other shape parameters on one segment. On an α-B-spline, α changes for every segment."""
    core = _core_of(curve)
    changed = _core.with_shape(core, _values.index(segment, core.segments(), "segment"), alpha, lam, mu)
    return _rebuilt(curve, changed, False)


def offset(surface: Surface, distance: float, accuracy: float | None = None) -> Surface:
    """The surface at `distance` along the normal, to within `accuracy` (default: 1e-4 of the distance).

    Raises GeometryError where the surface has a crease, or bends that way with a smaller radius.
    """
    if not isinstance(surface, Surface):
        raise TypeError(f"offset takes a Surface, not {type(surface).__name__}; for a curve's wall, see outline")
    return surface._like(_core.offset(surface._core, distance, accuracy))
