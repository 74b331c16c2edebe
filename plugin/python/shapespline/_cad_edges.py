"""The edges of a host's shape, as the functions and parameters that the kernel fits or as the pieces of a drawing."""

from __future__ import annotations

import importlib
import math
import sys
from collections.abc import Callable, Sequence
from typing import Any

from . import _core
from .errors import InputError


def _is_freecad(shape: Any) -> bool:
    return isinstance(shape, getattr(sys.modules.get("Part"), "Shape", ()))


def _ocp_shape(shape: Any) -> Any:
    """None unless it is of OCP, or of build123d or CadQuery, which wrap that."""
    inner = getattr(shape, "wrapped", shape)
    return inner if type(inner).__module__.startswith("OCP") and hasattr(inner, "ShapeType") else None


def is_shape(value: Any) -> bool:
    return _is_freecad(value) or _ocp_shape(value) is not None


def _of_ocp(edge: Any) -> _core.CadEdge:
    files = importlib.import_module("._ocp_files", __package__)
    curve = files.BRepAdaptor_Curve(edge)
    ends = curve.FirstParameter(), curve.LastParameter()
    first, last = reversed(ends) if files.is_reversed(edge) else ends
    classes = importlib.import_module("OCP.GeomAbs")
    knots, joints = (
        files.breaks(curve.NbIntervals, curve.Intervals, c) for c in (classes.GeomAbs_CN, classes.GeomAbs_C1)
    )
    return lambda u: curve.Value(u).Coord(), lambda u: curve.DN(u, 1).Coord(), first, last, knots, joints


def _of_freecad(edge: Any) -> _core.CadEdge:
    low, high = edge.ParameterRange
    curve, breaks = edge.Curve, []
    if hasattr(curve, "getKnots"):
        own = curve.getKnots()
        period = own[-1] - own[0]
        turns = range(math.floor((low - own[0]) / period), math.ceil((high - own[0]) / period))
        breaks = [
            (knot + turn * period, count >= curve.Degree)
            for turn in (turns if curve.isPeriodic() else [0])
            for knot, count in zip(own[:-1], curve.getMultiplicities(), strict=False)
        ]
    first, last = (high, low) if edge.Orientation == "Reversed" else (low, high)
    knots, joints = [knot for knot, _ in breaks], [knot for knot, sharp in breaks if sharp]
    return edge.valueAt, edge.derivative1At, first, last, knots, joints


def _once(edges: list[Any], key: Callable[[Any], int], same: Callable[[Any, Any], bool]) -> list[Any]:
    """In their order, without those that came before."""
    seen: dict[int, list[Any]] = {}
    kept = []
    for edge in edges:
        alike = seen.setdefault(key(edge), [])
        if not any(same(edge, other) for other in alike):
            alike.append(edge)
            kept.append(edge)
    return kept


def _edges(shape: Any) -> list[list[Any]]:
    """Those of its faces, and the loose ones."""
    if _is_freecad(shape):
        part = sys.modules["Part"]
        of_faces = [] if shape.isNull() else part.Compound(shape.Faces).Edges
        every = _once(of_faces + ([] if shape.isNull() else shape.Edges), part.Shape.hashCode, part.Shape.isSame)
        return [[edge for edge in edges if not edge.Degenerated] for edges in (of_faces, every[len(of_faces) :])]
    ocp, shape = importlib.import_module("._ocp", __package__), _ocp_shape(shape)
    of_faces = [edge for face in ocp.parts(shape, "Face") for edge in ocp.parts(face, "Edge")]
    groups = [_once(edges, hash, lambda a, b: a.IsSame(b)) for edges in (of_faces, ocp.parts(shape, "Edge", "Face"))]
    return [[edge for edge in edges if not ocp.BRep_Tool.Degenerated_s(edge)] for edges in groups]


