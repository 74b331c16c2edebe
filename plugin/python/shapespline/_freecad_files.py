"""The STEP and IGES translators of FreeCAD, reached without a document."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import Part

from . import _core
from ._freecad import is_closed as is_closed
from ._freecad import is_failure as is_failure
from ._freecad import is_valid as is_valid
from ._freecad import shell as shell
from ._hosts import SCHEMAS, unit_word

IS_ROUNDED = True

_MARKS = {  # each value of write.step.schema, and what marks its files
    "AP214CD": "AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1",
    "AP214DIS": "AUTOMOTIVE_DESIGN { 1 2 10303 214 0",
    "AP214IS": "AUTOMOTIVE_DESIGN { 1 0 10303 214 1",
    "AP203": "CONFIG_CONTROL_DESIGN",
    "AP242DIS": "AP242_",
}


def _export(shape: Any, file: Path) -> None:
    (shape.exportStep if file.suffix == ".step" else shape.exportIges)(str(file))


def _text_of_a_box(file: Path) -> str:
    _export(Part.makeBox(1, 1, 1), file)
    text = file.read_text("latin-1")
    file.unlink()
    return text


def _settings(file: Path) -> dict[str, Any]:
    """Those that bear on `file`. FreeCAD can set them but tells only the units, so the rest are read from a box."""
    step = _text_of_a_box(file.with_suffix(".step"))
    shared = {**Part.exportUnits(), "write.surfacecurve.mode": int("PCURVE(" in step)}
    if file.suffix == ".iges":
        return {**shared, "write.iges.brep.mode": int("\n     186" in _text_of_a_box(file))}
    declared = step.partition("FILE_SCHEMA")[2].partition(";")[0]
    schema = next((value for value, mark in _MARKS.items() if mark in declared), "AP214IS")
    return {**shared, "write.step.schema": schema}


def _write(shape: Any, file: Path, settings: dict[str, Any]) -> None:
    before = _settings(file)
    with contextlib.ExitStack() as undo:
        for key, value in {**settings, "write.surfacecurve.mode": 1}.items():  # FreeCAD 1.1 starts with that off
            undo.callback(Part.setStaticValue, key, before[key])
            Part.setStaticValue(key, value)
        _export(shape, file)


def write_step(shape: Any, file: Path, unit: str, schema: str) -> None:
    _write(shape, file, {"write.step.unit": unit_word(unit), "write.step.schema": SCHEMAS[schema]})


def write_iges(shape: Any, file: Path, unit: str, is_brep: bool) -> None:
    _write(shape, file, {"write.iges.unit": unit_word(unit), "write.iges.brep.mode": int(is_brep)})


def read(file: Path) -> Any:
    shape = Part.read(str(file))
    return None if shape.isNull() else shape


def parts(shape: Any, kind: str) -> list[Any]:
    return list(getattr(shape, f"{kind}s"))


def is_reversed(shape: Any) -> bool:
    return bool(shape.Orientation == "Reversed")


def is_plane(face: Any) -> bool:
    return isinstance(face.Surface, Part.Plane)


def is_bilinear(face: Any) -> bool:
    patch = face.Surface
    return isinstance(patch, Part.BSplineSurface) and patch.NbUPoles == patch.NbVPoles == 2


def _breaks(first: float, last: float, spline: Any) -> list[float]:
    """The two ends, and the knots between them, in whichever periods those lie."""
    knots = spline.getKnots() if isinstance(spline, Part.BSplineCurve) else []
    if knots and spline.isPeriodic():
        period = knots[-1] - knots[0]
        turns = range(math.floor((first - knots[0]) / period), math.ceil((last - knots[0]) / period))
        knots = [knot + turn * period for turn in turns for knot in knots[:-1]]
    return [first, *(knot for knot in knots if first < knot < last), last]


def curve(edge: Any) -> tuple[Callable[[float], Any], list[float]]:
    geometry, (first, last) = edge.Curve, edge.ParameterRange
    return lambda t: tuple(geometry.value(t)), _breaks(first, last, geometry)


def surface(face: Any) -> tuple[Callable[[float, float], Any], list[float], list[float]]:
    geometry, (u0, u1, v0, v1) = face.Surface, face.ParameterRange
    us, vs = _breaks(u0, u1, geometry.vIso((v0 + v1) / 2)), _breaks(v0, v1, geometry.uIso((u0 + u1) / 2))
    return lambda u, v: tuple(geometry.value(u, v)), us, vs


def net(face: Any) -> tuple[_core.HostBasis, _core.HostBasis, list[Any], list[Any]] | None:
    spline, (u0, u1, v0, v1) = face.Surface, face.ParameterRange
    if not isinstance(spline, Part.BSplineSurface):
        return None
    u = spline.UDegree, spline.getUKnots(), spline.getUMultiplicities(), spline.isUPeriodic(), u0, u1
    v = spline.VDegree, spline.getVKnots(), spline.getVMultiplicities(), spline.isVPeriodic(), v0, v1
    weights = spline.getWeights() if spline.isURational() or spline.isVRational() else []
    return u, v, [tuple(pole) for row in spline.getPoles() for pole in row], weights
