"""The task panels of the solids that a profile makes, and the rows that every solid has."""

from collections.abc import Callable
from dataclasses import replace

from ..properties import AXES, DocumentObject, size_of
from .controls import Section
from .panel import Panel

#: The sliders offer a wall and a radius up to this share of the size of what they are for, and a length up to this.
_THICKEST = 0.1
_LONGEST = 2


def add_length(panel: Panel, section: Section, name: str, label: str, low: float, high: float) -> None:
    """Add a slider in millimetres."""
    section.slider(name, label, lambda: (low, high), panel.bound(name), " mm")


def add_wall(
    panel: Panel, section: Section, around: DocumentObject, is_signed: Callable[[], bool] = lambda: False
) -> None:
    """Add Thickness, on a scale that suits the object `around`, then Open and Sheet."""
    thickest = _THICKEST * size_of(around)

    def limits() -> tuple[float, float]:
        return -thickest if is_signed() else 0, thickest

    section.slider("Thickness", "Wall", limits, panel.bound("Thickness"), " mm")
    panel.add_rows(section, "Open", "Sheet")


def add_measures(panel: Panel, section: Section) -> None:
    """Add the true volume and area of the shape that is shown. They catch up once the mouse is let go."""

    def text() -> str:
        measures = ((name, getattr(panel.obj, name)) for name in ("Volume", "Area"))
        return ", ".join(f"{name} <b>{value.UserString}</b>" for name, value in measures if value.Value)

    section.text("Measures", text)


class RevolutionPanel(Panel):
    """The axis, the angle and the wall."""

    def lay_out(self) -> None:
        obj, section = self.obj, self.section()

        def axis() -> str:
            return next((name for name, direction in AXES.items() if direction == obj.Axis), "own")

        def choices() -> dict[str, str]:
            return {name: name.upper() for name in AXES} | ({"own": "Its own direction"} if axis() == "own" else {})

        section.choice("Axis", "Axis", choices, replace(self.bound("Axis"), get=axis))
        self.add_rows(section, "Origin")
        section.slider("Angle", "Angle", lambda: (1, 360), self.bound("Angle"), "°")
        add_wall(self, section, obj.Profile)
        self.add_rows(section, "Nurbs")
        add_measures(self, section)


class ExtrusionPanel(Panel):
    """The length, the direction and the wall."""

    def lay_out(self) -> None:
        section, longest = self.section(), _LONGEST * size_of(self.obj.Profile)
        add_length(self, section, "Length", "Length", -longest, longest)
        self.add_rows(section, "Direction")
        add_wall(self, section, self.obj.Profile)
        add_measures(self, section)


class SweepPanel(Panel):
    """The radius or the profile, how it is turned, and the wall."""

    def lay_out(self) -> None:
        obj, section = self.obj, self.section()

        def swap() -> None:
            self.session.change({"Path": obj.Profile, "Profile": obj.Path})

        add_length(self, section, "Radius", "Radius", 0, _THICKEST * size_of(obj.Path))
        section.button("Swap", "Swap the path and the profile", swap, lambda: bool(obj.Profile))
        self.add_rows(section, "Normal")
        add_wall(self, section, obj.Profile or obj.Path)
        add_measures(self, section)
