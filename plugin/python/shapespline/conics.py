"""Lines and exact conics. With two numbers for each point, they behave as curves through two-column points do."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _core, _values
from ._values import UNSTATED, Triple
from .curves import Curve


def _placed(**values: ArrayLike) -> tuple[list[Triple], str | None]:
    arrays = {name: _values.coordinates(value, name, 1) for name, value in values.items()}
    flat = all(len(array) == 2 for array in arrays.values())
    return [_values.vector(array, name) for name, array in arrays.items()], UNSTATED if flat else None


def line(start: ArrayLike, end: ArrayLike) -> Curve:
    """The straight line, with its length as the parameter."""
    vectors, plane = _placed(start=start, end=end)
    return Curve(_core.line(*vectors), plane)


def ellipse(centre: ArrayLike, a: ArrayLike, b: ArrayLike) -> Curve:
    """centre + a cos θ + b sin θ, closed. θ is π/2 times the parameter; `trim` cuts an arc."""
    vectors, plane = _placed(centre=centre, a=a, b=b)
    return Curve(_core.ellipse(*vectors), plane)


def circle(centre: ArrayLike, radius: float, normal: ArrayLike | None = None) -> Curve:
    """By default in xy if the centre has two numbers; otherwise in xz, as a profile to revolve about z."""
    (middle,), plane = _placed(centre=centre)
    if normal is None:
        normal = (0, -1, 0) if plane is None else (0, 0, 1)
    core = _core.circle(middle, radius, _values.vector(normal, "the normal"))
    return Curve(core, plane)._like(core, may_leave_plane=True)


def parabola(vertex: ArrayLike, a: ArrayLike, b: ArrayLike) -> Curve:
    """vertex + a s + b s², for s = sin θ from 0 to 1. θ is π/2 times the parameter."""
    vectors, plane = _placed(vertex=vertex, a=a, b=b)
    return Curve(_core.parabola(*vectors), plane)
