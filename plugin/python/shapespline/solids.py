"""What a profile makes by a rigid motion: surfaces of revolution and extrusion, and their solids."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._core import Body as CoreBody
from ._hosts import Builder
from ._values import Triple
from .bodies import Solid as Solid
from .curves import Curve, _core_of
from .errors import InputError
from .interpolate import _cleaned_about
from .measured import CleaningReport
from .outlines import Outline as Outline  # stored pickles look for it, and for Solid, in this module
from .outlines import _outline
from .outlines import outline as outline
from .surfaces import Surface


@dataclass(frozen=True, eq=False, repr=False)
class Revolution(Surface):
    """The exact surface that a profile sweeps about an axis. u is the profile's parameter, v the angle in radians."""

    profile: Curve = field(kw_only=True)
    """As it lies in space."""
    axis: Triple = field(kw_only=True)
    origin: Triple = field(kw_only=True)
    angle: float = field(kw_only=True)

    @property
    def cleaning(self) -> CleaningReport | None:
        """That of the profile."""
        return self.profile.cleaning

    def solid(
        self,
        *,
        thickness: float | None = None,
        open: str | None = None,
        nurbs: bool | None = None,
        sheet: bool | None = None,
        conversion: str | None = None,
        tolerance: float | None = None,
        no_verify: bool | None = None,
    ) -> Solid:
        """The solid that it bounds, or with a `thickness` a vessel, as for `revolution_outline`.

        `nurbs` makes exact B-spline faces in place of surfaces of revolution. For the rest, see `Surface.solid`.
        """
        return self._solid(locals())

    def _body(self, options: dict[str, Any]) -> CoreBody:
        request = _values.options("revolve", {**options, "angle": self.angle})
        return _core.revolved(self.profile._core, self.origin, self.axis, request)

    def _section(self, options: dict[str, Any]) -> Outline:
        request = _values.options("revolve", options)
        return _outline(_core.revolution_outline(self.profile._core, self.origin, self.axis, request), self.unit)

    def _build(self, builder: Builder) -> Any:
        pieces = _core.revolution_pieces(self.profile._core, self.origin, self.axis)
        surfaces = [_core.revolution(piece, self.origin, self.axis, self.angle) for piece in pieces]
        return builder.body(_core.sheet_of(surfaces, builder.request))


@dataclass(frozen=True, eq=False, repr=False)
class Extrusion(Surface):
    """profile(u) + v · offset, for v from 0 to 1."""

    profile: Curve = field(kw_only=True)
    offset: Triple = field(kw_only=True)

    @property
    def cleaning(self) -> CleaningReport | None:
        """That of the profile."""
        return self.profile.cleaning

    def _body(self, options: dict[str, Any]) -> CoreBody:
        return _core.extruded(self.profile._core, self.offset, _values.options("extrude", options))

    def _section(self, options: dict[str, Any]) -> Outline:
        return outline(self.profile, thickness=options.get("thickness"))


def default_axis(profile: Curve) -> Triple:
    """What `revolution` turns `profile` about unless told otherwise: z, or y if it was made with plane="xy"."""
    _core_of(profile, "the profile")
    return _values.options("revolve", {"plane": profile._plane or None}).axis()


def _about_axis(profile: Curve, axis: ArrayLike | None, origin: ArrayLike | None) -> tuple[Curve, Triple, Triple]:
    """The profile as it lies for turning, and the origin and the direction of the axis."""
    core = _core_of(profile, "the profile")
    is_named = axis is None or isinstance(axis, str)
    request = _values.options("revolve", {"axis": axis if is_named else None, "plane": profile._plane or None})
    direction = request.axis() if axis is None or is_named else profile._vector(axis, "the axis")
    if profile._plane is not None:
        plane, columns = request.columns(direction, profile._radius if is_named and origin is None else None)
        images = np.zeros((4, 3))
        images[:3] = _values.plane_axes(profile._plane).T @ columns.reshape(4, 3)[:3]
        if not np.array_equal(images[:3], np.eye(3)):
            moved = profile._origin and profile._origin.after(images)
            profile = Curve(_core.transform_curve(core, images), plane, profile.unit, profile.warnings, _origin=moved)
    through = (0.0, 0.0, 0.0) if origin is None else profile._vector(origin, "the origin")
    return _cleaned_about(profile, through, direction), through, direction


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
    if reach.ndim > 0:
        if direction is not None:
            raise InputError("an offset has its own direction; give a length, or leave out direction")
        offset = profile._vector(reach, "the offset")
    else:
        if direction is None and profile._plane is not None:
            direction = _values.plane_axes(profile._plane)[2]
        along = None if direction is None else profile._vector(direction, "the direction")
        offset = _core.extrusion_offset(core, float(reach), along)
    return Extrusion(_core.extrusion(core, offset), profile.unit, profile.warnings, profile=profile, offset=offset)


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