def _conic(centre: Any, axes: Sequence[Any], radii: Sequence[float], ends: Sequence[float]) -> _core.Piece:
    a, b = (tuple(radius * x for x in axis) for axis, radius in zip(axes, radii, strict=True))
    return tuple(centre), a, b, *ends


def _freecad_piece(edge: Any) -> _core.Piece:
    part, curve, ends = sys.modules["Part"], edge.Curve, edge.ParameterRange
    if isinstance(curve, part.Line):
        return tuple(tuple(edge.valueAt(u)) for u in ends)
    if isinstance(curve, part.Circle | part.Ellipse):
        radii = (curve.Radius,) * 2 if isinstance(curve, part.Circle) else (curve.MajorRadius, curve.MinorRadius)
        return _conic(curve.Center, (curve.XAxis, curve.YAxis), radii, ends)
    if isinstance(curve, part.BSplineCurve):
        spline = curve.copy()
        spline.segment(*ends)
    else:
        spline = edge.toNurbs().Edges[0].Curve
    spline.setNotPeriodic()
    weights = spline.getWeights() if spline.isRational() else []
    return spline.Degree, spline.KnotSequence, [tuple(pole) for pole in spline.getPoles()], weights


def _ocp_piece(edge: Any) -> _core.Piece:
    curve = importlib.import_module("OCP.BRepAdaptor").BRepAdaptor_Curve(edge)
    kind, ends = curve.GetType().name, (curve.FirstParameter(), curve.LastParameter())
    if kind == "GeomAbs_Line":
        return tuple(curve.Value(u).Coord() for u in ends)
    if kind in ("GeomAbs_Circle", "GeomAbs_Ellipse"):
        conic = curve.Circle() if kind == "GeomAbs_Circle" else curve.Ellipse()
        radii = (conic.Radius(),) * 2 if kind == "GeomAbs_Circle" else (conic.MajorRadius(), conic.MinorRadius())
        axes = [axis.Direction().Coord() for axis in (conic.XAxis(), conic.YAxis())]
        return _conic(conic.Location().Coord(), axes, radii, ends)
    geometry = importlib.import_module("OCP.BRep").BRep_Tool.Curve_s(edge, 0.0, 0.0)
    part = importlib.import_module("OCP.Geom").Geom_TrimmedCurve(geometry, *ends)
    spline = importlib.import_module("OCP.GeomConvert").GeomConvert.CurveToBSplineCurve_s(part)
    spline.SetNotPeriodic()
    poles = range(1, spline.NbPoles() + 1)
    knots = [spline.Knot(i) for i in range(1, spline.NbKnots() + 1) for _ in range(spline.Multiplicity(i))]
    weights = [spline.Weight(i) for i in poles] if spline.IsRational() else []
    return spline.Degree(), knots, [spline.Pole(i).Coord() for i in poles], weights


def drawing(shape: Any) -> _core.Drawing:
    """Its edges as they are: lines, arcs of circles and ellipses, and B-splines."""
    piece = _freecad_piece if _is_freecad(shape) else _ocp_piece
    if not (pieces := [piece(edge) for edges in _edges(shape) for edge in edges]):
        raise InputError("the shape has no edges")
    return _core.Drawing(pieces)


def of(shape: Any, scale: float) -> tuple[list[_core.CadEdge], list[_core.CadEdge]]:
    """The edges of its faces and its loose edges, each once, with lengths times `scale`."""
    if not is_shape(shape):
        raise TypeError(f"fit_edges takes a shape of OCP, build123d, CadQuery or FreeCAD, not {type(shape).__name__}")

    def scaled(function: Callable[[float], Any]) -> Callable[[float], Any]:
        return lambda u: [scale * x for x in function(u)]

    of_faces, loose = (
        [(scaled(point), scaled(slope), a, b, knots, joints) for point, slope, a, b, knots, joints in edges]
        for edges in (map(_of_freecad if _is_freecad(shape) else _of_ocp, group) for group in _edges(shape))
    )
    return of_faces, loose
