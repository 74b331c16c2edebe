"""The task panels of the solids that a profile makes, and the rows that every solid has."""

from collections.abc import Callable
from dataclasses import replace

from ..properties import AXES, DocumentObject, size_of
from ..wire import has_curves
from .controls import Binding, Section, Tick, toggled
from .panel import Panel

#: The sliders offer a wall and a radius up to this share of the size of what they are for, and a length up to this.
_THICKEST = 0.1
_LONGEST = 2
#: They offer a bend up to this share of the size of the path.
_WIDEST_BEND = 0.25


def add_length(panel: Panel, section: Section, name: str, label: str, low: float, high: float) -> None:
    """Add a slider in millimetres."""
    section.slider(name, label, lambda: (low, high), panel.bound(name), " mm")


def add_wall(
    panel: Panel, section: Section, around: DocumentObject, is_signed: Callable[[], bool] = lambda: False
) -> None:
    """Add Thickness, on a scale that suits the object `around`, then Wall, Open and Sheet."""
    thickest = _THICKEST * size_of(around)

    def limits() -> tuple[float, float]:
        return -thickest if is_signed() else 0, thickest

    section.slider("Thickness", "Wall", limits, panel.bound("Thickness"), " mm")
    panel.add_rows(section, "Wall", "Open", "Sheet")


def add_twist_and_taper(panel: Panel, section: Section) -> None:
    """Add their sliders."""
    section.slider("Twist", "Twist", lambda: (-360, 360), panel.bound("Twist"), "°")
    section.slider("Taper", "Taper", lambda: (0.1, 2), panel.bound("Taper"))


def add_loops(panel: Panel) -> None:
    """Add a box of the curves that can be further loops of the profile, if there are any."""
    obj = panel.obj

    def ticks() -> list[Tick]:
        unfit = [obj.Profile, getattr(obj, "Path", None), *obj.InListRecursive]
        free = [each for each in obj.Document.Objects if has_curves(each) and each not in unfit]
        return [
            Tick(each.Label, each in obj.Loops, {"Loops": toggled(obj.Loops, each)})
            for each in dict.fromkeys((*free, *obj.Loops))
        ]

    if obj.Profile and ticks():
        tip = "Tick the curves in the profile's plane that are its holes, islands or further regions"
        binding = Binding(ticks, panel.session.change, lock=lambda: panel.lock("Loops"), help=tip)
        panel.section("Holes and further loops", "drawing").ticks("Loops", binding)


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
        add_loops(self)


class ExtrusionPanel(Panel):
    """The length, the direction, the twist and the taper, and the wall."""

    def lay_out(self) -> None:
        section, longest = self.section(), _LONGEST * size_of(self.obj.Profile)
        add_length(self, section, "Length", "Length", -longest, longest)
        self.add_rows(section, "Direction")
        add_twist_and_taper(self, section)
        self.add_rows(section, "Pivot")
        add_wall(self, section, self.obj.Profile)
        add_measures(self, section)
        add_loops(self)


class SweepPanel(Panel):
    """The radius or the profile, the bends, how it is turned and scaled, and the wall."""

    def lay_out(self) -> None:
        obj, section = self.obj, self.section()

        def swap() -> None:
            self.session.change({"Path": obj.Profile, "Profile": obj.Path})

        add_length(self, section, "Radius", "Radius", 0, _THICKEST * size_of(obj.Path))
        self.add_rows(section, "Radii")
        section.button("Swap", "Swap the path and the profile", swap, lambda: bool(obj.Profile) and not obj.Loops)
        add_length(self, section, "Bend", "Bend radius", 0, _WIDEST_BEND * size_of(obj.Path))
        self.add_rows(section, "Normal", "Up")
        add_twist_and_taper(self, section)
        add_wall(self, section, obj.Profile or obj.Path)
        add_measures(self, section)
        add_loops(self)
