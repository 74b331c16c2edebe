"""Surfaces through grids and sections, and along paths."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _values
from ._values import Array, Numbers
from .conics import circle
from .curves import Curve, _core_of
from .edit import scaling, transform, translation
from .errors import InputError, _warn
from .interpolate import _curve, _plane_name, _unit
from .points import Points, PointsLike, _as_points
from .surfaces import Surface

_FILES = (Points, str, os.PathLike)


def _finished(core: _core.Surface, sources: list[Points], unit: str | None) -> Surface:
    stated, notes = _unit(sources, unit)
    notes += core.warnings()
    _warn(notes)
    return Surface(core, stated, (*(warning for source in sources for warning in source.warnings), *notes))


def _grid(values: Any, name: str) -> Array:
    array = _values.floats(values, name)
    if array.ndim != 3 or array.shape[2] != 3:
        raise InputError(f"{name} must be of shape (rows, columns, 3), and the shape is {array.shape}")
    return array


def surface(
    grid: PointsLike,
    *,
    du: ArrayLike | None = None,
    dv: ArrayLike | None = None,
    twists: ArrayLike | None = None,
    family: str | None = None,
    control: bool | None = None,
    alpha: Numbers = None,
    lam: Numbers = None,
    mu: Numbers = None,
    knots: Numbers = None,
    tangents: str | None = None,
    ends: str | None = None,
    start_tangent: Numbers = None,
    end_tangent: Numbers = None,
    corners: Numbers = None,
    optimize: str | None = None,
    no_overshoot: bool | None = None,
    corner_angle: float | None = None,
    scale: float | None = None,
    unit: str | None = None,
    family_u: str | None = None,
    family_v: str | None = None,
    control_u: bool | None = None,
    control_v: bool | None = None,
    alpha_u: Numbers = None,
    alpha_v: Numbers = None,
    lam_u: Numbers = None,
    lam_v: Numbers = None,
    mu_u: Numbers = None,
    mu_v: Numbers = None,
    knots_u: Numbers = None,
    knots_v: Numbers = None,
    tangents_u: str | None = None,
    tangents_v: str | None = None,
    ends_u: str | None = None,
    ends_v: str | None = None,
    start_tangent_u: Numbers = None,
    start_tangent_v: Numbers = None,
    end_tangent_u: Numbers = None,
    end_tangent_v: Numbers = None,
    closed_u: bool | None = None,
    closed_v: bool | None = None,
    corners_u: Numbers = None,
    corners_v: Numbers = None,
    optimize_u: str | None = None,
    optimize_v: str | None = None,
    no_overshoot_u: bool | None = None,
    no_overshoot_v: bool | None = None,
) -> Surface:
    """The surface through a grid of points. u runs from row to row, v along a row.

    The options are those of `curve`, for both directions; with _u or _v they are for that one, and win.

    Args:
        grid: An array of shape (rows, columns, 3), the result of `read_points`, or a path.
        du: eh: the derivative by u at each point. The knots of u then default to uniform.
        dv: The same for v.
        twists: The mixed derivatives; they need both `du` and `dv`.
    """
    keywords = dict(locals())
    for name in ("grid", "du", "dv", "twists"):
        del keywords[name]
    source = _as_points(grid, "grid") if isinstance(grid, _FILES) else Points(tuple(_grid(grid, "the grid")))
    if not source.blocks:
        raise InputError("the grid has no rows")
    options = _values.options("surface", keywords)
    if du is None and dv is None and twists is None:
        return _finished(_core.make_surface(source._file(), options), [source], unit)
    along = (source.tangents or None) if dv is None else dv
    given = {"the grid": source.blocks, "du": du, "dv": along, "twists": twists}
    rows = [[] if values is None else list(_grid(values, name)) for name, values in given.items()]
    return _finished(_core.hermite_surface(rows[0], rows[1], rows[2], rows[3], options), [source], unit)


def loft(
    sections: Iterable[Curve | PointsLike] | PointsLike,
    *,
    at: Numbers = None,
    plane: str | None = None,
    no_align: bool | None = None,
    family: str | None = None,
    control: bool | None = None,
    alpha: Numbers = None,
    lam: Numbers = None,
    mu: Numbers = None,
    knots: Numbers = None,
    tangents: str | None = None,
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
    family_u: str | None = None,
    family_v: str | None = None,
    control_u: bool | None = None,
    control_v: bool | None = None,
    alpha_u: Numbers = None,
    alpha_v: Numbers = None,
    lam_u: Numbers = None,
    lam_v: Numbers = None,
    mu_u: Numbers = None,
    mu_v: Numbers = None,
    knots_u: Numbers = None,
    knots_v: Numbers = None,
    tangents_u: str | None = None,
    tangents_v: str | None = None,
    ends_u: str | None = None,
    ends_v: str | None = None,
    start_tangent_u: Numbers = None,
    start_tangent_v: Numbers = None,
    end_tangent_u: Numbers = None,
    end_tangent_v: Numbers = None,
    closed_u: bool | None = None,
    closed_v: bool | None = None,
    corners_u: Numbers = None,
    corners_v: Numbers = None,
    optimize_u: str | None = None,
    optimize_v: str | None = None,
    no_overshoot_u: bool | None = None,
    no_overshoot_v: bool | None = None,
) -> Surface:
    """The surface through sections: u runs from one to the next, v along them.

    Sections are all open or all closed, and may differ in points, start, direction and corners. The first and the
    last may be a single point. Curves are followed exactly; arrays of equal length are joined point to point.

    The options are those of `curve`; with _u they are for the spline along the loft, with _v for the sections.
    Plain `closed` and `corners` are for the sections; `family`, `control` and a knot rule for both; the rest for u.

    Args:
        sections: Curves, arrays, results of `read_points` or paths; or one file with several blocks.
        at: Where each two-column section lies, along the normal of `plane`.
        no_align: Take each section's start and direction as given.
    """
    keywords = dict(locals())
    del keywords["sections"]
    items = [sections] if isinstance(sections, _FILES) else sections
    if not isinstance(items, Iterable):
        raise InputError("the sections must be a sequence of curves or of arrays of points")
    parts = [item if isinstance(item, Curve) else _section(item) for item in items]
    options = _values.options("loft", keywords)
    sources = [part for part in parts if isinstance(part, Points)]
    if len(sources) < len(parts):
        return _loft_curves(parts, keywords, options)
    return _finished(_core.make_loft([source._file() for source in sources], options), sources, unit)


def _section(item: Any) -> Points:
    return _as_points(
        item if isinstance(item, _FILES) else np.atleast_2d(_values.floats(item, "a section")), "sections"
    )


def _blocks(source: Points) -> list[Points]:
    return [
        replace(source, blocks=(block,), tangents=source.tangents[i : i + 1], _text=None)
        for i, block in enumerate(source.blocks)
    ]


def _section_keywords(given: dict[str, Any], has_points: bool) -> dict[str, Any]:
    """The options of a loft as those of `curve`, for its sections that are not curves yet."""
    own = {name: value for name, value in given.items() if name in ("closed", "corners")}
    own |= {name.removesuffix("_v"): value for name, value in given.items() if name.endswith("_v")}
    if own and not has_points:
        raise InputError(f"{next(iter(own))} of the sections is already set by their curves; give it to curve instead")
    if "scale" in given:
        raise InputError("scale is for points; transform the curves instead")
    shared = {name: given.get(name) for name in ("family", "control")}
    if str(given.get("knots")) in ("centripetal", "chord", "uniform"):
        shared["knots"] = given["knots"]
    if "auto" in str(own.get("corners")):
        shared["corner_angle"] = given.get("corner_angle")
    return {**shared, **own, "no_verify": True}


def _loft_curves(items: list[Curve | Points], keywords: dict[str, Any], options: _core.Options) -> Surface:
    parts = [part for item in items for part in (_blocks(item) if isinstance(item, Points) else [item])]
    given = {name: value for name, value in keywords.items() if value is not None}
    spline = _section_keywords(given, any(isinstance(part, Points) and len(part) > 1 for part in parts))
    stations = options.numbers("at") or [0.0] * len(parts)
    if len(stations) != len(parts):
        raise InputError(f"at has {len(stations)} values for {len(parts)} sections; give one for each")
    planes = [part._plane for part in parts if isinstance(part, Curve)]
    if "at" in given and (None in planes or any(isinstance(part, Points) and part.dimension == 3 for part in parts)):
        raise InputError("at is for two-column sections, and these have three columns; leave it out")
    plane = _plane_name(options) or planes[0]
    if ("at" in given or "plane" in given) and any((own or "xy") != (plane or "xy") for own in planes):
        raise InputError("the curves are not all in the plane of the loft; give curve the same plane for each")
    unit = given.get("unit") or next((part.unit for part in parts if part.unit), None)

    curves = []
    apexes: dict[int, _values.Triple] = {}
    for position, (part, station) in enumerate(zip(parts, stations, strict=True)):
        ratio = 1 if "unit" in given else _unit_ratio(part.unit, unit)
        shift = station * _values.plane_axes(plane)[2]
        if isinstance(part, Points) and len(part) == 1 and position in (0, len(parts) - 1):
            apexes[position] = _values.vector(ratio * _values.in_space(part[0], plane) + shift, "an apex")
            continue
        if isinstance(part, Points):
            part = _curve(part, {**spline, "plane": (plane or None) if part.dimension == 2 else None})
        if ratio != 1 or station != 0:
            part = transform(part, translation(shift) @ scaling(ratio))
        curves.append(part._core)
    return _finished(_core.loft(curves, apexes.get(0), apexes.get(len(parts) - 1), options), [], unit)


def _unit_ratio(own: str | None, wanted: str | None) -> float:
    return _core.millimetres(own) / _core.millimetres(wanted) if own and wanted else 1


def sweep(
    path: Curve,
    profile: Curve | PointsLike | None = None,
    *,
    radius: float | None = None,
    normal: ArrayLike | None = None,
    tolerance: float | None = None,
    profile_corners: Numbers = None,
    profile_open: bool | None = None,
) -> Surface:
    """Carries a profile along `path` without twisting it: u is the path's parameter, v the profile's.

    Args:
        profile: One in the xy plane has its origin put on the path; any other must lie across the path's start.
            Points make a closed curve of the path's family.
        radius: Sweep a circle instead.
        normal: Where the profile's x points at the start. Default: its y is as near to +z as it can be.
        tolerance: How far the surface may be from the true sweep. Default: 1e-5 of the profile's reach.
        profile_corners: The sharp ones of the profile's points, counted from 1; or "auto".
        profile_open: Do not close the profile's points.
    """
    core = _core_of(path, "the path")
    if (profile is None) == (radius is None):
        raise InputError("sweep needs either a profile or a radius")
    shape = {"profile_corners": profile_corners, "profile_open": profile_open}
    if profile is not None and not isinstance(profile, Curve):
        source = _as_points(profile, "curve")
        made = _core.make_profile(source._file(), _values.options("sweep", {"family": path.family, **shape}))
        _warn(f"profile: {warning}" for warning in made.warnings())
        section = Curve(made, unit=source.unit)
    elif any(value is not None for value in shape.values()):
        raise InputError("the profile options apply only to a profile of points")
    else:
        section = circle((0, 0), radius or 0) if profile is None else profile
    ratio = _unit_ratio(section.unit, path.unit or "mm")
    section = section if ratio == 1 else transform(section, scaling(ratio))
    start = None if normal is None else path._vector(normal, "the normal")
    (swept,) = _core.sweep(core, [section._core], start, tolerance)
    return Surface(swept, path.unit, tuple(swept.warnings()))
