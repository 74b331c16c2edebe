"""Planar regions."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import _core, _values
from ._hosts import Builder
from ._values import Array
from .curves import Curve, to_svg
from .dxf import Drawable


@dataclass(frozen=True, eq=False, repr=False)
class Outline(Drawable):
    """A planar region, or several. A host gets a planar face to revolve or extrude, or a compound of them."""

    origin: Array
    normal: Array
    loops: tuple[tuple[Curve, ...], ...]
    """The outer boundary, anticlockwise about the normal, then any holes; and so on for each further region.

    Each is a closed chain of smooth curves.
    """
    area: float
    centroid: Array
    unit: str | None = None
    _regions: tuple[Outline, ...] = field(default=(), kw_only=True)
    _plane: str | None = field(default=None, kw_only=True)  # that of its profile's two columns

    @property
    def regions(self) -> tuple[Outline, ...]:
        """Each separate region, an island too, as an outline of its own."""
        return self._regions or (self,)

    def _repr_svg_(self) -> str:
        return to_svg([piece for loop in self.loops for piece in loop], no_comb=True)

    def __repr__(self) -> str:
        return f"<shapespline.Outline: {sum(map(len, self.loops))} curves, area {self.area:g}>"

    def _cores(self) -> list[_core.Outline]:
        return [
            _core.Outline(
                _values.vector(region.origin, "the origin"),
                _values.vector(region.normal, "the normal"),
                [[piece._core for piece in loop] for loop in region.loops],
            )
            for region in self.regions
        ]

    def _drawn(self) -> list[_core.Curve]:
        return [piece._core for loop in self.loops for piece in loop]

    def _columns(self) -> str | None:
        return self._plane

    def _build(self, builder: Builder) -> Any:
        return builder.together([builder.body(_core.sheet_of(region, builder.request)) for region in self._cores()])


def _region(fields: _core.OutlineFields, profile: Curve) -> Outline:
    origin, normal, loops, area, centroid = fields
    curves = tuple(tuple(Curve(piece, unit=profile.unit) for piece in loop) for loop in loops)
    return Outline(
        np.array(origin), np.array(normal), curves, area, np.array(centroid), profile.unit, _plane=profile._plane
    )


def _outline(fields: Sequence[_core.OutlineFields], profile: Curve) -> Outline:
    regions = tuple(_region(each, profile) for each in fields)
    if len(regions) == 1:
        return regions[0]
    areas = [region.area for region in regions]
    centroid = np.average([region.centroid for region in regions], axis=0, weights=areas)
    loops = tuple(itertools.chain.from_iterable(region.loops for region in regions))
    return replace(regions[0], loops=loops, area=sum(areas), centroid=centroid, _regions=regions)
