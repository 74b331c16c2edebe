"""What a profile makes by a rigid motion: outlines, surfaces of revolution and extrusion, and their solids."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._hosts import Builder, Shape
from ._values import UNSTATED, Array, Triple
from .curves import Curve, _core_of, to_svg
from .errors import GeometryError, InputError
from .surfaces import Surface

_LEAST_SLANT = 1e-6  # the sine of the angle between a plane and a direction that leaves it


@dataclass(frozen=True, eq=False, repr=False)
class Outline(Shape):
    """A planar region. A host gets a planar face, with lines for the straight pieces, to revolve or extrude."""

    origin: Array
    normal: Array
    loops: tuple[tuple[Curve, ...], ...]
    """The outer boundary, anticlockwise about the normal, then any hole. Each is a closed chain of smooth curves."""
    area: float
    centroid: Array
    unit: str | None = None

    def _repr_svg_(self) -> str:
        return to_svg([piece for loop in self.loops for piece in loop], no_comb=True)

    def __repr__(self) -> str:
        return f"<shapespline.Outline: {sum(map(len, self.loops))} curves, area {self.area:g}>"

    def _build(self, builder: Builder) -> Any:
        def edge(piece: Curve) -> Any:
            return builder.line(piece._core) if _core.is_straight(piece._core) else builder.edge(piece._core)

        wires = [builder.host.wire([edge(piece) for piece in loop]) for loop in self.loops]
        return builder.host.planar_face(builder.scaled(self.origin.tolist()), tuple(self.normal.tolist()), wires)


def _outline(fields: _core.OutlineFields, unit: str | None) -> Outline:
    origin, normal, loops, area, centroid = fields
    curves = tuple(tuple(Curve(piece, unit=unit) for piece in loop) for loop in loops)
    return Outline(np.array(origin), np.array(normal), curves, area, np.array(centroid), unit)


@dataclass(frozen=True, eq=False, repr=False)
class Solid(Shape):
    """An outline and its motion, from `Revolution.solid` or `Extrusion.solid`. A host builds it, and checks it."""

    outline: Outline
    _vector: Triple  # the offset, or the direction of the axis
    _origin: Triple = (0, 0, 0)
    _angle: float | None = None  # positive; None for an extrusion
    unit: str | None = None

    def __repr__(self) -> str:
        return f"<shapespline.Solid: {'an extruded' if self._angle is None else 'a revolved'} outline>"

    def _build(self, builder: Builder) -> Any:
        face = self.outline._build(builder)
        if self._angle is None:
            solid = builder.host.extrude(face, builder.scaled(self._vector))
        else:
            solid = builder.host.revolve(face, builder.scaled(self._origin), self._vector, self._angle)
        if not builder.host.is_valid(solid):
            raise GeometryError("the host finds the solid invalid; look at the face of its outline for the cause")
        return solid


@dataclass(frozen=True, eq=False, repr=False)
class Revolution(Surface):
    """The exact surface that a profile sweeps about an axis. u is the profile's parameter, v the angle in radians."""

    profile: Curve = field(kw_only=True)
    """As it lies in space."""
    axis: Triple = field(kw_only=True)
    origin: Triple = field(kw_only=True)
    angle: float = field(kw_only=True)

    def solid(self, *, thickness: float | None = None, open: str | None = None) -> Solid:
        """The solid that it bounds, or with a `thickness` a vessel. The options are those of `revolution_outline`."""
        section = revolution_outline(self.profile, self.axis, self.origin, thickness=thickness, open=open)
        x, y, z = self.axis
        return Solid(section, (x, y, z) if self.angle > 0 else (-x, -y, -z), self.origin, abs(self.angle), self.unit)

    def _build(self, builder: Builder) -> Any:
        pieces = _core.revolution_pieces(self.profile._core, self.origin, self.axis)
        return builder.sheet([_core.revolution(piece, self.origin, self.axis, self.angle) for piece in pieces])


@dataclass(frozen=True, eq=False, repr=False)
class Extrusion(Surface):
    """profile(u) + v · offset, for v from 0 to 1."""

    profile: Curve = field(kw_only=True)
    offset: Triple = field(kw_only=True)

    def solid(self, *, thickness: float | None = None) -> Solid:
        """The solid inside it, or with a `thickness` a tube. An open profile is closed with a line."""
        section = outline(self.profile, thickness=thickness)
        if abs(section.normal @ self.offset) < _LEAST_SLANT * np.linalg.norm(self.offset):
            raise InputError("the direction lies in the plane of the profile; choose one that leaves it")
        return Solid(section, self.offset, unit=self.unit)


