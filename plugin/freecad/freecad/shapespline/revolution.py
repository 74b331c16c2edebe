"""The parametric revolution of a curve: a solid, a vessel or a sheet."""

from typing import Any

import FreeCAD
import Part

import shapespline as ss

from .curve import Curve, is_2d, placed_spline
from .feature import Built, Feature, check_applicable, configure, creating, is_a
from .properties import DocumentObject, Property, array, assign, container_placement, placement_beside
from .spline_options import as_properties

AXES = {"x": FreeCAD.Vector(1, 0, 0), "y": FreeCAD.Vector(0, 1, 0), "z": FreeCAD.Vector(0, 0, 1)}
#: Points nearer to a plane than this share of their size lie in it.
_FLAT = 1e-9


class Revolution(Feature):
    """The library makes the half section, with its caps and its wall, and FreeCAD only turns it."""

    properties = (
        Property("Profile", "LinkGlobal", "Revolution", "The curve to turn"),
        Property("Axis", "Vector", "Revolution", "The direction of the axis", AXES["z"]),
        Property("Origin", "VectorDistance", "Revolution", "A point on the axis"),
        Property("AxisLink", "LinkSubGlobal", "Revolution", "A straight edge that Axis and Origin follow"),
        Property("Angle", "Angle", "Revolution", "How far to turn; negative for the other way", 360),
        Property("Sheet", "Bool", "Revolution", "Make only the curve's faces, not a solid"),
        Property("Thickness", "Length", "Revolution", "The wall of a vessel, inside the profile; 0 makes a full solid"),
        Property(
            "Open",
            "Enumeration",
            "Revolution",
            "Which ends of a vessel have no lid; auto: the top, unless that is on the axis",
            choices=("auto", "top", "bottom", "both", "none"),
        ),
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        applies = {
            "Axis": not obj.AxisLink,
            "Origin": not obj.AxisLink,
            "Thickness": not obj.Sheet,
            "Open": not obj.Sheet and obj.Thickness.Value > 0 and not getattr(obj.Profile, "Closed", False),
        }
        return {name for name, wanted in applies.items() if not wanted}

    def _build(self, obj: DocumentObject) -> Built:
        if obj.Profile is None:
            raise ss.InputError("the revolution has no Profile; choose a curve")
        self.update_visibility(obj)  # it depends on the profile too
        if obj.AxisLink:
            _follow_axis(obj)
        profile = placed_spline(obj.Profile, obj)
        axis, origin = tuple(obj.Axis), tuple(obj.Origin)
        turned = ss.revolution(profile, axis, origin, obj.Angle.Value)
        conversion = obj.Profile.Conversion if profile.family == "alpha-b" else None
        if obj.Sheet:
            edges = [piece.to_freecad(conversion=conversion) for piece in ss.revolution_pieces(profile, axis, origin)]
            turn = obj.Angle.Value
            try:
                shape = Part.Wire(edges).revolve(obj.Origin, obj.Axis if turn > 0 else -obj.Axis, abs(turn))
            except Part.OCCError:  # it takes a tip that is tangent to the axis for a crossing
                shape = turned.to_freecad()
        else:
            opening = None if obj.Open == "auto" or "Open" in self.hidden(obj) else obj.Open
            shape = turned.solid(thickness=obj.Thickness.Value or None, open=opening).to_freecad(conversion=conversion)
        return Built(shape, turned, ())


def _follow_axis(obj: DocumentObject) -> None:
    source, elements = obj.AxisLink
    shape = Part.getShape(source, elements[0] if elements else "", needSubElement=True)
    edges = [] if shape.isNull() else shape.Edges
    if len(edges) != 1 or not isinstance(edges[0].Curve, Part.Line):
        raise ss.InputError(f"AxisLink must be one straight edge, and what it names of {source.Label} is not")
    between = container_placement(obj).inverse() * container_placement(source)
    line = edges[0].Curve
    assign(obj, {"Axis": between.Rotation.multVec(line.Direction), "Origin": between.multVec(line.Location)})


def _natural_axis(obj: DocumentObject) -> dict[str, Any]:
    """For a 2D profile, its own axis across the radius. For another, z, or y if it lies in the xy plane."""
    placement = placement_beside(obj.Profile, obj)
    if is_2d(obj.Profile):
        own = AXES["x" if obj.Profile.RadiusInY else "y"]
        axis = FreeCAD.Vector(*(round(value, 15) + 0.0 for value in placement.Rotation.multVec(own)))
        return {"Axis": axis, "Origin": placement.Base}
    points = array(map(placement.multVec, obj.Profile.Points))
    in_xy = len(points) and abs(points[:, 2]).max() <= _FLAT * abs(points).max()
    return {"Axis": AXES["y" if in_xy else "z"]}


def make_revolution(
    curve: DocumentObject, *, axis: Any = None, name: str = "Revolution", **options: Any
) -> DocumentObject:
    """Add the revolution of `curve` to its document. Errors are handled as by `make_curve`.

    Args:
        axis: "x", "y", "z", a vector, or a straight edge to follow, as in (box, "Edge1"). Default: the curve's own y
            axis if it is a 2D object, so that its points are (radius, height), or its own x axis for a file of
            x and radius; else z.
        options: origin, angle, sheet, thickness and open.
    """
    if not is_a(curve, Curve):
        raise ss.InputError("a revolution needs a curve from make_curve")
    values = as_properties(options)
    if isinstance(axis, str):
        if axis not in AXES:
            raise ss.InputError(f'the axis cannot be "{axis}"; it is x, y, z, a vector or an edge')
        values["Axis"] = AXES[axis]
    elif axis is not None:
        values["AxisLink" if hasattr(axis[0], "Document") else "Axis"] = axis
    if FreeCAD.Units.Quantity(values.get("Thickness", 0)).Value < 0:
        raise ss.InputError("the thickness cannot be negative: the wall lies inside the profile")

    with creating(Revolution(), "Part::FeaturePython", name, curve.Document) as obj:
        obj.Profile = curve
        configure(obj, (_natural_axis(obj) if axis is None else {}) | values)
        check_applicable(obj, values)
    return obj
