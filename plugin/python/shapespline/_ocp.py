"""OCP, the binding of Open CASCADE under build123d and CadQuery, as a host."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from OCP.BRep import BRep_Builder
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
from OCP.gp import gp_Ax1, gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shell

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


def edge(curve: NurbsCurve) -> Any:
    poles = _row(Array1_gp_Pnt, [gp_Pnt(*pole) for pole in curve.poles.tolist()])
    weights = () if curve.weights is None else (_row(Array1_double, curve.weights.tolist()),)
    spline = Geom_BSplineCurve(poles, *weights, *_knots(curve), curve.degree, curve.periodic)
    return BRepBuilderAPI_MakeEdge(spline).Edge()


def line(start: Triple, end: Triple) -> Any:
    return BRepBuilderAPI_MakeEdge(gp_Pnt(*start), gp_Pnt(*end)).Edge()


def wire(edges: Sequence[Any]) -> Any:
    maker = BRepBuilderAPI_MakeWire()
    for piece in edges:
        maker.Add(piece)
        maker.Wire()  # raises if this one did not join, which the next would hide
    return maker.Wire()


def planar_face(origin: Triple, normal: Triple, wires: Sequence[Any]) -> Any:
    maker = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(*origin), gp_Dir(*normal)))
    for loop in wires:
        maker.Add(loop)
    return maker.Face()


def face(surface: NurbsSurface) -> Any:
    u, v = surface.u, surface.v
    poles = _table(Array2_gp_Pnt, [[gp_Pnt(*pole) for pole in row] for row in surface.poles.tolist()])
    weights = () if surface.weights is None else (_table(Array2_double, surface.weights.tolist()),)
    (u_knots, u_counts), (v_knots, v_counts) = _knots(u), _knots(v)
    spline = Geom_BSplineSurface(
        poles, *weights, u_knots, v_knots, u_counts, v_counts, u.degree, v.degree, u.periodic, v.periodic
    )
    return BRepBuilderAPI_MakeFace(spline, RESOLUTION).Face()


def shell(faces: Sequence[Any]) -> Any:
    sewing = BRepBuilderAPI_Sewing(RESOLUTION, True, False, False)
    for piece in faces:
        sewing.Add(piece)
    sewing.Perform()
    sewn = sewing.SewedShape()
    if sewn.ShapeType() == TopAbs_SHELL:
        return _cast(sewn, "Shell")
    result, builder = TopoDS_Shell(), BRep_Builder()  # pieces that meet only in a point
    builder.MakeShell(result)
    explorer = TopExp_Explorer(sewn, TopAbs_FACE)
    while explorer.More():
        builder.Add(result, explorer.Current())
        explorer.Next()
    return result


def revolve(face: Any, origin: Triple, direction: Triple, angle: float) -> Any:
    """BRepPrimAPI_MakeRevol would take a tip that is tangent to the axis for a crossing."""
    solid = BRepSweep_Revol(face, gp_Ax1(gp_Pnt(*origin), gp_Dir(*direction)), math.radians(angle)).Shape()
    BRepLib.UpdateInnerTolerances_s(solid)
    return _cast(solid, "Solid")


def extrude(face: Any, offset: Triple) -> Any:
    return _cast(BRepPrimAPI_MakePrism(face, gp_Vec(*offset)).Shape(), "Solid")


def is_valid(shape: Any) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())


def is_failure(error: Exception) -> bool:
    return type(error).__module__.startswith("OCP")
