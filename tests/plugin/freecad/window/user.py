"""Acts in FreeCAD's window as a person does. The mouse and the keys are real X events, from xdotool."""

import os
import runpy
import subprocess
import sys
import time
import traceback

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui


def start(script):
    """Run `script` once the window is up, and quit."""

    def go():
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # FreeCAD sends them to its report view
        try:
            arrange()
            runpy.run_path(script)
        except BaseException:
            traceback.print_exc()
        sys.stdout.flush()
        os._exit(0)

    QtCore.QTimer.singleShot(0, go)


def arrange():
    """Fill the screen, with the task panel beside the view."""
    window = FreeCADGui.getMainWindow()
    window.showNormal()
    window.setGeometry(QtGui.QApplication.primaryScreen().geometry())
    for dock in window.findChildren(QtGui.QDockWidget):
        is_wanted = dock.objectName() in ("Combo View", "Model", "Tasks")
        dock.setVisible(is_wanted)
        if is_wanted:
            window.resizeDocks([dock], [400], QtCore.Qt.Horizontal)
    window.activateWindow()
    pause()


def pause(milliseconds=30):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(milliseconds, loop.quit)
    loop.exec_()


def until(condition):
    """Let FreeCAD work until `condition` holds."""
    deadline = time.monotonic() + 15
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        pause()
    return condition()


def is_idle():
    """FreeCAD drops the clicks that come during a recompute."""
    editing = FreeCADGui.ActiveDocument and FreeCADGui.ActiveDocument.getInEdit()
    panel = getattr(getattr(editing, "Proxy", None), "panel", None)
    return not panel or panel.session.is_settled


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)
    QtGui.QApplication.sync()  # a round trip to the X server, after which its events have arrived
    pause(10)
    if QtGui.QApplication.mouseButtons() == QtCore.Qt.NoButton:
        until(is_idle)


def in_pixels(place):
    """Places are in Qt's units, which are not the screen's pixels."""
    density = FreeCADGui.getMainWindow().devicePixelRatioF()
    return round(place.x() * density), round(place.y() * density)


def move(place):
    xdotool("mousemove", *in_pixels(place))


def click(place, times=1):
    xdotool("mousemove", *in_pixels(place), "click", "--repeat", times, "--delay", 10, 1)


def drag(start, end):
    move(start)
    xdotool("mousedown", 1)
    for step in (1, 2, 3):
        move(start + (end - start) * (step / 3))
    xdotool("mouseup", 1)


def press(keys):
    xdotool("key", keys)


def view():
    return FreeCADGui.ActiveDocument.ActiveView


def on_screen(obj, point):
    """Where a point of `obj` is in an orthographic view, from what FreeCAD finds under three pixels."""
    origin, right, up = (view().getPoint(*pixel) for pixel in [(0, 0), (400, 0), (0, 400)])
    place = obj.getGlobalPlacement().multVec(FreeCAD.Vector(*point)) - origin
    x, y = (400 * place.dot(end - origin) / (end - origin).Length ** 2 for end in (right, up))
    viewport = view().graphicsView().viewport()
    density = viewport.devicePixelRatioF()
    return viewport.mapToGlobal(QtCore.QPoint(round(x / density), round(viewport.height() - y / density)))


def widget(name):
    """A row of the open panel."""
    found = FreeCADGui.getMainWindow().findChildren(QtGui.QWidget, f"ShapeSpline{name}")
    return next((each for each in found if each.isVisible()), None)


def centre(control):
    return control.mapToGlobal(control.rect().center())


def slide(name, share):
    """Drag a slider's knob to about `share` of its length."""
    slider = until(lambda: widget(name))

    def knob(at):
        return slider.mapToGlobal(QtCore.QPoint(round(7 + at * (slider.width() - 14)), slider.height() // 2))

    drag(knob(slider.value() / slider.maximum()), knob(share))


def choose(name, value):
    box = until(lambda: widget(name))
    box.setCurrentIndex(box.findData(value))
    until(is_idle)


def use_tool(command):
    """Click a button of the toolbar."""
    toolbar = FreeCADGui.getMainWindow().findChild(QtGui.QToolBar, "ShapeSpline")
    action = next(action for action in toolbar.actions() if action.objectName() == f"ShapeSpline_{command}")
    until(action.isEnabled)
    click(centre(toolbar.widgetForAction(action)))


def finish(text):
    """Click OK or Cancel."""
    boxes = FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    buttons = [button for box in boxes for button in box.buttons() if button.isVisible()]
    click(centre(next(button for button in buttons if button.text().replace("&", "") == text)))
