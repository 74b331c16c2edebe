"""Objects as a DXF drawing."""

import os
from typing import Any

import FreeCAD
import numpy as np

import shapespline as ss

from .feature import is_a
from .profiles import sources_of
from .properties import DocumentObject, matrix
from .surface import Surface
from .wire import has_curves, is_2d, own_splines

#: Curves nearer to a plane than this many millimetres lie in it: what FreeCAD itself resolves.
_OFF_PLANE = 1e-7


def drawn_sources(obj: DocumentObject) -> list[DocumentObject]:
    """Return what a drawing of `obj` shows: itself, or its profile; a round sweep shows its path."""
    if has_curves(obj) or (is_a(obj, Surface) and obj.Proxy.is_loft(obj)):
        return [obj]
    if is_a(obj) and hasattr(obj, "Loops"):
        return sources_of(obj) or [path for path in [getattr(obj, "Path", None)] if path]
    return []


def _curves(source: DocumentObject, frame: Any) -> list[ss.Curve]:
    own = own_splines(source) if has_curves(source) else source.Proxy.build(source, is_draft=True).spline.sections
    return [ss.transform(curve, matrix(frame.inverse() * source.getGlobalPlacement())) for curve in own]


def export_dxf(objects: Any, path: str | os.PathLike[str], **options: Any) -> None:
    """Write curves, the profiles of solids and the sections of lofts to a .dxf file, whole or not at all.

    If the first is a 2D object and all lie in its plane, they are drawn in its coordinates, and so flat in xy, as a
    cutter needs them. Otherwise they are drawn where they lie.

    Args:
        objects: One object, or a list.
        options: dxf_curves, deflection and output_unit, as for `shapespline.export`.
    """
    sources: list[DocumentObject] = []
    for obj in objects if isinstance(objects, list | tuple) else [objects]:
        if not (own := drawn_sources(obj)):
            raise ss.InputError(f"{getattr(obj, 'Label', obj)} is no curve or loft, and has no profile to draw")
        sources += [source for source in own if source not in sources]

    def seen_from(frame: Any) -> list[ss.Curve]:
        return [curve for source in sources for curve in _curves(source, frame)]

    flat = seen_from(sources[0].getGlobalPlacement()) if sources and is_2d(sources[0]) else []
    is_flat = flat and all(np.abs(np.array(ss.bounds(curve))[:, 2:]).max(initial=0) <= _OFF_PLANE for curve in flat)
    ss.export(flat if is_flat else seen_from(FreeCAD.Placement()), path, **options)
