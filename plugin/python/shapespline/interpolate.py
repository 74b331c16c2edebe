"""Curves through points."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._values import Triple
from .curves import Curve, _core_of
from .edit import transform
from .errors import InputError, _warn
from .measured import Progress, _Origin
from .options import _takes_options, options_of
from .points import Points, PointsLike, _as_points

_JOINS = ("c1", "g1", "c2", "g2")


@_takes_options("curve", "scale", "unit", "plane", "no-verify")
def curve(points: PointsLike, *, progress: Progress = None, **options: Any) -> Curve:
    """The spline through every point, or with `smooth` or `arcs` near it.

    An option that does not apply is an InputError. Points that end where they start make a closed curve, unless
    `closed` is False or an option is about the ends.
    An option takes a word, a number or a sequence. `knots` may be the parameter of each point, and one more if closed;
    `tangents` may be an array with one for each point, and `corner_tangents` one with two for each corner. Hosts get
    millimetres, whatever the `unit`.

    Args:
        points: An array of shape (n, 2) or (n, 3), the result of `read_points`, or a path.
        progress: Called during `smooth` and `arcs` with the share that is done, and with 1 at the end.
    """
    source = _as_points(points, "curve")
    made = _curve(source, options, progress)
    _warn(made.warnings[len(source.warnings) :])
    return made


def _curve(
    source: Points, keywords: dict[str, Any], progress: Progress = None, axis: tuple[Triple, Triple] | None = None
) -> Curve:
    tangents = keywords.get("tangents")
    if tangents is not None and not isinstance(tangents, str):
        given = _values.coordinates(tangents, "the tangents", 2)
        if given.shape != source.blocks[0].shape:
            raise InputError(f"the tangents have the shape {given.shape}; they need {source.blocks[0].shape}")
        source = dataclasses.replace(source, tangents=(given,))
        keywords = {**keywords, "tangents": "given"}
    keywords = _values.texts(keywords)
    options = _values.options("curve", keywords)
    core = _core.make_curve(source._file(), options, progress, axis)
    own = core.warnings() if options.no_verify else _core.warnings_about(core)
    stated, notes = _unit([source], keywords.get("unit"))
    made = Curve(core, options.plane() if source.dimension == 2 else None, stated)
    if any(keywords.get(name) is not None for name in ("start_tangent", "end_tangent", "corner_tangents")):
        made = made._like(core, may_leave_plane=True)
    origin = None
    if made.cleaning:  # copies, since the caller may change the arrays
        blocks, given_tangents = tuple(map(np.array, source.blocks)), tuple(map(np.array, source.tangents))
        origin = _Origin(
            dataclasses.replace(source, blocks=blocks, tangents=given_tangents, _text=None), keywords, np.eye(4)
        )
    return Curve(core, made._plane, stated, (*source.warnings, *notes, *own), source.radius, _origin=origin)


def _cleaned_about(profile: Curve, through: Triple, direction: Triple) -> Curve:
    """Cleaned again for this axis if that can put an end, or the centre of an arc, on it, as the command does."""
    origin, report, up = profile._origin, profile.cleaning, np.array(direction)
    if origin is None or report is None or not 0 < np.linalg.norm(up) < np.inf:
        return profile
    ends = _values.in_space(profile(profile.domain)) - through
    radii = np.linalg.norm(np.cross(ends, up), axis=1) / np.linalg.norm(up)
    if not report.arcs and (profile.closed or not ((radii > 0) & (radii <= report.tolerance)).any()):
        return profile
    back = np.linalg.inv(origin.moved)[:3]
    axis = _values.vector(back @ (*through, 1), "the origin"), _values.vector(back @ (*direction, 0), "the axis")
    again = _curve(origin.points, {**origin.keywords, "no_verify": True}, axis=axis)
    return dataclasses.replace(profile, _core=transform(again, origin.moved)._core, _origin=None)


def _unit(sources: list[Points], unit: str | None) -> tuple[str | None, list[str]]:
    """The unit of the numbers, and a warning for each file that names another than the option."""
    named = [source.unit for source in sources if source.unit]
    if unit is None:
        return named[0] if named else None, []
    unit = _core.unit_name(unit)
    return unit, [f"the file says {own}, but its numbers are taken as {unit}" for own in named if own != unit]


def continue_curve(first: Curve, points: ArrayLike, join: str = "g2", **options: Any) -> Curve:
    """The EH curve that starts where `first` ends, on the parameter where it ends, and goes on through `points`.

    Args:
        join: "c1" and "c2" match derivatives. "g1" and "g2" match direction and curvature, at the speed that suits
            the points.
        options: The spline options of `curve`. Per-segment ones count the segment from the joint too.
    """
    core = _core_of(first, "first")
    if str(join).lower() not in _JOINS:
        raise InputError(f'join cannot be "{join}"; it takes c1, g1, c2 or g2')
    for row in options_of("curve"):
        if row.group != "Spline" and row.keyword in options:
            raise InputError(f"{row.name} does not apply to a continuation")
    onward = _values.in_space(_values.coordinates(points, "the points", 2), first._plane)
    settings = _values.options("curve", {**options, "plane": first._plane or None})
    joined = _core.continue_curve(core, onward, _JOINS.index(join.lower()), 3 if first._plane is None else 2, settings)
    _warn(joined.warnings())
    return first._like(joined, may_leave_plane=True)
