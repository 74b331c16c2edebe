"""The task panel of the loft."""

from pathlib import Path
from typing import Any

from .. import guides
from ..wire import has_curves
from .controls import Binding, Tick, toggled
from .files import ask_for_files
from .surface_panel import SurfacePanel


class LoftPanel(SurfacePanel):
    """That of a surface, with a box for the guides."""

    def lay_out(self) -> None:
        #: A file that is unticked stays in the list until the panel closes.
        self._files: list[str] = []
        super().lay_out()

    def hidden_rows(self) -> set[str]:
        # An Open that is set stays in sight, since the library refuses it for open sections.
        is_idle = self.session.built and not self.has_closed_sections() and self.obj.Open == "auto"
        return super().hidden_rows() | ({"Open"} if is_idle else set())

    def add_guides(self) -> None:
        section = self.section("Guides", "curve")
        ticks = Binding(
            self._ticks,
            self.session.change,
            lambda: bool(self._ticks()),
            lambda: self.lock("Guides") or self.lock("GuideFiles"),
            "Tick the curves that the surface must hold. Each meets every section",
        )
        section.ticks("Guides", ticks)
        section.button("AddGuideFiles", "Add guides from files…", self._add_files, lambda: True)

    def _ticks(self) -> list[Tick]:
        obj = self.obj
        unfit = [*obj.Sections, *obj.InListRecursive]
        curves = [each for each in obj.Document.Objects if has_curves(each) and each not in unfit]
        self._files = list(dict.fromkeys((*self._files, *obj.GuideFiles)))
        count = guides.unlinked_count(obj)
        return [
            *(self._tick("Guides", curve, curve.Label) for curve in dict.fromkeys((*curves, *obj.Guides))),
            *([Tick(f"{count} given as points", True, guides.without_unlinked(obj))] if count else []),
            *(self._tick("GuideFiles", path, Path(path).name) for path in self._files),
        ]

    def _tick(self, name: str, item: Any, text: str) -> Tick:
        items = getattr(self.obj, name)
        return Tick(text, item in items, {name: toggled(items, item)})

    def _add_files(self) -> None:
        if paths := ask_for_files("Add guides from files", may_be_many=True):
            self.session.change({"GuideFiles": list(dict.fromkeys((*self.obj.GuideFiles, *paths)))})
