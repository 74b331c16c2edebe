"""The curvature comb of a curve."""

import numpy as np

import shapespline as ss

from ..properties import Array

_TEETH = 240
_TEETH_PER_SEGMENT = (3, 24)
#: A usual tooth is this share of the curve's size long, and none more than `_LONGEST` usual ones.
_USUAL = 0.09
_LONGEST = 3
#: Below this curvature times size, the curve is straight and the rest is rounding.
_STRAIGHT = 1e-6


class Comb:
    """Teeth on each segment up to both its ends, so that a jump of the curvature shows as a step."""

    def __init__(self, spline: ss.Curve) -> None:
        knots = spline.knots
        shares = np.linspace(0, 1, int(np.clip(_TEETH // spline.segments, *_TEETH_PER_SEGMENT)))
        at = knots[:-1, None] + np.diff(knots)[:, None] * shares
        at[:, -1] = knots[1:]
        self._size = spline.size
        self._roots = spline(at)
        self._bends = spline.curvature_vector(at)
        self._bends[:, -1] = spline.curvature_vector(knots[1:], "before")
        self._curvatures = np.linalg.norm(self._bends, axis=2)

    def natural_scale(self) -> float:
        """Return the length per curvature at which most teeth are easy to see."""
        return _USUAL * self._size / max(float(np.quantile(self._curvatures, 0.9)), _STRAIGHT / self._size)

    def lines(self, scale: float, zoom: float) -> tuple[Array, Array]:
        """Return the teeth, which point away from the centre of curvature, and the line through their tips."""
        longest = _LONGEST * _USUAL * self._size
        lengths = zoom * scale / np.maximum(1, scale * self._curvatures / longest)
        tips = self._roots - self._bends * lengths[..., None]
        return np.stack([self._roots, tips], axis=2).reshape(-1, 2, 3), tips.reshape(1, -1, 3)
