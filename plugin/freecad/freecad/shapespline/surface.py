"""The parametric surface: through a grid of points, or through section curves."""

import os
from contextlib import suppress
from typing import Any

import numpy as np
import Part

import shapespline as ss

from . import sources
from .curve import placed_spline
from .feature import Built, Feature, check_applicable, configure, creating
from .properties import Array, DocumentObject, Property, array, vectors
from .spline_options import CORNER_ANGLE, SHARED, Direction, as_properties, own_properties

_GRID = (
    *sources.POINTS,
    Property("RowLengths", "IntegerList", "Points", "The points in each row. U runs from row to row, V along a row"),
    *sources.FILE,
    Property("Grid", "String", "Source file", "Rows x columns, as in 12x30, to cut a flat list of points"),
)
_LOFT = (
    Property("Sections", "LinkListGlobal", "Sections", "The curves to pass through. U runs from one to the next"),
    Property("Align", "Bool", "Sections", "Turn the sections' starts and directions so that nothing twists", True),
    Property("Solid", "Bool", "Sections", "Put flat lids on the first and the last of closed sections"),
)
_FOR_BOTH = ("family", "control", "corner_angle")


class Surface(Feature):
    """Its shape is a face, a shell if it has creases, or a solid."""

    properties = (*_GRID, *_LOFT, *SHARED, *own_properties("U"), *own_properties("V"), CORNER_ANGLE)

    def directions(self, obj: DocumentObject) -> list[Direction]:
        return [Direction(obj, suffix) for suffix in ("U" if obj.Sections else "UV")]

    def hidden(self, obj: DocumentObject) -> set[str]:
        along, across = Direction(obj, "U").hidden(), Direction(obj, "V").hidden()
        if obj.Sections:
            return along | {entry.name for entry in (*_GRID, *own_properties("V"))}
        names = (along | across) - ({"CornerAngle"} - (along & across))
        names |= sources.hidden_file_properties(obj)
        if not is_loft(obj):
            names |= {"Align", "Solid"}
        if not obj.PointFile:
            names.add("Grid")
        if obj.Family != "eh" or obj.TangentsV != "given":
            names.add("GivenTangents")
        return names

    def smoothest_alpha(self, obj: DocumentObject, direction: Direction) -> float:
        spline = _spline_with(obj, _combined({each: each.layout_keywords() for each in self.directions(obj)}))
        return float(_side(spline, direction).alpha[0])

    def _build(self, obj: DocumentObject) -> Built:
        _fetch_points(obj)
        directions = self.directions(obj)
        layout = _combined({each: each.layout_keywords() for each in directions})
        plain = _spline_with(obj, layout) if any(each.offsets() for each in directions) else None
        shaping = {each: each.shape_keywords(_side(plain, each).segments if plain else 0) for each in directions}
        spline = _spline_with(obj, layout | _combined(shaping))
        shape = spline.to_freecad(conversion=obj.Conversion if obj.Family == "alpha-b" else None)
        notes = [note for each in directions for note in each.warnings(_side(spline, each).segments)]
        if is_loft(obj) and obj.Solid:
            shape = _solid(spline, shape, [] if obj.Sections else obj.RowLengths)
        return Built(shape, spline, (*obj.FileWarnings, *spline.warnings, *notes))


def _fetch_points(obj: DocumentObject) -> None:
    if not obj.Sections:
        sources.read_if_due(obj)


def _side(spline: ss.Surface, direction: Direction) -> ss.SurfaceDirection:
    return spline.u if direction.suffix == "U" else spline.v


def _combined(keywords: dict[Direction, dict[str, Any]]) -> dict[str, Any]:
    return {
        name if name in _FOR_BOTH else f"{name}_{direction.suffix.lower()}": value
        for direction, own in keywords.items()
        for name, value in own.items()
    }


def rows_of(obj: DocumentObject, name: str = "Points") -> tuple[Array, ...]:
    """Return the points, or their tangents, row by row."""
    points, lengths = array(getattr(obj, name)), obj.RowLengths
    if not len(points):
        raise ss.InputError(f"the surface has no {name}; give them, or a PointFile, or Sections")
    if sum(lengths) != len(points) or min(lengths) < 1:
        raise ss.InputError(f"RowLengths must share the {len(points)} {name} out among the rows, and is {lengths}")
    return tuple(np.split(points, np.cumsum(lengths)[:-1]))


