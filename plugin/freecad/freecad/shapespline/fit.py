"""The parametric fit: a spline that follows a function, or the edges of other geometry."""

from typing import Any

import Part

import shapespline as ss

from .feature import Built, create
from .links import as_links, linked_shapes
from .options import keywords_for, option
from .properties import DocumentObject, Property
from .spline_options import as_properties
from .wire import Wire, as_wires, plane_placement

_FUNCTION = (
    option("fit", "function", "Target"),
    Property("RangeStart", "Float", "Target", "The first x"),
    Property("RangeEnd", "Float", "Target", "The last x"),
)
_SPLINE = (
    option("fit", "family", "Spline"),
    option("fit", "segments", "Spline", kind="Integer", default=0),
    option("fit", "tolerance", "Spline"),
)


class Fit(Wire):
    """Its shape is a wire, or a compound of them if the edges are not one chain."""

    properties = (
        *_FUNCTION,
        Property("Source", "LinkSubListGlobal", "Target", "The geometry whose edges are followed"),
        *_SPLINE,
        Property("MaxError", "Float", "Result", "The largest distance at the same parameter, in mm", output=True),
        Property("SquaredError", "Float", "Result", "The integral of its square", output=True),
        Property("CubicSquaredError", "Float", "Result", "The same with every shape parameter at 0", output=True),
    )

    def hidden(self, obj: DocumentObject) -> set[str]:
        return {entry.name for entry in _FUNCTION if obj.Source}

    def is_flat(self, obj: DocumentObject) -> bool:
        return not obj.Source

    def splines(self, obj: DocumentObject) -> list[ss.Curve]:
        return [fit.curve for fit in _fits(obj)]

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        if hasattr(obj, "positionBySupport"):
            obj.positionBySupport()
        fits = _fits(obj)
        errors = {
            "MaxError": max(fit.max_error for fit in fits),
            "SquaredError": sum(fit.squared_error for fit in fits),
            "CubicSquaredError": sum(fit.cubic_squared_error for fit in fits),
        }
        notes = tuple(warning for fit in fits for warning in fit.curve.warnings)
        return Built(as_wires([fit.curve for fit in fits]), fits, notes, errors)


def _fits(obj: DocumentObject) -> list[ss.Fit]:
    keywords = keywords_for(obj, _SPLINE)
    if obj.Source:
        shapes = [shape for _, _, shape in linked_shapes(obj) if not shape.isNull()]
        return ss.fit_edges(Part.Compound(shapes), **keywords)
    return [ss.fit(obj.Function, (obj.RangeStart, obj.RangeEnd), **keywords)]


def make_fit(
    target: Any, range: Any = None, *, plane: str | None = None, name: str = "Fit", document: Any = None, **options: Any
) -> DocumentObject:
    """Add a fit to `document`, by default the active one. Errors are handled as by `make_curve`.

    Args:
        target: An expression in x, such as "x*sin(x)", which gives a 2D object; or the geometry to follow: an object,
            a pair such as (box, "Edge1"), or a list of those.
        range: The first and the last x of an expression.
        plane: "xy", "xz" or "yz": where the graph of an expression lies.
        options: segments or tolerance, and family.
    """
    links = as_links(target)
    if not links and not isinstance(target, str):
        raise ss.InputError("a fit needs an expression in x, or geometry of a document")
    if range is not None:
        if not hasattr(range, "__len__") or len(range) != 2:
            raise ss.InputError(f"the range must be the first and the last x, and is {range!r:.60}")
        options |= {"range_start": range[0], "range_end": range[1]}
    placement = plane_placement(plane, bool(links))
    return create(
        Fit(),
        name,
        document or (links[0][0].Document if links else None),
        {"Source": links} if links else {"Function": target},
        as_properties(options),
        lambda obj: setattr(obj, "Placement", placement),
        is_2d=not links,
    )
