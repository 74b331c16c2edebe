"""What all task panels share: messages, rows for properties, handles, OK and Cancel."""

import html
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtCore

from ..properties import DocumentObject, is_driven
from ..spline_options import ALPHA_B_RANGE, Direction
from . import icon
from .controls import Binding, Section
from .events import Keys, Mouse
from .handles import Handles
from .session import Session

SHAPE_LABELS = {"Alpha": "Shape α", "Mu": "Swell μ", "Lambda": "Shift λ"}
_CHOICE_TEXTS = {
    "eh": "EH (extended Hermite)",
    "catmull-rom": "Quartic Catmull-Rom",
    "alpha-b": "α-B-spline",
    "c2": "Continuous curvature",
    **{axis: f"Function of {axis}" for axis in "xyz"},
    **{unit: unit for unit in ("mm", "cm", "m", "in", "ft")},
    ".": "Point",
    ",": "Comma",
}
#: These can change the size of everything.
_READING = ("Unit", "Scale", "Decimal", "Columns", "Grid")
_ERROR_STYLE = "color: #e03030"
_WARNING_STYLE = "color: #c07000"


def view_of(obj: DocumentObject) -> Any:
    """Return the 3D view to edit in."""
    document = obj.ViewObject.Document
    if not hasattr(document.ActiveView, "getSceneGraph"):
        FreeCADGui.activateView("Gui::View3DInventor", True)
    return document.ActiveView


