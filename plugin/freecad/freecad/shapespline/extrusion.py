"""The parametric extrusion of a curve: a prism, a tube or a sheet."""

from typing import Any

import FreeCAD

import shapespline as ss

from .body import BODY, built_body, hidden_wall, sheet_or_wall
from .feature import Built, Feature, create
from .options import keywords_for, option
from .profiles import as_profile, further_loops, loops_of, sources_of, twist_and_taper
from .properties import DocumentObject, Property, placement_beside
from .spline_options import as_properties
from .wire import conversion_of, is_2d, sketch_warnings

_MOTION = (
    *twist_and_taper("extrude", "Extrusion"),
    option("extrude", "pivot", "Extrusion", help="What twist and taper are about"),
)
_SOLID = sheet_or_wall("extrude", "Extrusion")


class Extrusion(Feature):
    """An open profile is closed with a line, unless only its sheet is wanted."""

    properties = (
        Property("Profile", "LinkGlobal", "Extrusion", "The curve, the drawing or the sketch to extrude"),
        further_loops("Extrusion"),
        option("extrude", "length", "Extrusion", kind="Distance", default=10.0),
        option("extrude", "direction", "Extrusion", help="Where to extrude; zero: along the normal of the profile"),
        *_MOTION,
        *_SOLID,
        *BODY,
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        return hidden_wall(obj) | (set() if obj.Twist or obj.Taper != 1 else {"Pivot"})

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        loops, sources, hidden = loops_of(obj), sources_of(obj), self.hidden(obj)
        direction = tuple(obj.Direction) if obj.Direction.Length else None
        if direction is None and is_2d(sources[0]) and ss.is_straight(loops[0]):  # it lies in many planes
            normal = placement_beside(sources[0], obj).Rotation.multVec(FreeCAD.Vector(0, 0, 1))
            direction = tuple(max(normal, -normal, key=max))
        pushed = ss.extrusion(loops, obj.Length.Value, direction, **keywords_for(obj, _MOTION, hidden))
        keywords = keywords_for(obj, _SOLID, hidden) | conversion_of(*sources)
        return built_body(obj, pushed, is_draft, keywords, sketch_warnings(*sources))


def make_extrusion(curve: Any, *, name: str = "Extrusion", **options: Any) -> DocumentObject:
    """Add the extrusion of `curve` to its document. Errors are handled as by `make_curve`.

    Args:
        curve: A curve, a drawing or a sketch; or a list of them, as the loops of a plate.
        options: length, direction ("x", "y", "z" or a vector), twist, taper, pivot, sheet, thickness and wall. The
            pivot starts at the own origin of a 2D profile.
    """
    document, inputs = as_profile(curve)

    def prepare(obj: DocumentObject) -> None:
        if options.get("pivot") is None and is_2d(obj.Profile):
            obj.Pivot = placement_beside(obj.Profile, obj).Base

    return create(Extrusion(), name, document, inputs, as_properties(options), prepare)
