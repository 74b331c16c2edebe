"""The parametric sweep of a profile or a circle along a curve: a rod, a tube or a sheet."""

from typing import Any

import numpy as np

import shapespline as ss

from .body import BODY, built_body, hidden_wall, sheet_or_wall
from .feature import Built, Feature, create
from .options import keywords_for, option
from .profiles import as_profile, further_loops, loops_of, sources_of, twist_and_taper
from .properties import DocumentObject, Property
from .spline_options import as_properties
from .wire import conversion_of, document_of, placed_splines, sketch_warnings

_SURFACE = (
    option("sweep", "radius", "Sweep", kind="Distance", help="Sweep a circle; 0 if there is a Profile, or Radii"),
    option(
        "sweep",
        "bend",
        "Sweep",
        kind="Distance",
        help="Join the path's points by straight legs and bends of this radius",
    ),
    option("sweep", "normal", "Sweep", help="Where the profile's x points at the start; zero: its y is up"),
    option("sweep", "up", "Sweep", help="Keep the profile's y near this all along the path; zero: it does not twist"),
    *twist_and_taper("sweep", "Sweep"),
)
_SOLID = sheet_or_wall("sweep", "Sweep")


class Sweep(Feature):
    """A profile in the xy plane has its origin put on the path. Any other stays where it is, across the start."""

    properties = (
        Property("Path", "LinkGlobal", "Sweep", "The curve to follow"),
        Property("Profile", "LinkGlobal", "Sweep", "The curve to carry: in the xy plane, or across the path's start"),
        further_loops("Sweep"),
        Property("Radii", "FloatList", "Sweep", "A radius in mm for each point of the path; empty: the path's own"),
        *_SURFACE,
        *_SOLID,
        *BODY,
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        unused = {
            "Radius": obj.Radii or (sources_of(obj) and not obj.Radius.Value),
            "Radii": sources_of(obj) and not obj.Radii,
        }
        return hidden_wall(obj) | {name for name, is_unused in unused.items() if is_unused}

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        path, *others = placed_splines(obj.Path, obj, "Path")
        if others:
            raise ss.InputError(
                f"{obj.Path.Label}: it is {1 + len(others)} curves, and one is needed; choose a layer, or make its "
                "edges one chain"
            )
        sources = sources_of(obj)
        motion = keywords_for(obj, _SURFACE) | ({"radius": obj.Radii} if obj.Radii else {})
        swept = ss.sweep(path, loops_of(obj) if sources else None, **motion)
        keywords = keywords_for(obj, _SOLID, self.hidden(obj)) | conversion_of(obj.Path, *sources)
        return built_body(obj, swept, is_draft, keywords, (*sketch_warnings(obj.Path, *sources), *swept.warnings))


def make_sweep(path: DocumentObject, profile: Any = None, *, name: str = "Sweep", **options: Any) -> DocumentObject:
    """Add a sweep along the curve `path` to its document. Errors are handled as by `make_curve`.

    Args:
        profile: What to carry along, as for `make_extrusion`.
        options: radius in place of a profile, which may be one for each point of the path; bend, normal, up, twist,
            taper, sheet, thickness and wall.
    """
    inputs = {"Path": path} | ({} if profile is None else as_profile(profile)[1])
    if np.ndim(options.get("radius", 0)) > 0:
        options["radii"] = options.pop("radius")
    return create(Sweep(), name, document_of(path, "path"), inputs, as_properties(options))
