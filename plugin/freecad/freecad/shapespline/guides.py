"""The guides of a loft: curves of the document, and points, of which those from files stay linked."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import FreeCAD
import numpy as np

import shapespline as ss

from .copies import packed_drawing, unpacked_drawing
from .feature import quietly
from .options import keywords_for
from .properties import DocumentObject, Property, assign, coordinates
from .sources import DECIMAL, first_unit, linked_files, located, millimetres, short_places
from .wire import placed_splines

GUIDES = (
    Property("Guides", "LinkListGlobal", "Guides", "Curves that the surface must hold. Each meets every section"),
    Property("GuideFiles", "StringList", "Guides", "Linked files of more such curves, one for each block of points"),
)
GUIDE_COPIES = (
    Property("FileUnit", "String", "Guides", "That of the sections' files, for guides that name none", output=True),
    Property("GuidePoints", "StringList", "Guides", "Each guide that is given by points, as JSON", output=True),
    Property("GuidesLoadedWith", "String", "Guides", "The settings that the files were read with", output=True),
)


@dataclass(frozen=True)
class _Copy:
    """One guide, or a drawing of guides, in its own numbers. The fields are saved.

    A linked one follows Scale and Unit without its file.
    """

    points: list[list[float]]
    tangents: list[list[float]]
    unit: str | None
    place: str
    warnings: Sequence[str]
    is_linked: bool
    drawing: dict[str, Any] | None = None

    def in_millimetres(self, obj: DocumentObject) -> ss.Points:
        tangents = (np.array(self.tangents),) if self.tangents else ()
        points = ss.Points((np.array(self.points),), tangents, places=(self.place,))
        if self.drawing:
            points = unpacked_drawing(self.drawing)
        if not self.is_linked:
            return points.scaled(FreeCAD.Units.Quantity(f"1 {self.unit or 'mm'}").Value)
        return points.scaled(millimetres(obj, self.unit or _unit_of_sections(obj)))


def _unit_of_sections(obj: DocumentObject) -> str:
    if obj.Sections:
        return "mm"
    if not obj.FileUnit:  # an earlier version read them
        obj.FileUnit = first_unit(obj.Proxy.read(obj, [located(obj, path) for path in linked_files(obj)]))
    return str(obj.FileUnit)


def _copies_of(files: Sequence[ss.Points], is_linked: bool) -> Iterator[_Copy]:
    for file in files:
        if file.drawing:
            yield _Copy([], [], file.unit, "", file.warnings, is_linked, packed_drawing(file.drawing))
        for index, (block, place) in enumerate(zip(file.blocks, short_places(file), strict=True)):
            tangents = file.tangents[index].tolist() if file.tangents else []
            yield _Copy(block.tolist(), tangents, file.unit, place, () if index else file.warnings, is_linked)


def _stored(obj: DocumentObject) -> list[_Copy]:
    return [_Copy(**json.loads(text)) for text in obj.GuidePoints]


def _store(obj: DocumentObject, copies: Sequence[_Copy]) -> None:
    assign(obj, {"GuidePoints": [json.dumps(asdict(copy)) for copy in copies]})


def read_guides_if_due(obj: DocumentObject) -> None:
    """Copy the linked files into the document, unless that was done with these settings already."""
    paths = [path for path in obj.GuideFiles if path]
    settings = "|".join((*paths, obj.Decimal)) if paths else ""
    if obj.GuidesLoadedWith == settings:
        return
    with quietly():
        files = ss.read_sections([located(obj, path) for path in paths], **keywords_for(obj, [DECIMAL]))
    _store(obj, [*(copy for copy in _stored(obj) if not copy.is_linked), *_copies_of(files, is_linked=True)])
    obj.GuidesLoadedWith = settings


def give_guides(obj: DocumentObject, given: Sequence[ss.Points]) -> None:
    """Give a new object guides that follow nothing."""
    _store(obj, list(_copies_of(given, is_linked=False)))


def unlinked_count(obj: DocumentObject) -> int:
    """Return how many guides were given as bare points."""
    return sum(not copy.is_linked for copy in _stored(obj))


def without_unlinked(obj: DocumentObject) -> dict[str, Any]:
    """Return the properties that remove those."""
    return {"GuidePoints": [text for text, copy in zip(obj.GuidePoints, _stored(obj), strict=True) if copy.is_linked]}


def has_guides(obj: DocumentObject) -> bool:
    """Tell whether there are any, of any kind."""
    return bool(obj.Guides or obj.GuideFiles or unlinked_count(obj))


def has_drawings(obj: DocumentObject) -> bool:
    """Tell whether any are from a drawing."""
    return any(copy.drawing for copy in _stored(obj))


def guides_of(obj: DocumentObject) -> list[ss.Curve | ss.Points]:
    """Return the guides in millimetres: the curves, the bare points, and then those of the files."""
    curves = [curve for source in obj.Guides for curve in placed_splines(source, obj, "Guides")]
    return [*curves, *(copy.in_millimetres(obj) for copy in _stored(obj))]


def guide_warnings(obj: DocumentObject) -> list[str]:
    """Return what the reader said about their files."""
    return [warning for copy in _stored(obj) for warning in copy.warnings]


def _is_point(item: Any) -> bool:
    try:
        return np.array(item, dtype=float).ndim == 1
    except (TypeError, ValueError):
        return False


def sorted_guides(guide: Any) -> tuple[dict[str, Any], list[ss.Points]]:
    """Return the properties for the curves and the paths among a caller's guides, and the rest as points."""
    is_one = isinstance(guide, str | os.PathLike | ss.Points) or not hasattr(guide, "__iter__")
    items = [] if guide is None else [guide] if is_one else list(guide)
    if items and not isinstance(items[0], ss.Points) and _is_point(items[0]):
        items = [items]
    curves, paths, given = [], [], []
    for item in items:
        if hasattr(item, "Document"):
            curves.append(item)
        elif isinstance(item, str | os.PathLike):
            paths.append(os.path.abspath(item))
        else:
            given.append(item if isinstance(item, ss.Points) else ss.Points((coordinates(item, may_be_one=True),)))
    return {"Guides": curves, "GuideFiles": paths}, given
