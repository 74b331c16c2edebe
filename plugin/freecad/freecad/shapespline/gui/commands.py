"""The commands of the toolbar and the menu."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

import shapespline as ss

from ..curve import PLANES, Curve, is_2d, make_curve
from ..feature import is_a
from ..properties import DocumentObject
from ..revolution import make_revolution
from ..sources import reload_points
from ..surface import make_surface
from . import icon
from .panel import view_of
from .panels import face_plane
from .view_provider import edit

_SETTINGS = "User parameter:BaseApp/Preferences/Mod/ShapeSpline"
_FILE_TYPES = "Point files (*.csv *.tsv *.txt *.dat *.xyz *.pts);;All files (*)"
#: A view is square to an axis below this cosine, and is then tilted by so many degrees.
_SQUARE = 0.01
_TILT = 25


@dataclass(frozen=True)
class Command:
    """A command is always on offer: if the selection does not suit it, it says what to select."""

    text: str
    tip: str
    icon: str
    action: Callable[[], None]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": icon(self.icon)}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        try:
            self.action()
        except ss.Error as error:
            QtGui.QMessageBox.information(FreeCADGui.getMainWindow(), self.text.rstrip("…"), str(error))


def _selected_links() -> list[tuple[DocumentObject, str]]:
    """In the order of selection."""
    picks = FreeCADGui.Selection.getCompleteSelection()
    return [(pick.Object, element) for pick in picks for element in pick.SubElementNames or [""]]


def _selected(test: Callable[[DocumentObject], bool]) -> list[DocumentObject]:
    return [obj for obj in dict.fromkeys(obj for obj, _ in _selected_links()) if test(obj)]


def _ensure_document() -> None:
    if not FreeCAD.ActiveDocument:
        FreeCAD.newDocument()
        FreeCADGui.ActiveDocument.ActiveView.viewDefaultOrientation("Front")  # at the scale of File > New


def _join_active_container(obj: DocumentObject) -> None:
    view = view_of(obj)
    body, part = view.getActiveObject("pdbody"), view.getActiveObject("part")
    if body and obj.isDerivedFrom("Part::Part2DObject"):
        body.addObject(obj)
    elif part:
        part.addObject(obj)


def _create(title: str, make: Callable[[], DocumentObject], needs_points: bool = False) -> Any:
    """Make an object and return its open panel. Both are one step of Undo, and Cancel removes the object."""
    _ensure_document()
    FreeCAD.setActiveTransaction(title, True)
    try:
        obj = make()
        _join_active_container(obj)
        if needs_points and not obj.Points:
            obj.Proxy.build(obj)  # raises the reason
    except BaseException:
        FreeCAD.closeActiveTransaction(True)
        raise
    edit(obj)
    panel = obj.ViewObject.Proxy.panel
    panel.session.is_new = True
    panel.session.settle()
    return panel


def _ask_for_file(title: str) -> str:
    settings = FreeCAD.ParamGet(_SETTINGS)
    path, _ = QtGui.QFileDialog.getOpenFileName(
        FreeCADGui.getMainWindow(), title, settings.GetString("Folder"), _FILE_TYPES
    )
    if path:
        settings.SetString("Folder", str(Path(path).parent))
    return str(path)


def _plane_in_view() -> str:
    """The principal plane that the camera faces most."""
    view = FreeCADGui.ActiveDocument.ActiveView
    if not hasattr(view, "getViewDirection"):
        return "xy"
    sight = view.getViewDirection()
    return max(PLANES, key=lambda name: round(abs(PLANES[name].multVec(FreeCAD.Vector(0, 0, 1)).dot(sight)), 3))


def _draw_curve() -> None:
    panel = _create("Draw curve", lambda: make_curve(plane=_plane_in_view()))
    face_plane(panel.view, panel.obj)
    panel.handles.set_adding(True)


def _curve_from_selection() -> None:
    links = _selected_links()
    if not links:
        raise ss.InputError(
            "Select vertices in the order of the curve, or a sketch of points or of one chain of lines."
        )
    _create("Curve from selection", lambda: make_curve(links), needs_points=True)


def _from_file(title: str, make: Callable[..., DocumentObject]) -> None:
    path = _ask_for_file(title)
    if not path:
        return

    def make_named() -> DocumentObject:
        obj = make(path)
        obj.Label = Path(path).stem
        return obj

    panel = _create(title, make_named)
    if is_2d(panel.obj):
        face_plane(panel.view, panel.obj)
    else:
        panel.view.viewDefaultOrientation("Trimetric")
    panel.view.fitAll()


def _surface_from_curves() -> None:
    sections = _selected(lambda obj: is_a(obj, Curve))
    if len(sections) < 2:
        raise ss.InputError("Select two or more ShapeSpline curves, in the order that the surface passes through them.")
    _create("Surface through curves", lambda: make_surface(sections))


def _look_into(view: Any, axis: Any) -> None:
    """Tilt a view that is square to the axis, in which a wall would not show."""
    sight = view.getViewDirection()
    if abs(sight.dot(axis)) < _SQUARE * axis.Length:
        tilted = FreeCAD.Rotation(axis.cross(sight), _TILT) * view.getCameraOrientation()
        view.getCameraNode().orientation.setValue(*tilted.Q)


def _revolve() -> None:
    curves = _selected(lambda obj: is_a(obj, Curve))
    edges = [(obj, element) for obj, element in _selected_links() if obj not in curves]
    if not curves and FreeCAD.ActiveDocument:
        curves = [obj for obj in FreeCAD.ActiveDocument.Objects if is_a(obj, Curve)]
    if len(curves) != 1 or len(edges) > 1:
        raise ss.InputError("Select one ShapeSpline curve, and if you like a straight edge as the axis.")
    panel = _create("Revolve curve", lambda: make_revolution(curves[0], axis=edges[0] if edges else None))
    _look_into(panel.view, panel.obj.Axis)
    panel.view.fitAll()


def _edit_selected() -> None:
    chosen = _selected(is_a)
    if len(chosen) != 1:
        raise ss.InputError("Select one ShapeSpline curve, surface or revolution.")
    edit(chosen[0])


def _reload() -> None:
    def is_linked(obj: DocumentObject) -> bool:
        return is_a(obj) and bool(getattr(obj, "PointFile", ""))

    chosen = _selected(is_linked) or list(filter(is_linked, getattr(FreeCAD.ActiveDocument, "Objects", [])))
    if not chosen:
        raise ss.InputError("Nothing in this document has a linked point file.")
    FreeCAD.setActiveTransaction("Reload points")
    for obj in chosen:
        reload_points(obj)
    FreeCAD.closeActiveTransaction()


COMMANDS = {
    "ShapeSpline_DrawCurve": Command(
        "Draw curve", "Click points in the view for a curve to pass through", "draw", _draw_curve
    ),
    "ShapeSpline_CurveFromSelection": Command(
        "Curve from selection", "A curve that follows the selected vertices or sketch", "curve", _curve_from_selection
    ),
    "ShapeSpline_CurveFromFile": Command(
        "Curve from file…",
        "A curve through the points of a file, which stays linked",
        "curve-file",
        lambda: _from_file("Curve from file", make_curve),
    ),
    "ShapeSpline_Revolve": Command(
        "Revolve curve", "Turn the selected curve into a solid or a vessel", "revolution", _revolve
    ),
    "ShapeSpline_SurfaceFromCurves": Command(
        "Surface through curves", "A surface through the selected curves, in order", "loft", _surface_from_curves
    ),
    "ShapeSpline_SurfaceFromFile": Command(
        "Surface from file…",
        "A surface through the rows of points in a file, which stays linked",
        "surface",
        lambda: _from_file("Surface from file", make_surface),
    ),
    "ShapeSpline_Edit": Command("Edit shape", "Open the selected object's sliders and handles", "edit", _edit_selected),
    "ShapeSpline_Reload": Command(
        "Reload points", "Read the linked files of the selected objects again, or of all", "reload", _reload
    ),
}


def register() -> list[str]:
    """Add the commands to FreeCAD, and return their names."""
    for name, command in COMMANDS.items():
        FreeCADGui.addCommand(name, command)
    return list(COMMANDS)
