"""OCP, the binding of Open CASCADE under build123d and CadQuery, as a host."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.BRepSweep import BRepSweep_Revol
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Shell, TopoDS_Solid

from ._hosts import RESOLUTION
from ._values import Triple
from .nurbs import NurbsBasis, NurbsCurve, NurbsSurface

try:  # from Open CASCADE 8
    from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int, Array2_double, Array2_gp_Pnt
except ImportError:
    from OCP.TColgp import TColgp_Array1OfPnt as Array1_gp_Pnt
    from OCP.TColgp import TColgp_Array2OfPnt as Array2_gp_Pnt
    from OCP.TColStd import TColStd_Array1OfInteger as Array1_int
    from OCP.TColStd import TColStd_Array1OfReal as Array1_double
    from OCP.TColStd import TColStd_Array2OfReal as Array2_double

#: A plate with more is sewn first.
_MANY_HOLES = 100


def _row(kind: Any, values: Sequence[Any]) -> Any:
    array = kind(1, len(values))
    for i, value in enumerate(values, 1):
        array.SetValue(i, value)
    return array


def _table(kind: Any, rows: Sequence[Sequence[Any]]) -> Any:
    array = kind(1, len(rows), 1, len(rows[0]))
    for i, row in enumerate(rows, 1):
        for j, value in enumerate(row, 1):
            array.SetValue(i, j, value)
    return array


def _knots(basis: NurbsBasis) -> tuple[Any, Any]:
    return _row(Array1_double, basis.knots.tolist()), _row(Array1_int, basis.multiplicities)


def _cast(shape: Any, kind: str) -> Any:
    return (getattr(TopoDS, f"{kind}_s", None) or getattr(TopoDS, kind))(shape)  # the name differs between releases


def parts(shape: Any, kind: str, outside: str = "Shape") -> list[Any]:
    """Each "Face", "Edge" or such of `shape` that is not part of an `outside`."""
    explorer = TopExp_Explorer(
        shape, *(getattr(TopAbs_ShapeEnum, f"TopAbs_{name.upper()}") for name in (kind, outside))
    )
    found = []
    while explorer.More():
        found.append(_cast(explorer.Current(), kind))
        explorer.Next()
    return found


def spline(curve: NurbsCurve) -> Any:
    poles = _row(Array1_gp_Pnt, [gp_Pnt(*pole) for pole in curve.poles.tolist()])
    weights = () if curve.weights is None else (_row(Array1_double, curve.weights.tolist()),)
    geometry = Geom_BSplineCurve(poles, *weights, *_knots(curve), curve.degree, curve.periodic)
    return BRepBuilderAPI_MakeEdge(geometry).Edge()


def line(start: Triple, end: Triple) -> Any:
    return BRepBuilderAPI_MakeEdge(gp_Pnt(*start), gp_Pnt(*end)).Edge()


def arc(centre: Triple, normal: Triple, spoke: Triple, first: float, last: float) -> Any:
    circle = gp_Circ(gp_Ax2(gp_Pnt(*centre), gp_Dir(*normal), gp_Dir(*spoke)), gp_Vec(*spoke).Magnitude())
    return BRepBuilderAPI_MakeEdge(circle, first, last).Edge()


def wire(edges: Sequence[Any]) -> Any:
    maker = BRepBuilderAPI_MakeWire()
    for piece in edges:
        maker.Add(piece)
        maker.Wire()  # raises if this one did not join, which the next would hide
    return maker.Wire()


def planar_face(wires: Sequence[Any], origin: Triple, normal: Triple) -> Any:
    maker = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(*origin), gp_Dir(*normal)))
    for loop in wires:
        maker.Add(loop)
    return maker.Face()


def revolved_face(edge: Any, origin: Triple, axis: Triple, radians: float) -> Any:
    """BRepPrimAPI_MakeRevol would take a tip that is tangent to the axis for a crossing."""
    face = BRepSweep_Revol(edge, gp_Ax1(gp_Pnt(*origin), gp_Dir(*axis)), radians).Shape()
    BRepLib.UpdateInnerTolerances_s(face)
    return _cast(face, "Face")


def extruded_face(edge: Any, offset: Triple) -> Any:
    return turned(BRepPrimAPI_MakePrism(edge, gp_Vec(*offset)).Shape())


def spline_face(surface: NurbsSurface) -> Any:
    u, v = surface.u, surface.v
    poles = _table(Array2_gp_Pnt, [[gp_Pnt(*pole) for pole in row] for row in surface.poles.tolist()])
    weights = () if surface.weights is None else (_table(Array2_double, surface.weights.tolist()),)
    (u_knots, u_counts), (v_knots, v_counts) = _knots(u), _knots(v)
    geometry = Geom_BSplineSurface(
        poles, *weights, u_knots, v_knots, u_counts, v_counts, u.degree, v.degree, u.periodic, v.periodic
    )
    return BRepBuilderAPI_MakeFace(geometry, RESOLUTION).Face()


def turned(face: Any) -> Any:
    return _cast(face.Reversed(), "Face")


def shell(faces: Sequence[Any], gap: float, cutting: bool = False) -> Any:
    result, builder = TopoDS_Shell(), BRep_Builder()
    builder.MakeShell(result)
    if len(faces) > 1:
        sewing = BRepBuilderAPI_Sewing(gap, True, False, cutting)
        sewing.SetMinTolerance(RESOLUTION)
        # Sewing starts a shell for each face that meets none yet, and merges those in quadratic time.
        for face in sorted(faces, key=lambda face: face.NbChildren() <= _MANY_HOLES):
            sewing.Add(face)
        sewing.Perform()
        faces = [sewing.Modified(face).Oriented(face.Orientation()) for face in faces]  # in our order, not its own
    for face in faces:
        builder.Add(result, face)
    result.Closed(BRep_Tool.IsClosed_s(result))
    return result


def solid(shells: Sequence[Any]) -> Any:
    result, builder = TopoDS_Solid(), BRep_Builder()
    builder.MakeSolid(result)
    for one in shells:
        builder.Add(result, one)
    return result


def compound(shapes: Sequence[Any]) -> Any:
    result, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(result)
    for one in shapes:
        builder.Add(result, one)
    return result


def is_closed(shell: Any) -> bool:
    return bool(shell.Closed())


def is_valid(shape: Any) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())


def is_failure(error: Exception) -> bool:
    return type(error).__module__.startswith("OCP")
