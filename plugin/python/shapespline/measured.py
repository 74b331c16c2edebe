"""What `smooth` and `arcs` made of measured points."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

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


@dataclass(frozen=True, eq=False)
class _Origin:
    """What a curve was cleaned from. It is cleaned again once its axis of revolution is known."""

    points: Points
    keywords: dict[str, Any]
    moved: Array
    """The 4 × 4 matrix of what was done to it since."""

    def after(self, images: Array) -> _Origin | None:
        """Once more moved, by the images of the three axes and of the origin. None unless that keeps lengths."""
        if not np.allclose(images[:3] @ images[:3].T, np.eye(3), rtol=0, atol=_RIGID):
            return None
        return replace(self, moved=np.vstack([images.T, [0, 0, 0, 1]]) @ self.moved)
