"""Python's values as the arrays and the option text that the compiled module takes."""

from __future__ import annotations

import functools
import numbers
import operator
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from .errors import InputError

Array: TypeAlias = NDArray[np.float64]
Triple: TypeAlias = tuple[float, float, float]
Numbers: TypeAlias = ArrayLike | None
"""One number, a sequence of them, or text as on the command line."""

UNSTATED = ""
"""The plane of two-column points that were given none: xy, until they are revolved about z."""


def _unpacked(value: Any) -> Any:
    """Nested lists from what NumPy does not see as such: iterators, and the vectors of CAD hosts."""
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return [_unpacked(item) for item in value]
    return value


def floats(values: Any, name: str) -> Array:
    """A C-contiguous, aligned array of float64. Masked values become NaN, which the kernel refuses."""
    try:
        array: Array = np.asanyarray(values)
        if array.dtype == object:
            array = np.asarray(_unpacked(array.tolist()))
        if array.dtype.kind == "c":
            raise TypeError("they are complex")
        array = array.astype(np.float64, order="C", copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be real numbers, in rows of equal length ({error})") from None
    if type(array) is not np.ndarray:
        array = np.asarray(np.ma.filled(array, np.nan), order="C")
    return array if array.flags.aligned else array.copy()


def frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


def coordinates(values: Any, name: str, ndim: int | None = None) -> Array:
    """An array whose last axis has two or three numbers."""
    array = floats(values, name)
    if array.ndim == 0 or array.shape[-1] not in (2, 3) or ndim not in (None, array.ndim):
        shape = {1: "2 or 3 numbers", 2: "of shape (n, 2) or (n, 3)"}.get(ndim or 0, "rows of 2 or 3 numbers")
        hint = "; transpose it" if array.ndim == ndim == 2 and array.shape[0] in (2, 3) and array.shape[1] > 3 else ""
        raise InputError(f"{name} must be {shape}, and the shape is {array.shape}{hint}")
    return array


@functools.cache
def plane_axes(plane: str | None) -> Array:
    """Where the first and the second column point, and the normal."""
    return frozen(options("curve", {"plane": plane or None}).columns(None, None)[1].reshape(4, 3)[:3])


def in_space(array: Array, plane: str | None = None) -> Array:
    """With three columns: two are put in `plane`."""
    if array.shape[-1] == 3:
        return array
    result = np.zeros((*array.shape[:-1], 3))
    result[..., plane_axes(plane)[:2].argmax(axis=1)] = array
    return result


def vector(value: Any, name: str, plane: str | None = None) -> Triple:
    """From two numbers in `plane`, three numbers, or "x", "y" or "z"."""
    if isinstance(value, str):
        return options("extrude", {"direction": value}).direction or (0, 0, 0)
    x, y, z = in_space(coordinates(value, name, 1), plane).tolist()
    return x, y, z


def index(value: int, count: int, name: str) -> int:
    """Counted from 0, or from the end if negative."""
    position = operator.index(value)
    if not -count <= position < count:
        raise InputError(f"{name} is {position}, and there are {count}, counted from 0")
    return position % count


def _text(value: Any, name: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype == np.float64:  # may be long
        return ",".join(map(repr, value.tolist()))
    if isinstance(value, list) and all(type(item) is float for item in value):  # so may this
        return ",".join(map(repr, value))
    items = value.tolist() if isinstance(value, np.ndarray) else value
    if isinstance(items, numbers.Real):
        return _text(items, name)
    if isinstance(items, Iterable):
        items = list(items)
        if all(isinstance(item, str | numbers.Real) for item in items):
            return ",".join(_text(item, name) for item in items)
    raise InputError(f"{name} takes a number, a flat sequence of numbers or a word, not {value!r:.60}")


def texts(keywords: Mapping[str, Any]) -> dict[str, str]:
    """The keywords that are set, as on the command line. None leaves one unset, as does an empty list of corners."""
    result = {}
    for keyword, value in keywords.items():
        if value is None:
            continue
        if keyword == "corner_tangents" and not isinstance(value, str):
            text = ":".join(_text(row, keyword) for row in coordinates(value, "the corner tangents", 2))
        else:
            text = _text(value, keyword)
        if text or "corners" not in keyword.split("_"):
            result[keyword] = text
    return result


def options(command: str, keywords: Mapping[str, Any]) -> _core.Request:
    """The request that these options of `command` make."""

    def name(keyword: str) -> str:
        return "-".join("lambda" if word == "lam" else word for word in keyword.split("_"))

    return _core.Request(command, {name(keyword): text for keyword, text in texts(keywords).items()})


def in_unit(curve: _core.Curve, own: str | None, unit: str | None) -> _core.Curve:
    """From its `own` unit, if it has one. The default `unit` is millimetres."""
    if own in (None, unit or "mm"):
        return curve
    ratio = _core.millimetres(own or "mm") / _core.millimetres(unit or "mm")
    return _core.transform_curve(curve, _core.scaling(ratio, (0, 0, 0)))


def shaped(results: Array, shape: tuple[int, ...]) -> Any:
    """One number for each input: a float for a single one."""
    return results.reshape(shape) if shape else results.item()
