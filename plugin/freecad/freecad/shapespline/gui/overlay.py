"""What is drawn over the model while an object is edited."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from pivy import coin

from ..properties import Array

Colour = tuple[float, float, float]
BLUE = (0.1, 0.55, 1.0)
DARK = (0.04, 0.08, 0.13)
GREEN = (0.2, 0.9, 0.2)
GREY = (0.7, 0.7, 0.7)
ORANGE = (1.0, 0.6, 0.1)
PINK = (0.9, 0.35, 0.7)
RED = (0.95, 0.15, 0.1)
WHITE = (1.0, 1.0, 1.0)
YELLOW = (0.9, 0.7, 0.0)

#: The norm whose ball it is, and its radius in pixels with and without the rim.
Form = tuple[float, float, float]
CIRCLE = (2, 6.3, 5.1)
DIAMOND = (1, 8, 6)
SQUARE = (np.inf, 6, 5)
#: More are drawn as small dots: markers would hide the curve, and each is a slow bitmap to OpenGL.
_MOST_MARKERS = 40
_DOT_WIDTHS = (7, 5)


class Layer:
    """Points that some shapes are drawn on."""

    def __init__(self) -> None:
        self.node = coin.SoSeparator()
        self.coordinates = coin.SoCoordinate3()
        # Fields are kept, since Pivy takes longer to look one up than to fill it.
        self._points = self.coordinates.point
        self._points.setNum(0)
        self.node.addChild(self.coordinates)

    def _add(self, shape: Any, colour: Colour) -> None:
        paint = coin.SoBaseColor()
        paint.rgb.setValue(*colour)
        self.node.addChild(paint)
        self.node.addChild(shape)

    def _place(self, points: Array) -> None:
        self._points.setNum(len(points))
        if len(points):
            # Thousands of lists a frame would keep setting off the garbage collector, which ignores tuples of floats.
            self._points.setValues(0, len(points), list(zip(*points.T.tolist(), strict=True)))


class Lines(Layer):
    """Polylines of one style."""

    def __init__(self, colour: Colour, width: float, pattern: int = 0xFFFF) -> None:
        super().__init__()
        style = coin.SoDrawStyle()
        style.lineWidth = width
        style.linePattern = pattern
        self.node.addChild(style)
        lines = coin.SoLineSet()
        self._counts = lines.numVertices
        self._counts.setNum(0)
        self._add(lines, colour)

    def show(self, polylines: Sequence[Array] | Array) -> None:
        """Replace what is drawn."""
        if isinstance(polylines, np.ndarray):
            counts = [polylines.shape[1]] * len(polylines)
            self._place(polylines.reshape(-1, 3))
        else:
            counts = [len(line) for line in polylines]
            self._place(np.concatenate(polylines) if counts else np.empty((0, 3)))
        self._counts.setNum(len(counts))
        if counts:
            self._counts.setValues(0, len(counts), counts)


@cache
def _marker(norm: float, radius: float) -> int:
    """Define the marker of the pixels within `radius`. FreeCAD's own are too small to grab, and differ by version."""
    steps = range(-int(radius), int(radius) + 1)
    bits = "".join("x" if np.linalg.norm((x, y), norm) <= radius else " " for y in steps for x in steps)
    index = int(coin.SoMarkerSet.getNumDefinedMarkers())
    coin.SoMarkerSet.addMarker(index, coin.SbVec2s(len(steps), len(steps)), bits, False, False)
    return index


class Markers(Layer):
    """Markers of a fixed size on the screen, with a dark rim so that they show on any background."""

    def __init__(self, form: Form, colour: Colour, density: float) -> None:
        super().__init__()
        norm, *radii = form
        self._choices = []
        for paint, radius, width in zip((DARK, colour), radii, _DOT_WIDTHS, strict=True):
            markers = coin.SoMarkerSet()
            markers.markerIndex = _marker(norm, radius * density)
            style = coin.SoDrawStyle()
            style.pointSize = width * density
            self.node.addChild(style)
            switch = coin.SoSwitch()
            switch.addChild(markers)
            switch.addChild(coin.SoPointSet())
            self._add(switch, paint)
            self._choices.append(switch.whichChild)

    def show(self, points: Array) -> None:
        """Replace what is drawn."""
        self._place(points)
        for choice in self._choices:
            choice.setValue(int(len(points) > _MOST_MARKERS))


class Dots(Layer):
    """Small dots, for points that are not handles."""

    def __init__(self, colour: Colour, width: float) -> None:
        super().__init__()
        style = coin.SoDrawStyle()
        style.pointSize = width
        self.node.addChild(style)
        self._add(coin.SoPointSet(), colour)
        self._shown: Array = np.empty((0, 3))

    def show(self, points: Array) -> None:
        """Replace what is drawn. There may be many, and they stay the same throughout a drag."""
        if not np.array_equal(points, self._shown):
            self._shown = points
            self._place(points)


class Overlay:
    """The layers, in the object's coordinates. They are never hidden by the model, and cannot be selected."""

    def __init__(self, view: Any) -> None:
        density = view.graphicsView().devicePixelRatioF()
        self.axes = Lines(GREY, 1, 0xFF18)
        self.comb = Lines(PINK, 1)
        self.envelope = Lines(PINK, 1.5)
        self.polygon = Lines(GREY, 1, 0x0F0F)
        self.originals = Dots(YELLOW, 4 * density)
        self.curve = Lines(BLUE, 3)
        self.outliers = Dots(RED, 7 * density)
        self.middles = Markers(DIAMOND, ORANGE, density)
        self.points = Markers(CIRCLE, WHITE, density)
        self.corners = Markers(SQUARE, WHITE, density)
        self.chosen_middle = Markers(DIAMOND, GREEN, density)
        self.chosen_point = Markers(CIRCLE, GREEN, density)
        self.chosen_corner = Markers(SQUARE, GREEN, density)
        layers = [layer.node for layer in vars(self).values()]

        pick = coin.SoPickStyle()
        pick.style = coin.SoPickStyle.UNPICKABLE
        light = coin.SoLightModel()
        light.model = coin.SoLightModel.BASE_COLOR
        transform = coin.SoTransform()
        self._translation, self._rotation = transform.translation, transform.rotation
        self.node = coin.SoAnnotation()
        for child in (pick, light, transform, *layers):
            self.node.addChild(child)
        self._scene = view.getSceneGraph()
        self._scene.ref()  # the view may be closed first
        self._scene.addChild(self.node)

    def place(self, placement: Any) -> None:
        """Follow the object's global placement."""
        self._translation.setValue(*placement.Base)
        self._rotation.setValue(*placement.Rotation.Q)

    def remove(self) -> None:
        """Take everything out of the view."""
        self._scene.removeChild(self.node)
        self._scene.unref()
