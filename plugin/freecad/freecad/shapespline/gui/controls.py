"""The rows of a task panel. Each reads its value when refreshed, and writes it when the user acts."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from PySide import QtCore, QtGui

_SLIDER_STEPS = 1000
_HUGE = 1e9
#: A longer list scrolls.
_LINES_IN_SIGHT = 6


@dataclass(frozen=True)
class Binding:
    """Where a row's value lives. `get` is called only while `is_shown`."""

    get: Callable[[], Any]
    set: Callable[[Any], None]
    is_shown: Callable[[], bool] = lambda: True
    #: Why the value cannot be changed here; empty if it can.
    lock: Callable[[], str] = lambda: ""
    help: str = ""


@dataclass(frozen=True)
class Tick:
    """A line of a list with check boxes."""

    text: str
    is_on: bool
    #: What a click on its box writes.
    toggled: Any


def toggled(items: Sequence[Any], item: Any) -> list[Any]:
    """Return the list without the item, or with it at the end."""
    return [each for each in items if each != item] if item in items else [*items, item]


class Section:
    """A box of the task panel. Widgets are named, so that macros can find them."""

    def __init__(self, title: str, icon: str) -> None:
        self.widget = QtGui.QWidget()
        self.widget.setWindowTitle(title)
        self.widget.setWindowIcon(QtGui.QIcon(icon))
        self._grid = QtGui.QGridLayout(self.widget)
        self._grid.setColumnStretch(1, 1)
        self._grid.setVerticalSpacing(0)  # hidden rows would keep theirs
        self._rows: list[tuple[Binding, list[Any], Callable[[Any], None]]] = []
        self._states: dict[Any, tuple[bool, str]] = {}
        self._is_refreshing = False

    def refresh(self) -> None:
        """Show the values as they stand."""
        self._is_refreshing = True
        for binding, widgets, display in self._rows:
            is_shown = binding.is_shown()
            lock = binding.lock() if is_shown else ""
            if self._states.get(widgets[0]) != (is_shown, lock):  # a drag refreshes at every move
                self._states[widgets[0]] = is_shown, lock
                for widget in widgets:
                    widget.setVisible(is_shown)
                    widget.setEnabled(not lock)
                    widget.setToolTip(lock or binding.help)
            if is_shown:
                display(binding.get())
        self._is_refreshing = False

    def _add(self, label: str, binding: Binding, fields: Sequence[Any], display: Callable[[Any], None]) -> None:
        holder = QtGui.QWidget()
        line = QtGui.QHBoxLayout(holder)
        line.setContentsMargins(0, 2, 0, 2)
        for field in fields:
            line.addWidget(field)
        row, widgets = self._grid.rowCount(), [holder]
        if label:
            widgets.append(QtGui.QLabel(label))
            self._grid.addWidget(widgets[1], row, 0)
        self._grid.addWidget(holder, row, int(bool(label)), 1, 1 if label else 2)
        self._rows.append((binding, widgets, display))

    def _write(self, binding: Binding, value: Any) -> None:
        if not self._is_refreshing:
            binding.set(value)

    def text(self, name: str, get: Callable[[], str]) -> None:
        """Add rich text, which takes no room while it is empty."""
        label = _named(QtGui.QLabel(), name)
        label.setWordWrap(True)
        label.setTextFormat(QtCore.Qt.RichText)
        self._add("", Binding(get, lambda _: None, lambda: bool(get())), [label], label.setText)

    def choice(self, name: str, label: str, choices: Callable[[], dict[str, str]], binding: Binding) -> None:
        """Add a list. `choices` maps each value to its text."""
        box = _named(QtGui.QComboBox(), name)
        box.currentIndexChanged.connect(lambda _: self._write(binding, box.currentData()))

        def display(value: str) -> None:
            wanted = choices()
            if [box.itemData(index) for index in range(box.count())] != list(wanted):
                box.clear()
                for key, text in wanted.items():
                    box.addItem(text, key)
            box.setCurrentIndex(box.findData(value))

        self._add(label, binding, [box], display)

    def flag(self, name: str, text: str, binding: Binding, as_button: bool = False) -> None:
        """Add a check box, or a button that stays down."""
        box = _named(QtGui.QPushButton(text) if as_button else QtGui.QCheckBox(text), name)
        box.setCheckable(True)
        box.toggled.connect(lambda state: self._write(binding, state))
        self._add("", binding, [box], box.setChecked)

    def ticks(self, name: str, binding: Binding) -> None:
        """Add a list with check boxes. The binding reads a list of `Tick`."""
        box = _named(QtGui.QListWidget(), name)
        box.setSelectionMode(QtGui.QAbstractItemView.NoSelection)
        box.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        box.setSizePolicy(QtGui.QSizePolicy.Expanding, QtGui.QSizePolicy.Fixed)
        shown: list[Tick] = []

        def display(ticks: list[Tick]) -> None:
            shown[:] = ticks
            while box.count() < len(ticks):  # lines are hidden and never removed, since one may be sending its signal
                box.addItem("")
            for row in range(box.count()):
                box.setRowHidden(row, row >= len(ticks))
            for row, tick in enumerate(ticks):
                box.item(row).setText(tick.text)
                box.item(row).setCheckState(QtCore.Qt.Checked if tick.is_on else QtCore.Qt.Unchecked)
            box.setFixedHeight(min(len(ticks), _LINES_IN_SIGHT) * box.sizeHintForRow(0) + 2 * box.frameWidth())

        box.itemChanged.connect(lambda item: self._write(binding, shown[box.row(item)].toggled))
        self._add("", binding, [box], display)

    def button(self, name: str, text: str, action: Callable[[], None], is_shown: Callable[[], bool]) -> None:
        """Add a button."""
        button = _named(QtGui.QPushButton(text), name)
        button.clicked.connect(lambda: action())
        self._add("", Binding(lambda: None, lambda _: None, is_shown), [button], lambda _: None)

    def slider(
        self, name: str, label: str, limits: Callable[[], tuple[float, float]], binding: Binding, unit: str = ""
    ) -> None:
        """Add a slider, and beside it a field that also takes values beyond its limits."""
        slider = _named(QtGui.QSlider(QtCore.Qt.Horizontal), name)
        slider.setRange(0, _SLIDER_STEPS)
        slider.setSingleStep(_SLIDER_STEPS // 100)
        slider.setPageStep(_SLIDER_STEPS // 20)
        field = _number_field(f"{name}Value", unit)
        field.setFixedWidth(field.fontMetrics().horizontalAdvance(f"-000.000{unit}") + 28)

        def slide(position: int) -> None:
            low, high = limits()
            value = low + (high - low) * position / _SLIDER_STEPS
            digits = -math.ceil(math.log10((high - low) / _SLIDER_STEPS))
            is_at_zero = low < 0 < high and abs(value) < (high - low) / 400
            self._write(binding, 0.0 if is_at_zero else min(max(round(value, digits), low), high))

        def display(value: float) -> None:
            low, high = limits()
            if not slider.isSliderDown():
                slider.setValue(round(_SLIDER_STEPS * min(max(0, (value - low) / (high - low)), 1)))
            field.setSingleStep(float(f"{(high - low) / 80:.0e}"))
            _display(field, value)

        slider.valueChanged.connect(slide)
        field.valueChanged.connect(lambda value: self._write(binding, value))
        self._add(label, binding, [slider, field], display)

    def number(
        self, name: str, label: str, binding: Binding, decimals: int = 3, least: float = -_HUGE, unset: str = ""
    ) -> None:
        """Add a field for a number. One without decimals writes an int. `unset` is shown in place of the least."""
        field = _number_field(name)
        field.setSpecialValueText(unset)
        field.setDecimals(decimals)
        field.setMinimum(least)
        field.valueChanged.connect(lambda value: self._write(binding, value if decimals else round(value)))
        self._add(label, binding, [field], lambda value: _display(field, value))

    def words(self, name: str, label: str, binding: Binding, placeholder: str = "Auto") -> None:
        """Add a field for a line of text, which may be left empty."""
        field = _named(QtGui.QLineEdit(), name)
        field.setPlaceholderText(placeholder)
        field.editingFinished.connect(lambda: self._write(binding, field.text()) if field.isModified() else None)
        self._add(label, binding, [field], field.setText)

    def numbers(self, name: str, label: str, binding: Binding) -> None:
        """Add a field for a list of numbers. What is not such a list is put back as it was."""

        def write(text: str) -> None:
            try:
                values = [float(word) for word in text.replace(",", " ").split()]
            except ValueError:
                QtGui.QToolTip.showText(QtGui.QCursor.pos(), f"{label}: type numbers, as in 0, 12.5, 40")
                self.refresh()
            else:
                binding.set(values)

        def read() -> str:
            return ", ".join(f"{value:.15g}" for value in binding.get())

        self.words(name, label, replace(binding, get=read, set=write), placeholder="")

    def vector(self, name: str, label: str, binding: Binding) -> None:
        """Add fields for x, y and z. One that is not touched keeps all its digits."""
        fields = [_number_field(name + axis) for axis in "XYZ"]

        def write(axis: int, value: float) -> None:
            if not self._is_refreshing:
                binding.set([value if each == axis else old for each, old in enumerate(binding.get())])

        def display(values: Sequence[float]) -> None:
            for field, value in zip(fields, values, strict=True):
                _display(field, value)

        for axis, field in enumerate(fields):
            field.setButtonSymbols(QtGui.QAbstractSpinBox.NoButtons)
            field.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
            field.valueChanged.connect(lambda value, axis=axis: write(axis, value))
        self._add(label, binding, fields, display)


def _named(widget: Any, name: str) -> Any:
    widget.setObjectName(f"ShapeSpline{name}")
    return widget


def _number_field(name: str, unit: str = "") -> Any:
    field = _named(QtGui.QDoubleSpinBox(), name)
    field.setRange(-_HUGE, _HUGE)
    field.setDecimals(3)
    field.setSuffix(unit)
    field.setKeyboardTracking(False)
    return field


def _display(field: Any, value: float) -> None:
    if field.value() != round(value, field.decimals()):  # else it would wipe what is being typed
        field.setValue(value)
