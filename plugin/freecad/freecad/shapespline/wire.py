"""Objects that are spline curves, and so can be the profile, the path or a section of another."""

from collections.abc import Sequence
from typing import Any

import FreeCAD
import Part

import shapespline as ss

from .feature import Feature, is_a, quietly
from .options import keywords_for
from .properties import DocumentObject, matrix, placement_beside
from .spline_options import CONVERSION

#: Where a curve's own x and y point: the same as for a sketch in that plane.
PLANES = {
    "xy": FreeCAD.Rotation(),
    "xz": FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90),
    "yz": FreeCAD.Rotation(0.5, 0.5, 0.5, 0.5),
}


class Wire(Feature):
    """The base of the curve, the fit and the drawing."""

    def splines(self, obj: DocumentObject) -> list[ss.Curve]:
        """Return the curves in the object's own coordinates."""
        raise NotImplementedError

    def is_flat(self, obj: DocumentObject) -> bool:
        """Tell whether it lies in its own xy plane."""
        raise NotImplementedError


def is_sketch(obj: DocumentObject) -> bool:
    """Tell whether it is a 2D object of another workbench, whose edges are taken as they are."""
    return hasattr(obj, "isDerivedFrom") and obj.isDerivedFrom("Part::Part2DObject") and not is_a(obj)


def has_curves(obj: DocumentObject) -> bool:
    """Tell whether it can be a profile, a path or a section."""
    return is_a(obj, Wire) or is_sketch(obj)


def is_2d(obj: DocumentObject) -> bool:
    """Tell whether the object is a sketch or like one: a 2D object that keeps to its own xy plane."""
    return is_sketch(obj) or (is_a(obj, Wire) and obj.isDerivedFrom("Part::Part2DObject") and obj.Proxy.is_flat(obj))


def plane_placement(plane: str | None, is_linked: bool) -> Any:
    """Return the placement for the keyword `plane`."""
    if plane is not None and (plane not in PLANES or is_linked):
        raise ss.InputError("plane is xy, xz or yz, and is not for what follows other geometry")
    return FreeCAD.Placement(FreeCAD.Vector(), PLANES[plane or "xy"])


def as_wire(spline: ss.Curve, **conversion: Any) -> Any:
    """Return FreeCAD's wire, with an edge for each smooth piece."""
    shape = spline.to_freecad(**conversion)
    return shape if shape.ShapeType == "Wire" else Part.Wire(shape)


def as_wires(splines: Sequence[ss.Curve]) -> Any:
    """Return one wire, or a compound of several."""
    wires = [as_wire(spline) for spline in splines]
    return wires[0] if len(wires) == 1 else Part.Compound(wires)


def conversion_of(*objects: DocumentObject) -> dict[str, Any]:
    """Return the keywords for the NURBS form that these objects ask for. The last one wins."""
    keywords: dict[str, Any] = {}
    for obj in objects:
        if hasattr(obj, "Conversion"):
            keywords |= keywords_for(obj, CONVERSION, obj.Proxy.hidden(obj))
    return keywords


def document_of(curve: Any, role: str) -> Any:
    """Return the document of a curve that a caller gave as `role`."""
    if not has_curves(curve):
        raise ss.InputError(f"the {role} must be a curve from make_curve, make_fit or make_drawing, or a sketch")
    return curve.Document


def own_splines(source: DocumentObject) -> list[ss.Curve]:
    """Return the curves of `source` in its own coordinates."""
    if not has_curves(source):
        raise ss.InputError(f"{source.Label} is not a ShapeSpline curve or a sketch; make one from it with Fit curve")
    try:
        if is_a(source, Wire):
            return list(source.Proxy.splines(source))
        shape = Part.Shape(source.Shape)
        shape.Placement = FreeCAD.Placement()
        with quietly():
            return ss.read_curves(shape)
    except ss.Error as error:
        raise type(error)(f"{source.Label}: {error}") from error


def placed_splines(source: DocumentObject, user: DocumentObject, role: str) -> list[ss.Curve]:
    """Return the curves of `source` where they lie, in the coordinates of the container of `user`."""
    if source is None:
        raise ss.InputError(f"{user.Label} has no {role}; choose a curve")
    splines, placement = own_splines(source), matrix(placement_beside(source, user))
    return [ss.transform(spline, placement) for spline in splines]


def sketch_warnings(*sources: DocumentObject) -> tuple[str, ...]:
    """Return what the library says about the sketches among `sources`, which have no Warnings of their own."""
    curves = ((source, curve) for source in sources if is_sketch(source) for curve in own_splines(source))
    return tuple(f"{source.Label}: {warning}" for source, curve in curves for warning in curve.warnings)
