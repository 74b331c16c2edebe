"""Shapes for CAD hosts. Each host builds them with its own Open CASCADE, and is imported only when asked for."""

from __future__ import annotations

import importlib
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any, Protocol

import numpy as np

from . import _core, nurbs
from ._values import Array, Triple
from .errors import GeometryError
from .nurbs import NurbsCurve, NurbsSurface

RESOLUTION = 1e-7  # Open CASCADE takes points that are closer than this, in millimetres, for one


class Host(Protocol):
    """What a host can make. Lengths are in millimetres, angles in degrees."""

    def edge(self, curve: NurbsCurve) -> Any: ...
    def line(self, start: Triple, end: Triple) -> Any: ...
    def wire(self, edges: Sequence[Any]) -> Any: ...
    def planar_face(self, origin: Triple, normal: Triple, wires: Sequence[Any]) -> Any: ...
    def face(self, surface: NurbsSurface) -> Any: ...
    def shell(self, faces: Sequence[Any]) -> Any: ...
    def revolve(self, face: Any, origin: Triple, direction: Triple, angle: float) -> Any: ...
    def extrude(self, face: Any, offset: Triple) -> Any: ...
    def is_valid(self, shape: Any) -> bool: ...


@dataclass(frozen=True)
class Builder:
    """Hands splines to a host, in millimetres."""

    host: Host
    conversion: _core.Options
    scale: float

    def scaled(self, point: Sequence[float]) -> Triple:
        return self.scale * point[0], self.scale * point[1], self.scale * point[2]

    def _check_size(self, size: float, place: Array) -> None:
        if size * self.scale <= RESOLUTION:
            x, y, z = place.flat[:3]
            raise GeometryError(
                f"the piece at ({x:g}, {y:g}, {z:g}) is too small for Open CASCADE, which resolves 1e-7 mm; "
                "scale the points up, or merge them"
            )

    def line(self, curve: _core.Curve) -> Any:
        """From the start of `curve` to its end."""
        ends = curve.evaluate(np.array(curve.domain()), 0, False)
        self._check_size(curve.size(), ends)
        return self.host.line(*map(self.scaled, ends.tolist()))

    def edge(self, curve: _core.Curve) -> Any:
        data = nurbs._of_curve(curve, self.conversion)
        self._check_size(curve.size(), data.poles)
        return self.host.edge(replace(data, poles=self.scale * data.poles))

    def face(self, surface: _core.Surface) -> Any:
        data = nurbs._of_surface(surface, self.conversion)
        self._check_size(surface.size(), data.poles)
        return self.host.face(replace(data, poles=self.scale * data.poles))

    def sheet(self, pieces: Sequence[_core.Surface]) -> Any:
        faces = [self.face(piece) for piece in pieces]
        return faces[0] if len(faces) == 1 else self.host.shell(faces)


def _import(module: str, remedy: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name != module:
            raise
        raise ModuleNotFoundError(f"this needs the module {module}; {remedy}", name=module) from None


class Shape(ABC):
    """What a CAD host can take: a curve, a surface, an outline or a solid.

    The shape is in millimetres: the numbers are scaled if `unit` is another. `conversion` and `tolerance` are as for
    `Curve.to_nurbs`.
    """

    unit: str | None

    @abstractmethod
    def _build(self, builder: Builder) -> Any: ...

    def _for_host(self, module: str, conversion: str | None, tolerance: float | None) -> Any:
        host = importlib.import_module(module, __package__)
        builder = Builder(host, nurbs._conversion(conversion, tolerance), _core.millimetres(self.unit or "mm"))
        try:
            return self._build(builder)
        except Exception as error:
            if not host.is_failure(error):
                raise
            raise GeometryError(
                f"the host could not build the shape ({str(error) or type(error).__name__}); "
                "it resolves 1e-7 mm, so look for a piece that is shorter"
            ) from error

    def to_ocp(self, *, conversion: str | None = None, tolerance: float | None = None) -> Any:
        """A `TopoDS_Edge`, `_Wire`, `_Face`, `_Shell` or `_Solid` of OCP, the binding under build123d and CadQuery."""
        _import("OCP", "pip install cadquery-ocp")
        return self._for_host("._ocp", conversion, tolerance)

    def to_build123d(self, *, conversion: str | None = None, tolerance: float | None = None) -> Any:
        """A build123d `Edge`, `Wire`, `Face`, `Shell` or `Solid`."""
        build123d = _import("build123d", "pip install build123d")
        shape = self.to_ocp(conversion=conversion, tolerance=tolerance)
        return getattr(build123d, type(shape).__name__.removeprefix("TopoDS_"))(shape)

    def to_cadquery(self, *, conversion: str | None = None, tolerance: float | None = None) -> Any:
        """A CadQuery `Edge`, `Wire`, `Face`, `Shell` or `Solid`."""
        cadquery = _import("cadquery", "pip install cadquery")
        return cadquery.Shape.cast(self.to_ocp(conversion=conversion, tolerance=tolerance))

    def to_freecad(self, *, conversion: str | None = None, tolerance: float | None = None) -> Any:
        """A FreeCAD `Part.Edge`, `Wire`, `Face`, `Shell` or `Solid`."""
        _import("FreeCAD", "run it in FreeCAD, or put FreeCAD's lib folder on sys.path")
        return self._for_host("._freecad", conversion, tolerance)
