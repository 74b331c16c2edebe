"""The rows that the panels of curves and surfaces share: spline options, the chosen point, and linked files."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from .. import edits
from ..measured import has_arcs, is_cleaned
from ..sources import all_linked_files
from ..spline_options import ALPHA_B_RANGE, SPLINE, Direction
from .controls import Binding, Section
from .handles import Handles
from .panel import Panel

SHAPE_LABELS = {"Alpha": "Shape α", "Mu": "Swell μ", "Lambda": "Shift λ"}
_FIRST = ("Optimize", "Knots", "Tangents", "Closed", "NoOvershoot")
#: These have a row of their own kind, or are left to the handles and the property editor.
_ELSEWHERE = (*SHAPE_LABELS, "Family", "Control", "Ends", "StartTangent", "EndTangent")
_CORNERS = ("Corners", "CornerAngle", "CornerTangents")
#: These can change the size of everything.
_READING = ("Unit", "Scale", "Decimal", "Columns", "Grid", "Spacing", "Layer")


class SplinePanel(Panel):
    """The base for objects that pass through points."""

    def change(self, name: str, value: Any) -> None:
        super().change(name, value)
        if name in _READING:
            self.view.fitAll()

    def is_offered(self, name: str, choice: str) -> bool:
        family = Direction(self.obj, name[-1] if name[-1] in "UV" else "")
        if name.startswith("Knots") and family.is_smoothed:
            return choice in ("centripetal", "x", "y", "z")
        if name.startswith("Family") and family.is_cleaned:
            return choice == "eh"
        if choice == "given":
            return bool(self.obj.GivenTangents)
        if choice == "fair":
            return bool(family["Family"] == "eh")
        is_objective = name.startswith("Optimize") and choice in ("shape", "monotonicity")
        return not (is_objective and family["Family"] == "alpha-b")

    def add_family(self, section: Section, name: str = "Family") -> None:
        """Add the choice of family: of the whole object, or of one direction."""

        def change(family: str) -> None:
            # The two families with an α share the property but not its range, and 0 asks for the default.
            values: dict[str, Any] = {}
            for direction in self.obj.Proxy.directions(self.obj):
                is_usable = ALPHA_B_RANGE[0] <= direction["Alpha"] <= ALPHA_B_RANGE[1]
                is_stale = direction["Family"] == "alpha-b" or (family == "alpha-b" and not is_usable)
                if is_stale and direction.name("Family") == name:
                    values[direction.name("Alpha")] = 0.0
            self.session.change(values | {name: family})

        self.add_choice(section, name, change)

    def add_cleaning(self, section: Section) -> None:
        """Add the rows for measured points, and what was made of them."""
        section.number("Smooth", "Smooth within", self.bound("Smooth"), decimals=5, least=0, unset="Off")
        self.add_rows(section, "AutoSmooth", "Arcs")
        section.text("Cleaning", self._cleaning)

    def _cleaning(self) -> str:
        built = self.session.built
        report = built.spline.cleaning if built and is_cleaned(self.obj) and not self.session.error else None
        if not report:
            return ""
        text = f"Within <b>{report.max_error:.3g} mm</b> of {report.points} points"
        text += f", at a tolerance of {report.tolerance:.3g} mm"
        counts = {"line": report.lines, "arc": report.arcs} if has_arcs(self.obj) else {}
        counts |= {"outlier": len(report.outliers)} if report.outliers else {}
        return text + "".join(f", {count} {noun}{'s' * (count != 1)}" for noun, count in counts.items())

    def add_direction(self, section: Section, direction: Direction) -> None:
        """Add the rows of one set of spline properties, and one for any further option of the library."""
        for plain, label in SHAPE_LABELS.items():
            name = direction.name(plain)
            section.slider(name, label, partial(direction.limits, plain), self.bound(name))
        further = (entry.name for entry in SPLINE if entry.keyword and entry.name not in _FIRST + _ELSEWHERE + _CORNERS)
        self.add_rows(section, *map(direction.name, (*_FIRST, *further)))

    def add_position(self, section: Section, handles: Handles) -> None:
        """Add the coordinates of the chosen point."""

        def move(position: list[float]) -> None:
            handles.edit(lambda: edits.moved_point(self.obj, handles.index, np.array(position)))

        def lock() -> str:
            return "" if edits.can_move_points(self.obj) else "The points follow their Source or an expression"

        position = Binding(lambda: handles.points[handles.index], move, lambda: handles.has_point, lock, "In mm")
        section.vector("Point", "x, y, z", position)

    def add_file(self) -> None:
        """Add a box for how the linked files are read, if there are any."""
        if "Unit" not in self.obj.Proxy.hidden(self.obj):
            first, *others = all_linked_files(self.obj)
            title = Path(first).name + (f" and {len(others)} more" if others else "")
            section = self.section(title, "reload")
            self.add_rows(section, *_READING)
            if "Gap" in self.obj.Proxy.table:
                section.number("Gap", "Join gaps up to", self.bound("Gap"), decimals=5, least=0, unset="Auto")
