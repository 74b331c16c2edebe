"""DXF drawings of curves, outlines and the profiles of solids. They need no CAD host."""

from __future__ import annotations

import os
from abc import abstractmethod
from collections.abc import Iterable
from pathlib import Path

from . import _core, _export, _values
from ._hosts import Shape
from .errors import InputError


class Drawable(Shape):
    """What has curves to draw: a curve, an outline, or a surface or a solid with a profile or sections."""

    @abstractmethod
    def _drawn(self) -> list[_core.Curve]: ...

    def to_dxf(
        self, *, dxf_curves: str | None = None, deflection: float | None = None, output_unit: str | None = None
    ) -> str:
        """The text of a DXF drawing of its curves, as from `shapespline.to_dxf`."""
        return to_dxf(self, dxf_curves=dxf_curves, deflection=deflection, output_unit=output_unit)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        dxf_curves: str | None = None,
        deflection: float | None = None,
        output_unit: str | None = None,
    ) -> None:
        """Writes that drawing to a .dxf file, as `shapespline.export` does."""
        export(self, path, dxf_curves=dxf_curves, deflection=deflection, output_unit=output_unit)


def to_dxf(
    curves: Drawable | Iterable[Drawable],
    *,
    dxf_curves: str | None = None,
    deflection: float | None = None,
    output_unit: str | None = None,
) -> str:
    """The text of a DXF drawing of curves, where they lie. Lines and circular arcs are always themselves.

    Args:
        curves: One or several. An outline gives its loops, a loft its sections, and a revolution, an extrusion or a
            sweep its profile. So do their solids.
        dxf_curves: "exact" splines (the default), or only "cubic" ones or tangent "arcs".
        deflection: How far cubics and arcs may be from the curves, in their unit. Default: 1e-5 of the size.
        output_unit: The unit in the file. Default: "mm".
    """
    items = list(curves) if isinstance(curves, Iterable) else [curves]
    for item in items:
        if not isinstance(item, Drawable):
            raise TypeError(f"a drawing takes curves, outlines, surfaces or solids, not {type(item).__name__}")
    if not items:
        raise InputError("there are no curves to draw")
    request = _values.options("curve", {"dxf_curves": dxf_curves, "deflection": deflection, "output_unit": output_unit})
    unit = next((item.unit for item in items if item.unit), "mm")
    drawn = [_values.in_unit(curve, item.unit, unit) for item in items for curve in item._drawn()]
    return _core.to_dxf(drawn, unit, request)


def export(
    curves: Drawable | Iterable[Drawable],
    path: str | os.PathLike[str],
    *,
    dxf_curves: str | None = None,
    deflection: float | None = None,
    output_unit: str | None = None,
) -> None:
    """Writes what `to_dxf` gives to a .dxf file. A WriteError leaves `path` as it was."""
    target = Path(os.fsdecode(path))
    if target.suffix.lower() != ".dxf":
        raise InputError(f"cannot write {target}: curves go to a .dxf file; for STEP or IGES, export a solid")
    text = to_dxf(curves, dxf_curves=dxf_curves, deflection=deflection, output_unit=output_unit)
    with _export.replacing(target) as file:
        file.write(text.encode())
