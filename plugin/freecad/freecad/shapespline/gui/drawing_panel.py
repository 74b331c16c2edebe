"""The task panel of the drawing."""

from pathlib import Path

from ..drawing import layers_of
from .controls import Binding, Tick
from .panel import Panel


class DrawingPanel(Panel):
    """Which layers are read, and how their pieces or a file's points become curves."""

    def lay_out(self) -> None:
        section = self.section()
        self.add_plane(section)
        layers = Binding(
            self._ticks,
            self.session.change,
            lambda: bool(self._ticks()),
            lambda: self.lock("Layer"),
            "The layers to read",
        )
        section.ticks("Layers", layers)
        section.number("Gap", "Join gaps up to", self.bound("Gap"), decimals=5, least=0, unset="Auto")
        section.number("Smooth", "Smooth within", self.bound("Smooth"), decimals=5, least=0, unset="Off")
        self.add_rows(section, "AutoSmooth", "Arcs", "AutoCorners", "Closed")
        section.text("Measures", self._result)
        self.add_rows(self.section(Path(self.obj.PointFile).name, "reload"), "Unit", "Scale", "Decimal", "Columns")

    def _ticks(self) -> list[Tick]:
        """An empty Layer reads them all, so the last one stays ticked."""
        every = layers_of(self.obj)
        named = {name.strip().casefold() for name in self.obj.Layer.split(",")}
        read = [layer for layer in every if not self.obj.Layer or layer.casefold() in named]

        def toggled(layer: str) -> str:
            chosen = [each for each in every if (each in read) != (each == layer)] or [layer]
            return "" if len(chosen) == len(every) else ",".join(chosen)

        return [Tick(f"Layer {layer}", layer in read, {"Layer": toggled(layer)}) for layer in every]

    def _result(self) -> str:
        obj = self.obj
        if self.session.error:
            return ""
        counts = {"curve": obj.CurveCount, "line": obj.LineCount, "arc": obj.ArcCount}
        text = ", ".join(f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items() if count)
        return text + (f", within <b>{obj.MaxError:.3g} mm</b>" if obj.MaxError else "")
