"""The task panel of the curve."""

from functools import partial
from typing import Any

from .. import edits
from ..originals import restored
from ..spline_options import SHAPE_PARAMETERS, Direction
from .controls import Binding, Section
from .handles import Handles
from .spline_panel import SHAPE_LABELS, SplinePanel


class CurvePanel(SplinePanel):
    """The whole curve in one box, and the chosen handle in another."""

    def lay_out(self) -> None:
        handles = self.add_handles()
        whole = self.section()
        self.add_plane(whole)
        self.add_cleaning(whole)
        whole.button(
            "SmoothAgain",
            "Smooth the original points again",
            lambda: self.session.change(restored(self.obj)),
            lambda: "OriginalPoints" not in self._hidden,
        )
        self.add_family(whole)
        self.add_direction(whole, Direction(self.obj))
        self.add_rows(whole, "Control")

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

    def change(self, name: str, value: Any) -> None:
        if name == "Closed":
            self.session.change(edits.with_closing(self.obj, value))
        else:
            super().change(name, value)

    def errors(self) -> list[str]:
        is_just_begun = self.handles and self.handles.is_adding and len(self.obj.Points) < 2
        return [] if is_just_begun else super().errors()

    def _hint(self, handles: Handles) -> str:
        if handles.is_adding:
            return "Click in the view to add points. A click on the first one closes the curve; Esc stops adding."
        if handles.has_point:
            return f"<b>Point {handles.index + 1}</b> of {len(handles.points)}"
        if handles.has_segment:
            whole = ". One α serves all of them." if self.obj.Family == "alpha-b" else ""
            return f"<b>Segment {handles.index + 1}</b> of {len(handles.middles)}{whole}"
        hints = ["Drag a white point to move it."] if edits.can_move_points(self.obj) else []
        if len(handles.originals):
            hints.insert(0, f"{len(handles.points)} points stand for the {len(handles.originals)} yellow ones.")
        if len(handles.middles):
            hints.append("Drag an orange handle to shape its segment: the points stay put.")
        return " ".join(hints)

    def _unlink(self) -> None:
        self.session.change({"Source": []})

    def _add_point(self, section: Section, handles: Handles) -> None:
        self.add_position(section, handles)
        corner = Binding(
            lambda: handles.index + 1 in handles.corners(),
            lambda _: handles.edit(lambda: edits.toggled_corner(self.obj, handles.index)),
            lambda: handles.has_point and handles.can_have_corners(),
            partial(self.lock, "Corners"),
            "Or double-click the point",
        )
        section.flag("Corner", "Sharp corner", corner)
        section.button(
            "RemovePoint",
            "Remove the point",
            handles.remove_chosen,
            lambda: handles.has_point and handles.can_add_points(),
        )

    def _add_segment(self, section: Section, handles: Handles) -> None:
        obj = self.obj

        def read(name: str) -> float:
            return edits.segment_value(obj, name, handles.index)

        def write(name: str, value: float) -> None:
            self.session.change(edits.shaped_segment(obj, handles.index, {name: value}), (name, handles.chosen))

        def is_shown(name: str) -> bool:
            return handles.has_segment and f"Segment{name}" not in self._hidden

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

        section.button("Split", "Insert a point here", split, lambda: handles.has_segment and handles.can_add_points())
        section.button("ResetSegments", "Reset all segments", reset, lambda: bool(resettable()))
