"""FreeCAD as a host."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import Part

from ._hosts import RESOLUTION
from ._values import Array, Triple
from .nurbs import NurbsCurve, NurbsSurface


def _vectors(points: Array) -> list[Any]:
    return [FreeCAD.Vector(*point) for point in points.tolist()]


def edge(curve: NurbsCurve) -> Any:
    spline = Part.BSplineCurve()
    weights = () if curve.weights is None else (curve.weights.tolist(),)
    spline.buildFromPolesMultsKnots(
        _vectors(curve.poles), curve.multiplicities, curve.knots.tolist(), curve.periodic, curve.degree, *weights
    )
    return Part.Edge(spline)


def line(start: Triple, end: Triple) -> Any:
    return Part.Edge(Part.LineSegment(FreeCAD.Vector(*start), FreeCAD.Vector(*end)))


def wire(edges: Sequence[Any]) -> Any:
    return Part.Wire(list(edges))


def planar_face(origin: Triple, normal: Triple, wires: Sequence[Any]) -> Any:
    return Part.Face(Part.Plane(FreeCAD.Vector(*origin), FreeCAD.Vector(*normal)), list(wires))


def face(surface: NurbsSurface) -> Any:
    spline = Part.BSplineSurface()
    u, v = surface.u, surface.v
    weights = () if surface.weights is None else (surface.weights.tolist(),)
    spline.buildFromPolesMultsKnots(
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
    return spline.toShape()


def shell(faces: Sequence[Any]) -> Any:
    sewn = Part.Compound(list(faces))
    sewn.sewShape()
    return sewn.Shells[0] if len(sewn.Shells) == 1 and len(sewn.Shells[0].Faces) == len(faces) else Part.Shell(faces)


def revolve(face: Any, origin: Triple, direction: Triple, angle: float) -> Any:
    axis = FreeCAD.Vector(*origin), FreeCAD.Vector(*direction)
    try:
        return face.revolve(*axis, angle).Solids[0]
    except Part.OCCError:  # it takes a tip that is tangent to the axis for a crossing
        return _revolve_by_edges(face, axis, angle)


def _revolve_by_edges(face: Any, axis: tuple[Any, Any], angle: float) -> Any:
    faces = []
    for side in face.Edges:
        if not isinstance(side.Curve, Part.Line):
            faces.append(
                Part.SurfaceOfRevolution(side.Curve, *axis).toShape(0, math.radians(angle), *side.ParameterRange)
            )
        elif any(vertex.Point.distanceToLine(*axis) > RESOLUTION for vertex in side.Vertexes):
            faces += side.copy().revolve(*axis, angle).Faces
    if angle < 360:
        faces += [face, face.copy().rotate(*axis, angle)]
    sewn = Part.Compound(faces)
    sewn.sewShape()
    solid = Part.Solid(sewn if sewn.Shells else Part.Shell(sewn.Faces))  # one face alone is not sewn into a shell
    solid.fix(RESOLUTION, RESOLUTION, RESOLUTION)  # turns each shell the right way
    return solid


def extrude(face: Any, offset: Triple) -> Any:
    return face.extrude(FreeCAD.Vector(*offset)).Solids[0]


def is_valid(shape: Any) -> bool:
    return bool(shape.isValid())


def is_failure(error: Exception) -> bool:
    return isinstance(error, Part.OCCError | FreeCAD.Base.FreeCADError)
