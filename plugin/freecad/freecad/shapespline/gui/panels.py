"""The task panels of the curve, the surface and the revolution."""

from dataclasses import replace
from functools import partial
from typing import Any

import FreeCAD
import numpy as np

from .. import edits
from ..curve import PLANES, Curve
from ..feature import is_a
from ..properties import DocumentObject
from ..revolution import AXES, Revolution
from ..spline_options import SHAPE_PARAMETERS, Direction
from .controls import Binding, Section
from .handles import Handles
from .panel import SHAPE_LABELS, Panel

#: Rotations that differ by less than this are the same plane.
_SAME_ROTATION = 1e-12
#: The slider offers a wall up to this share of the profile's size.
_THICKEST = 0.1


def face_plane(view: Any, obj: DocumentObject) -> None:
    """Look straight at a 2D object, at once."""
    view.getCameraNode().orientation.setValue(*obj.getGlobalPlacement().Rotation.Q)


def _add_point_rows(panel: Panel, section: Section, handles: Handles) -> None:
    """The coordinates of the chosen point."""
    obj = panel.obj

    def move(position: list[float]) -> None:
        panel.session.change(edits.moved_point(obj, _index(handles), np.array(position)))

    def lock() -> str:
        return "" if edits.can_move_points(obj) else "The points follow their Source or an expression"

    position = Binding(lambda: handles.points[_index(handles)], move, partial(_has, handles, True), lock, "In mm")
    section.vector("Point", "x, y, z", position)


def _has(handles: Handles, point: bool) -> bool:
    return handles.chosen is not None and handles.chosen.is_point == point


def _index(handles: Handles) -> int:
    return handles.chosen.index if handles.chosen else 0


class CurvePanel(Panel):
    """The whole curve in one box, and the chosen handle in another."""

    def lay_out(self) -> None:
        handles = self.add_handles()
        whole = self.section(self.obj.Label, "curve")
        self._add_plane(whole)
        self.add_family(whole)
        self.add_direction(whole, Direction(self.obj))
        whole.flag("Control", "The points are control points", self.bound("Control"))

        def zoom_comb(zoom: float) -> None:
            handles.comb_zoom = max(zoom, 0)
            handles.redraw()
            self.refresh()

        comb = Binding(lambda: handles.comb_zoom, zoom_comb, help="The length of the curvature comb; 0 hides it")
        whole.slider("Comb", "Comb", lambda: (0, 4), comb)

        local = self.section("Points and segments", "edit")
        local.text("Hint", partial(self._hint, handles))
        self._add_point(local, handles)
        self._add_segment(local, handles)
        adding = Binding(lambda: handles.is_adding, handles.set_adding, handles.can_add_points)
        local.flag("AddPoints", "Add points by clicking", adding, as_button=True)
        local.button("Unlink", "Unlink the points, to move them here", self._unlink, lambda: bool(self.obj.Source))
        self.add_file()

    def errors(self) -> list[str]:
        is_just_begun = self.handles and self.handles.is_adding and len(self.obj.Points) < 2
        return [] if is_just_begun else super().errors()

    def _hint(self, handles: Handles) -> str:
        if handles.is_adding:
            return "Click in the view to add points. A click on the first one closes the curve; Esc stops adding."
        if _has(handles, True):
            return f"<b>Point {_index(handles) + 1}</b> of {len(handles.points)}"
        if _has(handles, False):
            whole = ". One α serves all of them." if self.obj.Family == "alpha-b" else ""
            return f"<b>Segment {_index(handles) + 1}</b> of {len(handles.middles)}{whole}"
        hints = ["Drag a white point to move it."] if edits.can_move_points(self.obj) else []
        if len(handles.middles):
            hints.append("Drag an orange handle to shape its segment: the points stay put.")
        return " ".join(hints)

    def _unlink(self) -> None:
        self.session.change({"Source": []})

    def _add_plane(self, section: Section) -> None:
        obj = self.obj

        def plane() -> str:
            same = (name for name, turn in PLANES.items() if turn.isSame(obj.Placement.Rotation, _SAME_ROTATION))
            return next(same, "own")

        def change(name: str) -> None:
            self.session.change({"Placement": FreeCAD.Placement(obj.Placement.Base, PLANES[name])})
            face_plane(self.view, obj)
            if obj.Points:
                self.view.fitAll()

        def choices() -> dict[str, str]:
            texts = {"xy": "XY (top)", "xz": "XZ (front)", "yz": "YZ (side)"}
            return texts | ({"own": "Its own placement"} if plane() == "own" else {})

        def is_free() -> bool:
            return getattr(obj, "MapMode", None) == "Deactivated" and not obj.Source

        section.choice("Plane", "Plane", choices, Binding(plane, change, is_free, partial(self.lock, "Placement")))

    def _add_point(self, section: Section, handles: Handles) -> None:
        _add_point_rows(self, section, handles)
        corner = Binding(
            lambda: _index(handles) + 1 in self.obj.Corners,
            lambda _: self.session.change(edits.toggled_corner(self.obj, _index(handles))),
            lambda: _has(handles, True) and handles.can_have_corners(),
            partial(self.lock, "Corners"),
            "Or double-click the point",
        )
        section.flag("Corner", "Sharp corner", corner)
        section.button(
            "RemovePoint",
            "Remove the point",
            handles.remove_chosen,
            lambda: _has(handles, True) and handles.can_add_points(),
        )

    def _add_segment(self, section: Section, handles: Handles) -> None:
        obj = self.obj

        def read(name: str) -> float:
            return edits.segment_value(obj, name, _index(handles))

        def write(name: str, value: float) -> None:
            self.session.change(edits.shaped_segment(obj, _index(handles), {name: value}), (name, handles.chosen))

        def is_shown(name: str) -> bool:
            return _has(handles, False) and f"Segment{name}" not in self._hidden

        for name, label in SHAPE_LABELS.items():
            own = f"Segment{name}"
            binding = Binding(
                partial(read, name), partial(write, name), partial(is_shown, name), partial(self.lock, own)
            )
            section.slider(own, label, partial(Direction(obj).limits, name, True), binding)

        def split() -> None:
            if handles.chosen:
                handles.activate(handles.chosen)

        def resettable() -> list[str]:
            names = (f"Segment{name}" for name in SHAPE_PARAMETERS)
            return [name for name in names if name not in self._hidden and getattr(obj, name) and not self.lock(name)]

        def reset() -> None:
            self.session.change({name: [] for name in resettable()})

        section.button("Split", "Insert a point here", split, lambda: _has(handles, False) and handles.can_add_points())
        section.button("ResetSegments", "Reset all segments", reset, lambda: bool(resettable()))