def is_loft(obj: DocumentObject) -> bool:
    """Tell whether the surface passes through sections: curves, or rows that are too unlike to form a grid."""
    return bool(obj.Sections) or len(set(obj.RowLengths)) > 1


def _spline_with(obj: DocumentObject, keywords: dict[str, Any]) -> ss.Surface:
    if obj.Sections:
        return ss.loft([placed_spline(section, obj) for section in obj.Sections], no_align=not obj.Align, **keywords)
    points = ss.Points(rows_of(obj), rows_of(obj, "GivenTangents") if keywords.get("tangents_v") == "given" else ())
    return ss.loft(points, no_align=not obj.Align, **keywords) if is_loft(obj) else ss.surface(points, **keywords)


def _solid(spline: ss.Surface, sheet: Any, row_lengths: list[int]) -> Any:
    if not spline.v.closed:
        raise ss.InputError("a solid needs closed sections; close them, or switch Solid off")
    faces = sheet.Faces
    for place, end in () if spline.u.closed else (("first", 0), ("last", -1)):
        if row_lengths and row_lengths[end] == 1:  # an apex needs no lid
            continue
        rim = spline.curve_at_u(spline.u.domain[end])
        if ss.plane_of(rim) is None:
            raise ss.InputError(f"the {place} section is not planar, so it has no flat lid; switch Solid off")
        faces.append(ss.outline(rim).to_freecad())
    crossing = ss.self_intersection(spline, capped=not spline.u.closed)
    if crossing is not None:
        place = ", ".join(f"{value:.4g}" for value in crossing)
        raise ss.GeometryError(f"the surface crosses itself at ({place}); check the order of the sections")
    sewn = Part.Compound(faces)
    sewn.sewShape()
    solid = Part.Solid(sewn.Shells[0]) if len(sewn.Shells) == 1 else None
    if solid is None or len(solid.Faces) != len(faces) or not solid.Shells[0].isClosed() or not solid.isValid():
        raise ss.GeometryError("FreeCAD cannot join the faces into a valid solid; switch Solid off to look at them")
    return solid


def make_surface(source: Any, *, name: str = "Surface", document: Any = None, **options: Any) -> DocumentObject:
    """Add a surface to `document`, by default the active one. Errors are handled as by `make_curve`.

    Args:
        source: Rows of points; the path of a file of them, which stays linked; or a list of curves, as sections.
            Rows of unequal length are sections too.
        options: Properties, spelt as the keywords of `shapespline.surface`. Without _u or _v, a keyword is for both
            directions of rows of points, and for the direction from curve to curve.
    """
    origin: dict[str, Any]
    if isinstance(source, str | os.PathLike):
        origin = {"PointFile": os.path.abspath(source)}
    elif isinstance(source, list | tuple) and source and all(hasattr(item, "Document") for item in source):
        origin, document = {"Sections": list(source)}, document or source[0].Document
    else:
        rows = [vectors(row) for row in (source.blocks if isinstance(source, ss.Points) else source)]
        origin = {"Points": [point for row in rows for point in row], "RowLengths": [len(row) for row in rows]}
    if isinstance(options.get("grid"), tuple | list):
        options["grid"] = "x".join(map(str, options["grid"]))
    values = as_properties(options, ("U",) if "Sections" in origin else ("U", "V"))

    with creating(Surface(), "Part::FeaturePython", name, document) as obj:
        configure(obj, origin | values)
        if isinstance(source, ss.Points):
            sources.take(obj, source)
        with suppress(ss.Error):
            _fetch_points(obj)
            configure(obj, values)  # they overrule what a file brought
        for direction in obj.Proxy.directions(obj):
            if obj.Family == "alpha-b" and direction.name("Alpha") not in values:
                obj.Proxy.reset_alpha(obj, direction)
        check_applicable(obj, values)
    return obj
