"""Sequences of a user's actions that many scenarios share."""

import FreeCAD
import FreeCADGui
import pytest
import user
from PySide import QtCore, QtGui
from user import until


def select(*objects):
    FreeCADGui.Selection.clearSelection()
    for obj in objects:
        FreeCADGui.Selection.addSelection(obj)


def panel_of(obj):
    return obj.ViewObject.Proxy.panel


def open_panel(obj):
    obj.Document.recompute()
    select(obj)
    user.use_tool("Edit")
    return until(lambda: panel_of(obj))


def finish(text):
    user.finish(text)
    until(lambda: not FreeCADGui.Control.activeDialog())


def start(command, *selection):
    """Use a tool on a selection, and return the object whose panel opens."""
    FreeCAD.ActiveDocument.recompute()
    select(*selection)
    user.use_tool(command)
    return until(FreeCADGui.ActiveDocument.getInEdit).Object


def enter(name, text):
    """Replace what a field holds."""
    user.click(user.aim(until(lambda: user.widget(name))))
    user.press("ctrl+a")
    user.write(f"{text}\t")


def tick(name):
    box = until(lambda: user.widget(name))
    user.click(user.aim(box) - QtCore.QPoint(box.width() // 2 - 8, 0))


def tick_line(name, text):
    """Click the check box of a line of a list."""
    box = until(lambda: user.widget(name))
    user.aim(box)
    (item,) = box.findItems(text, QtCore.Qt.MatchExactly)
    line = box.visualItemRect(item)
    user.click(box.viewport().mapToGlobal(QtCore.QPoint(line.left() + 10, line.center().y())))


def answer_dialog(act):
    """Call `act` on the next modal dialog."""
    dialog = QtGui.QApplication.activeModalWidget()
    if dialog:
        act(dialog)
    else:
        QtCore.QTimer.singleShot(30, lambda: answer_dialog(act))


def answer_with_files(*paths):
    def type_path(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(" ".join(f'"{path}"' for path in paths))
        dialog.accept()

    answer_dialog(type_path)


def open_file(command, *paths):
    answer_with_files(*paths)
    user.use_tool(command)
    return until(lambda: FreeCAD.ActiveDocument.Objects)[0]


def refusal_of(command):
    """Use a tool that cannot work on the selection, and return what it says."""
    messages = []
    answer_dialog(lambda dialog: (messages.append(dialog.text()), dialog.accept()))
    user.use_tool(command)
    until(lambda: messages)
    FreeCADGui.getMainWindow().activateWindow()
    return messages[0]


def check_undo_and_redo(doc, obj, title):
    """Making `obj` was the one step of Undo."""
    name, area = obj.Name, obj.Shape.Area
    assert (doc.UndoNames, obj.State) == ([title], ["Up-to-date"])
    user.press("ctrl+z")
    until(lambda: doc.getObject(name) is None)
    doc.redo()
    doc.getObject(name).touch()
    doc.recompute()
    assert (doc.getObject(name).State, doc.getObject(name).Shape.Area) == (["Up-to-date"], pytest.approx(area))