class SurfacePanel(Panel):
    """A box for each direction, and handles on the points of a grid."""

    def lay_out(self) -> None:
        obj = self.obj
        whole = self.section(obj.Label, "loft" if obj.Sections else "surface")
        self.add_family(whole)
        whole.flag("Control", "The points are control points", self.bound("Control"))
        whole.flag("Solid", "Solid", self.bound("Solid"))
        whole.flag("Align", "Untwist the sections", self.bound("Align"))
        titles = {
            "U": "From section to section (U)" if obj.Sections else "From row to row (U)",
            "V": "Along the rows (V)",
        }
        for direction in obj.Proxy.directions(obj):
            self.add_direction(self.section(titles[direction.suffix], "edit"), direction)
        if not obj.Sections:
            handles = self.add_handles()
            whole.text("Hint", partial(self._hint, handles))
            _add_point_rows(self, whole, handles)
            self.add_file()

    def _hint(self, handles: Handles) -> str:
        if not handles.chosen:
            return "Drag a white point to move it."
        starts = np.cumsum([0, *self.obj.RowLengths])
        row = np.searchsorted(starts, _index(handles), "right")
        return f"<b>Row {row}, point {_index(handles) - starts[row - 1] + 1}</b>"


class RevolutionPanel(Panel):
    """The axis, the angle and the wall."""

    def lay_out(self) -> None:
        obj = self.obj
        section = self.section(obj.Label, "revolution")

        def axis() -> str:
            return next((name for name, direction in AXES.items() if direction == obj.Axis), "own")

        def choices() -> dict[str, str]:
            return {name: name.upper() for name in AXES} | ({"own": "Its own direction"} if axis() == "own" else {})

        def thickest() -> tuple[float, float]:
            shape = getattr(obj.Profile, "Shape", None)
            return 0, _THICKEST * (shape.BoundBox.DiagonalLength if shape and not shape.isNull() else 100)

        choose_axis = self.bound("Axis", lambda name: self.session.change({"Axis": AXES[name]}))
        section.choice("Axis", "Axis", choices, replace(choose_axis, get=axis))
        origin = self.bound("Origin", lambda place: self.session.change({"Origin": FreeCAD.Vector(*place)}))
        section.vector("Origin", "Through", origin)
        section.slider("Angle", "Angle", lambda: (1, 360), self.bound("Angle"), "°")
        section.slider("Thickness", "Wall", thickest, self.bound("Thickness"), " mm")
        self.add_choice(section, "Open", "Open end")
        section.flag("Sheet", "Only the curve's faces, not a solid", self.bound("Sheet"))


def panel_for(obj: DocumentObject) -> Panel:
    """Return a new panel for one of the workbench's objects."""
    return (CurvePanel if is_a(obj, Curve) else RevolutionPanel if is_a(obj, Revolution) else SurfacePanel)(obj)
