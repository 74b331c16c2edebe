"""The task panel of the surface."""

from functools import partial
from typing import Any

import numpy as np

from ..loft import has_stations
from ..measured import is_cleaned
from ..properties import size_of
from .controls import Binding, Section
from .handles import Handles
from .solid_panels import add_measures, add_wall
from .spline_panel import SplinePanel

#: More points than this would hide a loft, a terrain or a smoothed surface, so they are shown only on request.
_MOST_HANDLES = 500
#: An error below this share of the size is not worth a word.
_ROUNDING = 1e-12


class SurfacePanel(SplinePanel):
    """A box for each direction, and handles on the points of the rows."""

    def lay_out(self) -> None:
        obj = self.obj
        whole = self.section()
        self.add_cleaning(whole)
        has_one_family = hasattr(obj, "Family")
        if has_one_family:
            self.add_family(whole)
        self.add_rows(whole, "Control", "At", "Plane", "Solid", "Mirror", "Match")
        whole.number("Tolerance", "Tolerance", self.bound("Tolerance"), decimals=7, least=0, unset="Auto")
        self.add_rows(whole, "Align")
        add_wall(self, whole, obj, lambda: not self.has_closed_sections())
        if hasattr(obj, "Base"):
            self.add_rows(whole, "OnBase")
            whole.number("Base", "Base at z", self.bound("Base"))
        if not obj.Sections:
            self._add_points(whole)
        add_measures(self, whole)
        whole.text("Report", self._report)
        self.add_guides()

        row = "section" if obj.Proxy.is_loft(obj) else "row"
        titles = {"U": f"From {row} to {row} (U)", "V": f"Along the {row}s (V)"}
        for direction in obj.Proxy.directions(obj):
            section = self.section(titles[direction.suffix], "edit")
            if not has_one_family:
                self.add_family(section, direction.name("Family"))
            self.add_direction(section, direction)
            self.add_rows(section, direction.name("Control"))
        self.add_file()

    def change(self, name: str, value: Any) -> None:
        super().change(name, value)
        if name == "Spacing":
            self._hide_many_points()

    def _hide_many_points(self) -> None:
        obj = self.obj
        is_dense = obj.Proxy.is_loft(obj) or is_cleaned(obj) or obj.Spacing
        if self.handles and is_dense and len(obj.Points) > _MOST_HANDLES:
            self.handles.set_shown(False)

    def _add_points(self, section: Section) -> None:
        obj, handles = self.obj, self.add_handles()
        self._hide_many_points()
        shown = Binding(lambda: handles.is_shown, handles.set_shown, lambda: not has_stations(obj))
        section.flag("ShowPoints", "Show the points", shown)
        section.text("Hint", partial(self._hint, handles))
        self.add_position(section, handles)

    def has_closed_sections(self) -> bool:
        """Tell whether the last good result had them. Their wall lies inside, and so has no sign."""
        built = self.session.built
        return bool(built and self.obj.Proxy.is_loft(self.obj) and built.spline.v.closed)

    def add_guides(self) -> None:
        """Add the box of an object that takes guides."""

    def _report(self) -> str:
        obj = self.obj
        if not obj.MatchUsed:
            return ""
        text = f"Matched by {obj.MatchUsed}"
        if obj.MaxError > _ROUNDING * size_of(obj) and not is_cleaned(obj):
            text += f", within <b>{obj.MaxError:.2g} mm</b>"
        for what, numbers in (("reversed", obj.ReversedSections), ("restarted", obj.RestartedSections)):
            if numbers:
                text += f"; {what} section{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"
        return text

    def _hint(self, handles: Handles) -> str:
        if not handles.chosen:
            return "Drag a white point to move it." if len(handles.points) else ""
        if len(self.obj.RowLengths) == 1:
            return f"<b>Point {handles.index + 1}</b>"
        starts = np.cumsum([0, *self.obj.RowLengths])
        row = np.searchsorted(starts, handles.index, "right")
        return f"<b>Row {row}, point {handles.index - starts[row - 1] + 1}</b>"
