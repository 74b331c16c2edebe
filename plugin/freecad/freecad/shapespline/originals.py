"""A smoothed curve that is shaped by hand becomes an ordinary one through its few points, and keeps the originals."""

import json
from typing import Any

import numpy as np

import shapespline as ss

from .measured import is_cleaned
from .properties import DocumentObject, Property, assign, converted, is_driven, value_of, vectors

ORIGINALS = (
    Property("OriginalPoints", "VectorList", "Measured points", "Those that were smoothed; Smooth brings them back"),
    Property("OriginalSettings", "String", "Measured points", "The properties that went with them, as JSON"),
)
_CLEANING = ("Smooth", "AutoSmooth", "Arcs")
#: What is about the given points, and its value on a curve that does not say otherwise.
_PLAIN: dict[str, Any] = {
    "Smooth": 0.0,
    "AutoSmooth": False,
    "Arcs": False,
    "Airfoil": False,
    "Closed": False,
    "Knots": "centripetal",
    "KnotValues": [],
    "Tangents": "c2",
    "GivenTangents": [],
    "Radii": [],
    "Ends": "default",
    "StartTangent": (0, 0, 0),
    "EndTangent": (0, 0, 0),
    "Corners": [],
    "AutoCorners": False,
    "CornerTangents": [],
    "SegmentMu": [],
    "SegmentLambda": [],
}


def has_few_points(spline: ss.Curve | None) -> bool:
    """Tell whether the curve passes through a few points that stand for the given ones."""
    return spline is not None and spline.cleaning is not None and spline.options is not None


def can_take_over(obj: DocumentObject) -> bool:
    """Tell whether no expression sets what `taken_over` would."""
    return not any(is_driven(obj, name) for name in _PLAIN)


def _as_values(obj: DocumentObject, settings: dict[str, Any]) -> dict[str, Any]:
    return {name: converted(obj.Proxy.table[name], value) for name, value in settings.items()}


def taken_over(obj: DocumentObject, spline: ss.Curve) -> dict[str, Any]:
    """Return the properties of the same curve as `spline`, as an ordinary one through its few points."""
    options = spline.options or {}
    knots = options.get("knots", _PLAIN["Knots"])
    own = {
        "Closed": spline.closed,
        "Knots" if isinstance(knots, str) else "KnotValues": knots,
        "Corners": options.get("corners", []),
        "StartTangent": options.get("start_tangent", _PLAIN["StartTangent"]),
        "EndTangent": options.get("end_tangent", _PLAIN["EndTangent"]),
        "CornerTangents": options.get("corner_tangents", []),
    }
    if len(obj.Radii) == len(obj.Points) and (radii := spline.radii):
        along = ss.ArcLength(spline).length_at
        own["Radii"] = np.interp(along(spline.knots[: len(spline.points)]), along(radii.parameters), radii.values)
    before = json.dumps({name: value_of(obj, name) for name in _PLAIN}, default=list)
    kept = {"OriginalPoints": obj.Points, "OriginalSettings": before, "Points": vectors(spline.points)}
    return kept | _as_values(obj, _PLAIN | own)


def restored(obj: DocumentObject) -> dict[str, Any]:
    """Return the properties as they were before `taken_over`; but if cleaning is asked for now, that stands."""
    if not obj.OriginalPoints:
        return {}
    try:
        settings = {name: value for name, value in json.loads(obj.OriginalSettings or "{}").items() if name in _PLAIN}
        values = _as_values(obj, _PLAIN | settings)
    except (ValueError, AttributeError) as error:
        raise ss.InputError(f"OriginalSettings is damaged ({error}); clear it") from None
    for name in _CLEANING if is_cleaned(obj) else ():
        del values[name]
    return values | {"Points": obj.OriginalPoints, "OriginalPoints": [], "OriginalSettings": ""}


def restore(obj: DocumentObject) -> None:
    """Bring the original points back, if there are any."""
    assign(obj, restored(obj))
