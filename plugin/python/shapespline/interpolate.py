"""Curves through points."""

from __future__ import annotations

import dataclasses
from typing import Any

from numpy.typing import ArrayLike

from . import _core, _values
from ._values import UNSTATED, Numbers
from .curves import Curve, _core_of
from .errors import InputError, _warn
from .points import Points, PointsLike, _as_points

_JOINS = ("c1", "g1", "c2", "g2")


def curve(
    points: PointsLike,
    *,
    family: str | None = None,
    control: bool | None = None,
    alpha: Numbers = None,
    lam: Numbers = None,
    mu: Numbers = None,
    knots: Numbers = None,
    tangents: Numbers = None,
    ends: str | None = None,
    start_tangent: Numbers = None,
    end_tangent: Numbers = None,
    closed: bool | None = None,
    corners: Numbers = None,
    optimize: str | None = None,
    no_overshoot: bool | None = None,
    corner_angle: float | None = None,
    scale: float | None = None,
    unit: str | None = None,
    plane: str | None = None,
    no_verify: bool | None = None,
) -> Curve:
    """The spline through every point. An option that does not apply to the family is an InputError.

    Points that end where they start make a closed curve, unless `closed` is False or an option is about the ends.

    Args:
        points: An array of shape (n, 2) or (n, 3), the result of `read_points`, or a path.
        family: "eh" (the default), "catmull-rom" or "alpha-b".
        control: The points are control points, as in the papers (catmull-rom, alpha-b).
        alpha: catmull-rom: one value or one per segment (default 0). alpha-b: 0.3 to 0.5 (default: the smoothest).
        lam: eh: λ, which shifts each segment along its chord. One value or one per segment (default 0).
        mu: eh: μ; above 0 swells each segment, below 0 flattens it. One value or one per segment (default 0).
        knots: "centripetal" (the default), "chord", "uniform"; "x", "y" or "z" for a function of that coordinate; or
            the parameter of each point, and one more if closed.
        tangents: eh: "c2" (the default), "local", or an array with one for each point.
        ends: "not-a-knot", "parabola", "natural", "reflect" or "duplicate"; it holds at corners too.
        start_tangent: The tangent at the first point.
        end_tangent: The tangent at the last point.
        closed: Join the last point to the first, smoothly.
        corners: The sharp points, counted from 1 as on the command line; or "auto".
        optimize: Choose the shape parameters: "stretch", "strain", "jerk", "shape", "monotonicity" or "fair".
        no_overshoot: Guarantee that each coordinate stays between its neighbouring values.
        corner_angle: For corners="auto": the turn in degrees above which a point is sharp (default 60).
        scale: Multiply the points by this.
        unit: "mm", "cm", "m", "in" or "ft". Default: what the file says. Hosts get millimetres.
        plane: Where two-column points lie: "xy" (the default), "xz" or "yz".
        no_verify: Skip the search for a place where the curve crosses itself.
    """
    keywords = dict(locals())
    source = _as_points(keywords.pop("points"), "curve")
    made = _curve(source, keywords)
    _warn(made.warnings[len(source.warnings) :])
    return made


def _curve(source: Points, keywords: dict[str, Any]) -> Curve:
    tangents = keywords.get("tangents")
    if tangents is not None and not isinstance(tangents, str):
        given = _values.coordinates(tangents, "the tangents", 2)
        if given.shape != source.blocks[0].shape:
            raise InputError(f"the tangents have the shape {given.shape}; they need {source.blocks[0].shape}")
        source = dataclasses.replace(source, tangents=(given,))
        keywords = {**keywords, "tangents": "given"}
    options = _values.options("curve", keywords)
    core = _core.make_curve(source._file(), options)
    own = core.warnings() if options.flag("no-verify") else _core.warnings_about(core)
    stated, notes = _unit([source], keywords.get("unit"))
    made = Curve(core, _plane_name(options) if source.dimension == 2 else None, stated)
    if options.has("start-tangent") or options.has("end-tangent"):
        made = made._like(core, may_leave_plane=True)
    return Curve(core, made._plane, stated, (*source.warnings, *notes, *own), source.radius)


def _plane_name(options: _core.Options) -> str:
    planes = ["xy", "xz", "yz"]
    chosen = options.choice("plane", planes)
    return UNSTATED if chosen is None else planes[chosen]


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
    for name, group in _core.option_names("curve"):
        if group != "Spline" and name.replace("-", "_") in options:
            raise InputError(f"{name} does not apply to a continuation")
    onward = _values.in_space(_values.coordinates(points, "the points", 2), first._plane)
    settings = _values.options("curve", {**options, "plane": first._plane or None})
    joined = _core.continue_curve(core, onward, _JOINS.index(join.lower()), 3 if first._plane is None else 2, settings)
    _warn(joined.warnings())
    return first._like(joined, may_leave_plane=True)
