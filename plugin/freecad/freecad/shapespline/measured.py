"""Measured points: the properties for smoothing and for arcs, and those that report on them."""

import hashlib
import pickle
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import shapespline as ss

from .hooks import tell_progress
from .options import option
from .properties import DocumentObject, Property

_GROUP = "Measured points"
SMOOTH = (
    option(
        "curve",
        "smooth",
        _GROUP,
        form="number",
        kind="Distance",
        help="Stay within this distance of every point, with few poles; 0 passes through them",
    ),
    Property("AutoSmooth", "Bool", _GROUP, "Smooth, within a distance that suits the noise or the last digit"),
)
ARCS = option("curve", "arcs", _GROUP)
SMOOTH_REPORT = (
    Property("ToleranceUsed", "Float", _GROUP, "That of Smooth or Arcs in mm, as given or estimated", 0.0, output=True),
    Property("Outliers", "IntegerList", _GROUP, "Lone points far from their neighbours, from 1", [], output=True),
)
ARCS_REPORT = (
    Property("LineCount", "Integer", _GROUP, "How many exact lines Arcs made", 0, output=True),
    Property("ArcCount", "Integer", _GROUP, "How many exact arcs Arcs made", 0, output=True),
)

_Spline = TypeVar("_Spline", ss.Curve, ss.Surface, list[ss.Curve])
#: A preview, a recompute and each object that is built on a curve all ask for the same result. So many are kept.
_REMEMBERED = 8
_results: dict[bytes, Any] = {}


def is_smoothed(obj: DocumentObject) -> bool:
    """Tell whether the object's points are to be smoothed. Sections that are curves have their own say."""
    return bool(obj.AutoSmooth or obj.Smooth.Value) and not getattr(obj, "Sections", None)


def has_arcs(obj: DocumentObject) -> bool:
    """Tell whether lines and arcs are to be found in the object's points."""
    return bool(getattr(obj, "Arcs", False)) and not getattr(obj, "Sections", None)


def is_cleaned(obj: DocumentObject) -> bool:
    """Tell whether either is asked for."""
    return is_smoothed(obj) or has_arcs(obj)


def hidden_cleaning(obj: DocumentObject) -> set[str]:
    """Return those of this module's properties that do not apply."""
    own_points = not getattr(obj, "Sections", None)
    applies = {
        "Smooth": own_points and not obj.AutoSmooth,
        **dict.fromkeys(("AutoSmooth", "Arcs"), own_points),
        **dict.fromkeys((entry.name for entry in SMOOTH_REPORT), is_cleaned(obj)),
        **dict.fromkeys((entry.name for entry in ARCS_REPORT), has_arcs(obj)),
    }
    return {name for name, wanted in applies.items() if not wanted}


def made(obj: DocumentObject, make: Callable[..., _Spline], points: Any, keywords: dict[str, Any]) -> _Spline:
    """Return what the library's function `make` gives for the points, cleaned as the object asks."""
    if not is_cleaned(obj):
        return make(points, **keywords)
    smooth = "auto" if obj.AutoSmooth else obj.Smooth.Value or None
    keywords = keywords | {"smooth": smooth} | ({"arcs": True} if has_arcs(obj) else {})
    key = hashlib.sha256(pickle.dumps((make.__name__, points, keywords))).digest()
    result: _Spline | None = _results.pop(key, None)
    if result is None:
        try:
            tell_progress(obj, 0.0)
            result = make(points, **keywords, progress=partial(tell_progress, obj))
        finally:
            tell_progress(obj, None)
    _results[key] = result
    if len(_results) > _REMEMBERED:
        del _results[next(iter(_results))]
    return result


def cleaning_measures(obj: DocumentObject, spline: ss.Curve | ss.Surface) -> dict[str, Any]:
    """Return the values of the properties that report on cleaning."""
    report = spline.cleaning or ss.CleaningReport(0, 0.0, 0.0, (), 0, 0)
    values = {
        "ToleranceUsed": report.tolerance,
        "Outliers": [index + 1 for index in report.outliers],
        "LineCount": report.lines,
        "ArcCount": report.arcs,
    }
    return {name: value for name, value in values.items() if name in obj.Proxy.table}