def _about_axis(profile: Curve, axis: ArrayLike | None, origin: ArrayLike | None) -> tuple[Curve, Triple, Triple]:
    """The profile as it lies for turning, and the origin and the direction of the axis."""
    core = _core_of(profile, "the profile")
    is_named = axis is None or isinstance(axis, str)
    options = _values.options("revolve", {"axis": axis if is_named else None, "plane": profile._plane or None})
    direction = options.axis() if axis is None or is_named else profile._vector(axis, "the axis")
    plane = "xz" if profile._plane == UNSTATED and direction[:2] == (0, 0) else profile._plane
    radius = profile._radius if is_named and origin is None else None
    if plane is not None and (plane != profile._plane or radius is not None):
        images = np.zeros((4, 3))
        images[:3] = _values.plane_axes(profile._plane).T @ options.placement(radius).reshape(4, 3)[:3]
        profile = Curve(_core.transform_curve(core, images), plane, profile.unit, profile.warnings)
    return profile, (0.0, 0.0, 0.0) if origin is None else profile._vector(origin, "the origin"), direction


def revolution(
    profile: Curve, axis: ArrayLike | None = None, origin: ArrayLike | None = None, angle: float = 360
) -> Revolution:
    """The exact surface that `profile` sweeps about an axis; its method `solid` gives the solid.

    Two-column points that were given no `plane` are (radius, height) about z, as for the command. A column that
    their file calls a radius is the distance from the axis, unless that is placed with a vector or an origin.

    Args:
        axis: "x", "y", "z" or a vector. Default: z; y for a profile made with plane="xy".
        origin: A point on the axis.
        angle: In degrees; a negative one turns the other way.
    """
    placed, through, direction = _about_axis(profile, axis, origin)
    core = _core.revolution(placed._core, through, direction, angle)
    _core.revolution_pieces(placed._core, through, direction)  # refuses a profile that crosses the axis or itself
    return Revolution(core, placed.unit, placed.warnings, profile=placed, axis=direction, origin=through, angle=angle)


def extrusion(profile: Curve, length: float | ArrayLike, direction: ArrayLike | None = None) -> Extrusion:
    """The exact surface that `profile` sweeps along a line; its method `solid` gives the solid.

    Args:
        length: How far, negative for the other way; or the whole offset as a vector.
        direction: "x", "y", "z" or a vector. Default: the normal of the profile's plane.
    """
    core = _core_of(profile, "the profile")
    reach = _values.floats(length, "the length")
    if reach.ndim == 0:
        along = np.array(_normal(profile) if direction is None else profile._vector(direction, "the direction"))
        norm = np.linalg.norm(along)
        if not 0 < norm < np.inf:
            raise InputError("the direction must be finite and not zero")
        reach = reach * (along / norm)
    elif direction is not None:
        raise InputError("an offset has its own direction; give a length, or leave out direction")
    offset = profile._vector(reach, "the offset")
    return Extrusion(_core.extrusion(core, offset), profile.unit, profile.warnings, profile=profile, offset=offset)


def _normal(profile: Curve) -> ArrayLike:
    if profile._plane is not None:
        return np.asarray(_values.plane_axes(profile._plane)[2])
    plane = _core.plane_of([profile._core], None)
    if plane is None:
        raise InputError("the profile is not planar, so it has no normal to extrude along; give a direction")
    return plane[1]


def outline(profile: Curve, *, thickness: float | None = None) -> Outline:
    """The region inside a planar profile; an open one is closed with a line. With a `thickness`, only a wall."""
    return _outline(_core.outline(_core_of(profile, "the profile"), thickness), profile.unit)


def revolution_outline(
    profile: Curve,
    axis: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    *,
    thickness: float | None = None,
    open: str | None = None,
) -> Outline:
    """The half section of the solid that `profile` bounds about an axis, which is given as for `revolution`.

    An open profile is closed to the axis with flat caps; a closed one gives a ring.

    Args:
        thickness: Leave only a wall this thick, inside the profile.
        open: Which ends of that vessel have no lid: "top" (the default), "bottom", "both" or "none".
    """
    placed, through, direction = _about_axis(profile, axis, origin)
    options = _values.options("revolve", {"thickness": thickness, "open": open})
    return _outline(_core.revolution_outline(placed._core, through, direction, options), profile.unit)


def revolution_pieces(profile: Curve, axis: ArrayLike | None = None, origin: ArrayLike | None = None) -> list[Curve]:
    """The smooth pieces of `profile` that sweep a sheet, with ends that are a hair off the axis put on it."""
    placed, through, direction = _about_axis(profile, axis, origin)
    return [placed._like(piece, True) for piece in _core.revolution_pieces(placed._core, through, direction)]
