"""The curves of a DXF drawing, or the loops of a point file that has several."""

import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import shapespline as ss

from .copies import REMEMBERED, in_millimetres, packed, unpacked
from .feature import Built, create, quietly
from .measured import ARCS, ARCS_REPORT, SMOOTH, hidden_cleaning, made
from .options import keywords_for, option
from .properties import DocumentObject, Property, assign
from .sources import GAP, LAYER, PARSING, POINT_FILE, READING, located, millimetres
from .spline_options import as_properties
from .wire import Wire, as_wires, plane_placement

_OF_DRAWING = (
    GAP,
    option("curve", "tolerance", "Source file", help="Of splines that must be fitted; 0: the library's"),
)
_OF_POINTS = (
    option("curve", "closed", "Spline"),
    Property("AutoCorners", "Bool", "Spline", "Make a corner wherever the polygon turns sharply"),
    option("curve", "corner-angle", "Spline", kind="Angle"),
)


class Drawing(Wire):
    """Its shape is a wire, or a compound of them. It keeps the file's content, and so needs the file only to reload."""

    properties = (
        POINT_FILE,
        *(entry for entry in READING if entry.name != "FileWarnings"),
        LAYER,
        *_OF_DRAWING,
        Property("Content", "String", "Source file", "A copy of the file", output=True),
        Property("IsDxf", "Bool", "Source file", "It is a drawing, not a point file", output=True),
        Property("RadiusInY", "Bool", "Source file", "The file calls its second coordinate a radius", output=True),
        *_OF_POINTS,
        *SMOOTH,
        ARCS,
        Property("MaxError", "Float", "Result", "From the farthest part of what was given, in mm", output=True),
        Property("CurveCount", "Integer", "Result", "How many curves there are", output=True),
        *ARCS_REPORT,
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        names = {"LoadedWith", "Content", "IsDxf", "RadiusInY"}
        if obj.IsDxf:
            return names | {entry.name for entry in (*PARSING, *_OF_POINTS, *SMOOTH, ARCS)}
        names |= hidden_cleaning(obj) | {entry.name for entry in (LAYER, *_OF_DRAWING)}
        return names if obj.AutoCorners else names | {"CornerAngle"}

    def is_flat(self, obj: DocumentObject) -> bool:
        try:
            return _is_flat(self._points(obj))
        except ss.Error:
            return True

    def _points(self, obj: DocumentObject) -> ss.Points:
        return unpacked(obj.Content, "curve", **keywords_for(obj, (*PARSING, LAYER), self.hidden(obj)))

    def splines(self, obj: DocumentObject) -> list[ss.Curve]:
        points, hidden = self._points(obj), self.hidden(obj)
        factor = millimetres(obj, points.unit or "mm")
        keywords = keywords_for(obj, (*_OF_DRAWING, *_OF_POINTS), hidden)
        if obj.IsDxf:
            return _chained(points, factor, **keywords)
        with quietly():
            keywords |= {"corners": "auto"} if obj.AutoCorners else {}
            return made(obj, ss.read_curves, in_millimetres(points, factor), keywords)

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        if hasattr(obj, "positionBySupport"):
            obj.positionBySupport()
        _copy_if_due(obj)
        curves = self.splines(obj)
        reports = [curve.cleaning for curve in curves if curve.cleaning]
        measures = {
            "MaxError": max(curve.max_error for curve in curves),
            "CurveCount": len(curves),
            "LineCount": sum(report.lines for report in reports),
            "ArcCount": sum(report.arcs for report in reports),
        }
        notes = tuple(dict.fromkeys(warning for curve in curves for warning in curve.warnings))
        return Built(as_wires(curves), curves, notes, measures)


@lru_cache(REMEMBERED)
def _chained(points: ss.Points, factor: float, **keywords: Any) -> list[ss.Curve]:
    with quietly():
        return ss.read_curves(in_millimetres(points, factor), **keywords)


def _is_flat(points: ss.Points) -> bool:
    return points.dimension == 2 or not (points.drawing or points.blocks[0][:, 2:].any())


def _copy_if_due(obj: DocumentObject) -> None:
    """A file that cannot be read leaves the copy as it was."""
    if not obj.PointFile or obj.LoadedWith == obj.PointFile:
        return
    path = located(obj, obj.PointFile)
    reading = [LAYER] if path.suffix.lower() == ".dxf" else PARSING
    with quietly():
        points = ss.read_points(path, layout="curve", **keywords_for(obj, reading))
    content = points.drawing.content if points.drawing else path.read_bytes()
    values = {"Content": packed(path.name, content), "IsDxf": bool(points.drawing), "RadiusInY": points.radius == 1}
    assign(obj, values | {"LoadedWith": obj.PointFile})


def layers_of(obj: DocumentObject) -> tuple[str, ...]:
    """Return every layer of the drawing that has curves, read or not."""
    try:
        drawing = unpacked(obj.Content, "curve").drawing if obj.IsDxf else None
    except ss.Error:
        return ()
    return drawing.layers if drawing else ()


def loop_count(points: ss.Points) -> int:
    """Return how many curves the library makes of a list of points."""
    try:
        with quietly():
            return len(ss.read_curves(points, no_verify=True))
    except ss.Error:
        return 1


def make_drawing(
    path: str | os.PathLike[str],
    *,
    plane: str | None = None,
    name: str = "Drawing",
    document: Any = None,
    **options: Any,
) -> DocumentObject:
    """Add the curves of a DXF drawing, or the loops of a point file. Errors are handled as by `make_curve`.

    Args:
        path: The file, which stays linked.
        plane: "xy", "xz" or "yz": sets the placement.
        options: unit and scale; for a drawing layer, gap and tolerance; for a point file columns, decimal, closed,
            corners="auto", corner_angle, smooth and arcs.
    """
    placement, flat = plane_placement(plane, False), True
    with suppress(ss.Error), quietly():
        reading = {keyword: options.get(keyword) for keyword in ("columns", "decimal", "layer")}
        flat = _is_flat(ss.read_points(path, layout="curve", **reading))

    def prepare(obj: DocumentObject) -> None:
        obj.Placement, obj.IsDxf = placement, Path(path).suffix.lower() == ".dxf"
        with suppress(ss.Error):
            _copy_if_due(obj)

    inputs = {"PointFile": os.path.abspath(path)}
    return create(Drawing(), name, document, inputs, as_properties(options), prepare, flat)
