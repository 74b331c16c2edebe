"""The mouse and the keys while a panel is open.

These filters take events from Qt, before FreeCAD's navigation and selection see them. Handles therefore work in
every navigation style, and whatever is not meant for a handle passes untouched.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide import QtCore, QtGui

from ..properties import Array
from .handles import Handle, Handles

Event, Qt = QtCore.QEvent, QtCore.Qt
#: A press that moves less than this many pixels is a click, and moves nothing.
_STEADY = 3


def _pixel(event: Any) -> Array:
    place = event.position() if hasattr(event, "position") else event.localPos()  # Qt 6, Qt 5
    return np.array([place.x(), place.y()], dtype=float)


class Mouse(QtCore.QObject):  # type: ignore[misc]
    """Filters the events of a 3D view's viewport."""

    def __init__(self, handles: Handles) -> None:
        super().__init__()
        self._handles = handles
        self._pressed_at: Array | None = None
        self._has_moved = False
        self._cursor: Any = None

    def eventFilter(self, viewport: Any, event: Any) -> bool:
        kind = event.type()
        if kind in (Event.MouseButtonPress, Event.MouseButtonDblClick):
            is_plain = event.buttons() == Qt.LeftButton and event.modifiers() == Qt.NoModifier
            return self._pressed_at is not None or (is_plain and self._press(_pixel(event), kind))
        if kind == Event.MouseMove:
            return self._move(viewport, event)
        if kind == Event.MouseButtonRelease and self._pressed_at is not None:
            if event.button() == Qt.LeftButton:
                self._release()
            return True
        return False

    def _press(self, pixel: Array, kind: Any) -> bool:
        handles = self._handles
        handle = handles.at(pixel)
        is_double = kind == Event.MouseButtonDblClick and handle is not None and handle == handles.chosen
        if handles.is_adding and is_double:
            handles.set_adding(False)
        elif handles.is_adding and handle == Handle(True, 0) and len(handles.points) > 2:
            handles.close_loop()
        elif handles.is_adding and (handle is None or not handle.is_point):
            handles.add_point(pixel)
        elif handle is None:
            handles.choose(None)
            return False
        elif is_double:
            handles.activate(handle)
        else:
            handles.grab(handle, pixel)
        handles.view.graphicsView().setFocus()
        self._pressed_at, self._has_moved = pixel, False
        return True

    def _release(self) -> None:
        self._pressed_at = None
        self._handles.release()

    def _move(self, viewport: Any, event: Any) -> bool:
        pixel = _pixel(event)
        if self._pressed_at is not None and event.buttons() == Qt.NoButton:  # the release went elsewhere
            self._release()
        if self._pressed_at is not None:
            self._has_moved = self._has_moved or bool(np.abs(pixel - self._pressed_at).max() >= _STEADY)
            if self._has_moved:
                self._handles.drag(pixel)
            return True
        if event.buttons() != Qt.NoButton or event.modifiers() != Qt.NoModifier:
            self.point_with(viewport, None)
            return False
        is_on_handle = self._handles.at(pixel) is not None
        self.point_with(
            viewport, Qt.PointingHandCursor if is_on_handle else Qt.CrossCursor if self._handles.is_adding else None
        )
        return is_on_handle

    def point_with(self, viewport: Any, cursor: Any) -> None:
        """Set the cursor; None leaves it to FreeCAD again."""
        if cursor is not None:
            viewport.setCursor(cursor)
        elif self._cursor is not None:
            viewport.unsetCursor()
        self._cursor = cursor


class Keys(QtCore.QObject):  # type: ignore[misc]
    """Takes Undo, Redo and the given keys, which would otherwise act on the whole object."""

    def __init__(self, step: Callable[[bool], None], actions: dict[Any, Callable[[], None]]) -> None:
        super().__init__()
        self._step, self._actions = step, actions

    def _action(self, event: Any) -> Callable[[], None] | None:
        if event.matches(QtGui.QKeySequence.Undo):
            return lambda: self._step(True)
        if event.matches(QtGui.QKeySequence.Redo) or (
            event.key() == Qt.Key_Y and event.modifiers() == Qt.ControlModifier
        ):
            return lambda: self._step(False)
        return next((action for key, action in self._actions.items() if event.key() == key), None)

    def eventFilter(self, widget: Any, event: Any) -> bool:
        kind = event.type()
        if kind not in (Event.ShortcutOverride, Event.KeyPress, Event.KeyRelease):
            return False
        action = self._action(event)
        if action is None:
            return False
        event.accept()
        if kind == Event.KeyPress:
            QtCore.QTimer.singleShot(0, action)  # it may close the panel, and this filter with it
        return True
