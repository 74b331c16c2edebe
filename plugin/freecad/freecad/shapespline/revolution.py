"""The parametric revolution of a curve: a solid, a vessel or a sheet."""

from contextlib import suppress
from typing import Any

import FreeCAD
import Part

import shapespline as ss

from .body import BODY, built_body, hidden_wall, sheet_or_wall
from .feature import Built, Feature, create
from .options import keywords_for, option
from .profiles import as_profile, further_loops, loops_of, sources_of
from .properties import AXES, DocumentObject, Property, assign, container_placement, placement_beside
from .spline_options import as_properties
from .wire import conversion_of, is_2d, is_sketch, sketch_warnings

#: Points nearer to a plane than this share of their size lie in it.
_FLAT = 1e-9
_SOLID = (
    *sheet_or_wall("revolve", "Revolution", kind="Length"),
    option("revolve", "open", "Revolution", unset="auto"),
    option("revolve", "nurbs", "Revolution"),
)


class Revolution(Feature):
    """An open profile is closed to the axis with flat caps, and a closed one gives a ring."""

    properties = (
        Property("Profile", "LinkGlobal", "Revolution", "The curve, the drawing or the sketch to turn"),
        further_loops("Revolution"),
        Property("Axis", "Vector", "Revolution", "The direction of the axis", AXES["z"]),
        Property("Origin", "VectorDistance", "Revolution", "A point on the axis"),
        Property("AxisLink", "LinkSubGlobal", "Revolution", "A straight edge that Axis and Origin follow"),
        option("revolve", "angle", "Revolution", kind="Angle"),
        *_SOLID,
        *BODY,
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        applies = {
            "Axis": not obj.AxisLink,
            "Origin": not obj.AxisLink,
            "Open": not obj.Sheet and obj.Thickness.Value > 0 and not getattr(obj.Profile, "Closed", False),
        }
        return hidden_wall(obj) | {name for name, wanted in applies.items() if not wanted}

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        loops, sources = loops_of(obj), sources_of(obj)
        self.update_visibility(obj)  # it depends on the profile too
        if obj.AxisLink:
            _follow_axis(obj)
        turned = ss.revolution(loops, tuple(obj.Axis), tuple(obj.Origin), obj.Angle.Value)
        keywords = keywords_for(obj, _SOLID, self.hidden(obj)) | conversion_of(*sources)
        return built_body(obj, turned, is_draft, keywords, sketch_warnings(*sources))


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
    """For a 2D profile, its own axis across the radius. For another, z; y in the xy plane."""
    if is_2d(obj.Profile):
        placement = placement_beside(obj.Profile, obj)
        own = AXES[
            "x" if getattr(obj.Profile, "RadiusInY", not is_sketch(obj.Profile)) else "y"
        ]  # a fit is a radius y(x)
        axis = FreeCAD.Vector(*(round(value, 15) + 0.0 for value in placement.Rotation.multVec(own)))
        return {"Axis": axis, "Origin": placement.Base}
    with suppress(ss.Error):
        profile = loops_of(obj)[0]
        if abs(profile.points[:, 2]).max() <= _FLAT * abs(profile.points).max():
            return {"Axis": AXES["y"]}
    return {}


def make_revolution(curve: Any, *, axis: Any = None, name: str = "Revolution", **options: Any) -> DocumentObject:
    """Add the revolution of `curve` to its document. Errors are handled as by `make_curve`.

    Args:
        curve: As for `make_extrusion`.
        axis: "x", "y", "z", a vector, or a straight edge to follow, as in (box, "Edge1"). Default: the curve's own y
            axis if it is a 2D object, so that its points are (radius, height), or its own x axis for a function or
            a file of x and radius; else z, or y for a curve in the xy plane.
        options: origin, angle, sheet, thickness, wall, open and nurbs.
    """
    (document, inputs), chosen = as_profile(curve), as_properties(options)
    if axis is not None:
        chosen["AxisLink" if len(axis) and hasattr(axis[0], "Document") else "Axis"] = axis
    if FreeCAD.Units.Quantity(chosen.get("Thickness", 0)).Value < 0:  # its property would make that 0
        raise ss.InputError('the thickness cannot be negative; for a wall on the other side, give wall="outside"')

    def prepare(obj: DocumentObject) -> None:
        if axis is None:
            assign(obj, {name: value for name, value in _natural_axis(obj).items() if name not in chosen})

    return create(Revolution(), name, document, inputs, chosen, prepare)
