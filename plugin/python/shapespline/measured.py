"""What `smooth` and `arcs` made of measured points."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._core import Curve as CoreCurve
from ._values import Array
from .points import Points

Progress: TypeAlias = Callable[[float], object] | None
"""Called during long work with a guess of the share that is done, from 0 to 1. What it raises ends the work."""

_RIGID = 1e-12  # what rounding leaves of a product of rotations


class CleaningReport(NamedTuple):
    """Lengths are in the unit of the result."""

    points: int
    """How many were given."""
    tolerance: float
    """As given, or as estimated from the noise or the last digit."""
    max_error: float
    """From the farthest point, outliers too."""
    outliers: tuple[int, ...]
    """The lone points that are far from their neighbours, counted from 0."""
    lines: int
    """How many exact ones `arcs` made."""
    arcs: int


def _report(fields: tuple[Any, ...] | None) -> CleaningReport | None:
    return None if fields is None else CleaningReport(*fields)


def _combined(reports: Iterable[CleaningReport | None]) -> CleaningReport | None:
    """That of several loops, whose points are counted one loop after another."""
    total = None
    for one in filter(None, reports):
        before = total or CleaningReport(0, 0.0, 0.0, (), 0, 0)
        total = CleaningReport(
            before.points + one.points,
            max(before.tolerance, one.tolerance),
            max(before.max_error, one.max_error),
            (*before.outliers, *(before.points + outlier for outlier in one.outliers)),
            before.lines + one.lines,
            before.arcs + one.arcs,
        )
    return total


@dataclass(frozen=True, eq=False)
class _Origin:
    """What a curve was made from, where its own points do not say.

    A cleaned one is cleaned again once its axis of revolution is known, and a path's radii belong to these points.
    """

    points: Points
    keywords: dict[str, Any]
    moved: Array
    """The 4 × 4 matrix of what was done to it since."""
    made: CoreCurve | None = None
    """The curve before that."""
    loop: int | None = None
    """Which it is, if the points hold several."""

    def after(self, images: Array) -> _Origin | None:
        """Once more moved, by the images of the three axes and of the origin. None unless that keeps lengths."""
        if not np.allclose(images[:3] @ images[:3].T, np.eye(3), rtol=0, atol=_RIGID):
            return None
        return replace(self, moved=np.vstack([images.T, [0, 0, 0, 1]]) @ self.moved)
