"""FreeCAD as a host."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import numpy as np
import Part

from ._values import Array, Triple
from .nurbs import NurbsCurve, NurbsSurface


def _vectors(points: Array) -> list[Any]:
    return [FreeCAD.Vector(*point) for point in points.tolist()]


def spline(curve: NurbsCurve) -> Any:
    geometry = Part.BSplineCurve()
    weights = () if curve.weights is None else (curve.weights.tolist(),)
    geometry.buildFromPolesMultsKnots(
        _vectors(curve.poles), curve.multiplicities, curve.knots.tolist(), curve.periodic, curve.degree, *weights
    )
    return Part.Edge(geometry)


def line(start: Triple, end: Triple) -> Any:
    return Part.Edge(Part.LineSegment(FreeCAD.Vector(*start), FreeCAD.Vector(*end)))


def arc(centre: Triple, normal: Triple, spoke: Triple, first: float, last: float) -> Any:
    circle = Part.Circle(FreeCAD.Vector(*centre), FreeCAD.Vector(*normal), math.hypot(*spoke))
    circle.XAxis = FreeCAD.Vector(*spoke)
    return Part.Edge(circle, first, last)


def wire(edges: Sequence[Any]) -> Any:
    return Part.Wire(list(edges))


def planar_face(wires: Sequence[Any], origin: Triple, normal: Triple) -> Any:
    return Part.Face(Part.Plane(FreeCAD.Vector(*origin), FreeCAD.Vector(*normal)), list(wires))


def revolved_face(edge: Any, origin: Triple, axis: Triple, radians: float) -> Any:
    about = FreeCAD.Vector(*origin), FreeCAD.Vector(*axis)
    try:
        return edge.revolve(*about, math.degrees(radians)).Faces[0]
    except Part.OCCError:  # it takes a tip that is tangent to the axis for a crossing
        return Part.SurfaceOfRevolution(edge.Curve, *about).toShape(0.0, radians, *edge.ParameterRange)


def extruded_face(edge: Any, offset: Triple) -> Any:
    return turned(edge.extrude(FreeCAD.Vector(*offset)).Faces[0])


def spline_face(surface: NurbsSurface) -> Any:
    geometry = Part.BSplineSurface()
    u, v = surface.u, surface.v
    weights = () if surface.weights is None else (surface.weights.tolist(),)
    geometry.buildFromPolesMultsKnots(
        [_vectors(row) for row in surface.poles],
        u.multiplicities,
        v.multiplicities,
        u.knots.tolist(),
        v.knots.tolist(),
        u.periodic,
        v.periodic,
        u.degree,
        v.degree,
        *weights,
    )
    return geometry.toShape()


def turned(face: Any) -> Any:
    face.reverse()
    return face


def _marks(faces: Sequence[Any]) -> Array:
    """Two points on the surface of each, which tell it from the others."""
    rows = []
    for face in faces:
        u0, u1, v0, v1 = face.ParameterRange
        rows.append([*face.valueAt(u0, v0), *face.valueAt((u0 + u1) / 2, (v0 + v1) / 2)])
    return np.array(rows)


def shell(faces: Sequence[Any], gap: float, cutting: bool = False) -> Any:
    """FreeCAD's sewing cuts edges wherever that is needed, asked or not."""
    if len(faces) == 1:
        return Part.Shell(list(faces))
    sewn = Part.Compound(list(faces))
    sewn.sewShape(gap)
    joined = sewn.Faces
    marks = _marks(joined)
    order = [int(np.abs(marks - mark).sum(axis=1).argmin()) for mark in _marks(faces)]
    if order == list(range(len(joined))) and len(sewn.Shells) == 1 and len(sewn.Shells[0].Faces) == len(faces):
        return sewn.Shells[0]
    for i, face in zip(order, faces, strict=True):  # sewing chose an order of its own
        joined[i].Orientation = face.Orientation
    return Part.Shell([joined[i] for i in order])


def solid(shells: Sequence[Any]) -> Any:
    made = Part.Solid(Part.Compound(list(shells)))
    made.Orientation = "Forward"  # FreeCAD turns it if a ray says so, and a ray can graze
    return made


def compound(shapes: Sequence[Any]) -> Any:
    return Part.Compound(list(shapes))


def is_closed(shell: Any) -> bool:
    return bool(shell.isClosed())


def is_valid(shape: Any) -> bool:
    return bool(shape.isValid())


def is_failure(error: Exception) -> bool:
    return isinstance(error, Part.OCCError | FreeCAD.Base.FreeCADError)
