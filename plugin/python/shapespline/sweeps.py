"""A profile carried along a path."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from numpy.typing import ArrayLike

from . import _core, _values
from ._core import Body as CoreBody
from ._values import Numbers, Triple
from .conics import circle
from .curves import Curve, _core_of
from .edit import scaling, transform
from .errors import InputError, _warn
from .measured import CleaningReport
from .points import PointsLike, _as_points
from .surfaces import Surface


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Surface):
    """The surface from `sweep`. Its solid closes an open profile with a line."""

    path: Curve = field(kw_only=True)
    profile: Curve = field(kw_only=True)
    """In the unit of the path."""
    _radius: float | None = field(kw_only=True)
    _frame: tuple[Triple | None, float | None] = field(kw_only=True)  # the normal and the tolerance

    @property
    def cleaning(self) -> CleaningReport | None:
        """That of the path."""
        return self.path.cleaning

    def _body(self, options: dict[str, Any]) -> CoreBody:
        profile = self.profile._core if self._radius is None else self._radius
        return _core.swept(self.path._core, profile, *self._frame, _values.options("sweep", options))


def sweep(
    path: Curve,
    profile: Curve | PointsLike | None = None,
    *,
    radius: float | None = None,
    normal: ArrayLike | None = None,
    tolerance: float | None = None,
    profile_corners: Numbers = None,
    profile_open: bool | None = None,
    corner_angle: float | None = None,
) -> Sweep:
    """Carries a profile along `path` without twisting it: u is the path's parameter, v the profile's.

    Args:
        profile: One in the xy plane has its origin put on the path; any other must lie across the path's start.
            Points make a closed curve of the path's family.
        radius: Sweep a circle instead.
        normal: Where the profile's x points at the start. Default: its y is as near to +z as it can be.
        tolerance: How far the surface may be from the true sweep. Default: 1e-5 of the profile's reach.
        profile_corners: The sharp ones of the profile's points, counted from 1; or "auto".
        profile_open: Do not close the profile's points.
        corner_angle: For profile_corners="auto": the turn in degrees above which a point is sharp.
    """
    core = _core_of(path, "the path")
    if (profile is None) == (radius is None):
        raise InputError("sweep needs either a profile or a radius")
    shape = {"profile_corners": profile_corners, "profile_open": profile_open, "corner_angle": corner_angle}
    if profile is not None and not isinstance(profile, Curve):
        source = _as_points(profile, "curve")
        made = _core.make_profile(source._file(), _values.options("sweep", {"family": path.family, **shape}))
        _warn(f"profile: {warning}" for warning in made.warnings())
        section = Curve(made, unit=source.unit)
    elif any(value is not None for value in shape.values()):
        raise InputError(
            "the profile options "
            + ("do not apply to a radius" if profile is None else "apply only to a profile of points")
        )
    else:
        section = circle((0, 0), radius or 0) if profile is None else profile
    if section.unit not in (None, path.unit or "mm"):
        ratio = _core.millimetres(section.unit or "mm") / _core.millimetres(path.unit or "mm")
        section = replace(transform(section, scaling(ratio)), unit=path.unit)
    start = None if normal is None else path._vector(normal, "the normal")
    (swept,) = _core.sweep(core, [section._core], start, tolerance)
    size = None if radius is None else float(radius)
    notes = tuple(swept.warnings())
    return Sweep(swept, path.unit, notes, path=path, profile=section, _radius=size, _frame=(start, tolerance))
