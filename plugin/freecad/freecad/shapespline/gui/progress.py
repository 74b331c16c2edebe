"""A bar in the status line while smoothing takes long."""

import time
from typing import Any

import FreeCADGui
from PySide import QtGui

#: In seconds: work that ends sooner shows nothing, so that a drag does not flicker.
PATIENCE = 0.3


class ProgressBar:
    """Listens to `hooks.on_progress`. It paints at once and handles no events, which could start a second build."""

    def __init__(self) -> None:
        self._bar: Any = None
        self._started: float | None = None

    def __call__(self, obj: Any, share: float | None) -> None:
        if share is None:
            self._started = None
            if self._bar is not None:
                self._bar.hide()
            return
        if self._started is None:
            self._started = time.monotonic()
        if time.monotonic() - self._started < PATIENCE:
            return
        line = FreeCADGui.getMainWindow().statusBar()
        if self._bar is None:
            self._bar = QtGui.QProgressBar()
            self._bar.setObjectName("ShapeSplineProgress")
            line.addWidget(self._bar, 1)
        self._bar.setFormat(f"{obj.Label}: cleaning the points, %p%")
        self._bar.setValue(round(100 * share))
        self._bar.show()
        line.layout().activate()
        line.repaint()
