"""A profile of one loop or several, and what the surfaces that are made by moving one share."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._hosts import Builder
from .curves import Curve
from .measured import CleaningReport, _combined
from .surfaces import Surface

_SEVERAL = "the profile has several loops, and so no one surface; take its solid, or move one of its `profiles`"


@dataclass(frozen=True, eq=False, repr=False)
class _OfProfile(Surface):
    """With several loops it has faces and a solid, but no parameters u and v."""

    profile: Curve = field(kw_only=True)
    """As it lies in space; of several loops, the first."""
    _further: tuple[Curve, ...] = field(default=(), kw_only=True)

    @property
    def profiles(self) -> tuple[Curve, ...]:
        """Every loop of the profile."""
        return self.profile, *self._further

    @property
    def cleaning(self) -> CleaningReport | None:
        """That of the profile."""
        return _combined(loop.cleaning for loop in self.profiles)

    @property
    def report(self) -> None:
        """It is no loft."""
        return None

    def _drawn(self) -> list[_core.Curve]:
        return [loop._core for loop in self.profiles]

    def _build(self, builder: Builder) -> Any:
        if isinstance(self._spline, str):
            return builder.body(self._body({"sheet": True, **builder.conversion}))
        return super()._build(builder)
