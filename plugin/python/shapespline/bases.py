"""The four basis functions of each family at t in [0, 1], or their derivative of `order` 0 to 3.

Each result has the shape (*t.shape, 4).
"""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _core, _values
from ._values import Array


def catmull_rom_basis(alpha: float, t: ArrayLike, order: int = 0) -> Array:
    """Weights of four consecutive points; the segment joins the middle two. α = 0 is the cubic Catmull-Rom basis."""
    at = _values.floats(t, "t")
    return _core.catmull_rom_basis(alpha, at, order).reshape(*at.shape, 4)


def eh_basis(lam: float, mu: float, t: ArrayLike, order: int = 0) -> Array:
    """Weights of the start point, end point, start derivative and end derivative. λ = μ = 0 is the cubic Hermite."""
    at = _values.floats(t, "t")
    return _core.eh_basis(lam, mu, at, order).reshape(*at.shape, 4)


def alpha_b_basis(alpha: float, t: ArrayLike, order: int = 0) -> Array:
    """Weights of four consecutive control points. None is negative exactly when α is in [0.3, 0.5]."""
    at = _values.floats(t, "t")
    return _core.alpha_b_basis(alpha, at, order).reshape(*at.shape, 4)