class Panel:
    """A task dialog. Subclasses add their rows in `lay_out`."""

    def __init__(self, obj: DocumentObject) -> None:
        self.obj = obj
        self.session = Session(obj)
        self.view = view_of(obj)
        self.handles: Handles | None = None
        self._sections: list[Section] = []
        self._filters: list[tuple[Any, Any]] = []
        self._hidden: set[str] = set()
        self._gui_document = obj.ViewObject.Document
        self.lay_out()
        self._sections[0].text("Messages", self._messages)
        self.form = [section.widget for section in self._sections]

        for widget in self.form:
            self._filter(widget, Keys(self.session.step, {QtCore.Qt.Key_Escape: lambda: self._escape(keep=False)}))
        keys: dict[Any, Callable[[], None]] = {QtCore.Qt.Key_Escape: lambda: self._escape(keep=True)}
        keys |= dict.fromkeys((QtCore.Qt.Key_Delete, QtCore.Qt.Key_Backspace), self._delete)
        self._filter(self.view.graphicsView(), Keys(self.session.step, keys))
        self.session.listeners.append(self.refresh)
        FreeCADGui.Selection.clearSelection()
        self.refresh()

    def lay_out(self) -> None:
        """Add the sections."""
        raise NotImplementedError

    def section(self, title: str, icon_name: str) -> Section:
        """Add a box."""
        self._sections.append(Section(title, icon(icon_name)))
        return self._sections[-1]

    def add_handles(self) -> Handles:
        """Show the object's handles in the 3D view."""
        self.handles = Handles(self.session, self.view)
        self.handles.on_state = self.refresh
        self.session.listeners.append(self.handles.redraw)
        self._filter(self.view.graphicsView().viewport(), Mouse(self.handles))
        return self.handles

    def _filter(self, widget: Any, event_filter: Any) -> None:
        widget.installEventFilter(event_filter)
        self._filters.append((widget, event_filter))

    def refresh(self) -> None:
        """Show the object as it stands."""
        self._hidden = self.obj.Proxy.hidden(self.obj)
        for section in self._sections:
            section.refresh()

    def errors(self) -> list[str]:
        """Return why the object, or what is built on it, cannot be built."""
        return [self.session.error] if self.session.error else self.session.failures()

    def _messages(self) -> str:
        built = self.session.built
        lines = [(_ERROR_STYLE, text) for text in self.errors()]
        lines += [(_WARNING_STYLE, text) for text in (built.warnings if built and not self.session.error else ())]
        return "<br>".join(f'<span style="{style}">{html.escape(text)}</span>' for style, text in lines)

    def lock(self, name: str) -> str:
        """Return why the panel cannot change a property, if it cannot."""
        return f"An expression sets {name}" if is_driven(self.obj, name) else ""

    def bound(self, name: str, write: Callable[[Any], None] | None = None) -> Binding:
        """Return the binding of a property."""

        def read() -> Any:
            value = getattr(self.obj, name)
            return getattr(value, "Value", value)

        def change(value: Any) -> None:
            self.session.change({name: value}, name if isinstance(value, float) else None)
            if name in _READING:
                self.view.fitAll()

        tip = self.obj.getDocumentationOfProperty(name)
        return Binding(read, write or change, lambda: name not in self._hidden, lambda: self.lock(name), tip)

    def add_choice(self, section: Section, name: str, label: str, write: Callable[[str], None] | None = None) -> None:
        """Add the row of an enumeration."""

        def choices() -> dict[str, str]:
            offered = self.obj.getEnumerationsOfProperty(name)
            kept = [each for each in offered if each == getattr(self.obj, name) or self._is_offered(name, each)]
            return {each: _CHOICE_TEXTS.get(each, each.capitalize()) for each in kept}

        section.choice(name, label, choices, self.bound(name, write))

    def _is_offered(self, name: str, choice: str) -> bool:
        if choice == "given":
            return bool(self.obj.GivenTangents)
        if choice == "fair":
            return bool(self.obj.Family == "eh")
        return not (choice in ("shape", "monotonicity") and self.obj.Family == "alpha-b")

    def add_family(self, section: Section) -> None:
        """Add the choice of family."""

        def change(family: str) -> None:
            # The two families with an α share the property but not its range, and 0 asks for the default.
            values: dict[str, Any] = {}
            for direction in self.obj.Proxy.directions(self.obj):
                is_usable = ALPHA_B_RANGE[0] <= direction["Alpha"] <= ALPHA_B_RANGE[1]
                if self.obj.Family == "alpha-b" or (family == "alpha-b" and not is_usable):
                    values[direction.name("Alpha")] = 0.0
            self.session.change(values | {"Family": family})

        self.add_choice(section, "Family", "Family", change)

    def add_direction(self, section: Section, direction: Direction) -> None:
        """Add the rows of one set of spline properties."""
        for plain, label in SHAPE_LABELS.items():
            name = direction.name(plain)
            section.slider(name, label, partial(direction.limits, plain), self.bound(name))
        for plain, label in (("Optimize", "Optimise"), ("Knots", "Knots"), ("Tangents", "Tangents")):
            self.add_choice(section, direction.name(plain), label)
        for plain, text in (("Closed", "Closed"), ("NoOvershoot", "No overshoot")):
            section.flag(direction.name(plain), text, self.bound(direction.name(plain)))

    def add_file(self) -> None:
        """Add a box for how the linked file is read, if there is one."""
        if "Unit" in self.obj.Proxy.hidden(self.obj):
            return
        section = self.section(Path(self.obj.PointFile).name, "reload")
        self.add_choice(section, "Unit", "Unit")
        section.number("Scale", "Scale", self.bound("Scale"))
        self.add_choice(section, "Decimal", "Decimal mark")
        for name in ("Columns", "Grid"):
            if hasattr(self.obj, name):
                section.words(name, name, self.bound(name))

    def _escape(self, keep: bool) -> None:
        """Stop adding points, or else leave. As with a sketch, Esc in the view keeps the work."""
        if self.handles and self.handles.is_adding:
            self.handles.set_adding(False)
        elif self.session.is_open and not (keep and self.accept()):
            self.reject()

    def _delete(self) -> None:
        if self.handles:
            self.handles.remove_chosen()

    def accept(self) -> bool:
        """Keep the changes as one step of Undo. An object that cannot be built stays open, with its message."""
        if self.session.error:
            if self.handles:
                self.handles.set_adding(False)
            return False
        self.session.settle()
        self._gui_document.resetEdit()
        return True

    def reject(self) -> bool:
        """Restore the document."""
        self.close()
        self.session.roll_back()
        self._gui_document.resetEdit()
        return True

    def close(self) -> None:
        """Leave the view as it was. FreeCAD may end the edit at any time, so this can be called twice."""
        self.session.stop()
        for widget, event_filter in self._filters:
            with suppress(RuntimeError):  # the view was closed first
                widget.removeEventFilter(event_filter)
                if isinstance(event_filter, Mouse):
                    event_filter.point_with(widget, None)
        self._filters.clear()
        if self.handles:
            self.handles.overlay.remove()
            self.handles = None
