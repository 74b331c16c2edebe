"""The parametric loft: through curves, or through the sections of any number of point files."""

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import shapespline as ss

from . import guides
from .copies import unpacked_drawing
from .feature import Built, create, quietly
from .measured import ARCS, ARCS_REPORT, made
from .options import keywords_for, option
from .properties import DocumentObject, Property, coordinates
from .sources import GAP, GRID, LAYER, PARSING, first_unit
from .spline_options import as_properties, for_surfaces
from .surface import (
    RESULT,
    ROWS,
    SECTIONS,
    THICKNESS,
    WALL,
    Surface,
    are_objects,
    describe_rows,
    fetch_rows,
    places_of,
    rows_of,
)

_STATIONS = (option("loft", "at", "Sections"), option("loft", "plane", "Sections", unset="auto"))
_EACH_SECTION = (
    Property("Dimensions", "IntegerList", "Points", "How many columns each section has", output=True),
    Property("Airfoils", "IntegerList", "Points", "The sections that are airfoils, counted from 1", output=True),
    Property("Drawings", "StringList", "Points", "Each drawing and the row that it precedes, as JSON", [], output=True),
)
_MIRROR = option("loft", "mirror", "Sections", unset="none")
_OPEN = option("loft", "open", "Result", unset="auto", help="Which ends have no lid; the bottom is the first section")
#: How the files of guides are read.
_GUIDE_READING = {"Decimal", "Unit", "Scale"}
#: The knot rules that mean the same along the loft and on its sections.
_RULES_FOR_BOTH = ("centripetal", "chord", "uniform", "optimal")


def _left_to_the_library(entry: Property) -> Property:
    """Sections differ in whether they close and whether they have tangents, and a hull has knots of its own."""
    if entry.name == "KnotsU":
        why = "How the parameter advances. auto: centripetal, but by distance for a hull or a smooth blade"
        return replace(entry, choices=("auto", *entry.choices), default="auto", help=why)
    if entry.name == "ClosedV":
        why = "auto closes airfoils, and sections that end where they start"
        return replace(entry, kind="Enumeration", choices=("auto", "yes", "no"), default="auto", help=why)
    return replace(entry, choices=("auto", *entry.choices), default="auto") if entry.name == "TangentsV" else entry


class Loft(Surface):
    """Closed sections give a solid with caps, and open ones a sheet. An α of 0 is alpha-b's smoothest."""

    layout = "sections"
    properties = (
        Property("PointFiles", "StringList", "Source file", "The linked files, in the order of their sections"),
        *ROWS,
        LAYER,
        GAP,
        ARCS,
        *ARCS_REPORT,
        *_EACH_SECTION,
        *SECTIONS,
        *_STATIONS,
        _MIRROR,
        *guides.GUIDES,
        *guides.GUIDE_COPIES,
        option("loft", "sheet", "Result"),
        *map(_left_to_the_library, for_surfaces()),
        THICKNESS,
        WALL,
        _OPEN,
        *RESULT,
    )

    def is_loft(self, obj: DocumentObject) -> bool:
        return True

    def hidden(self, obj: DocumentObject) -> set[str]:
        names = super().hidden(obj) | {entry.name for entry in (*_EACH_SECTION, *guides.GUIDE_COPIES)}
        if obj.Sections:
            names |= {entry.name for entry in _STATIONS}
        elif not has_stations(obj):  # one that is set stays in sight, since the library refuses it
            names |= {entry.name for entry in _STATIONS if getattr(obj, entry.name) == entry.default}
        if obj.Drawings and not obj.Points:
            names |= {entry.name for entry in (*PARSING, GRID) if getattr(obj, entry.name) == entry.default}
        if obj.GuideFiles:
            names -= _GUIDE_READING
        applies = {
            "Open": not obj.Sheet and obj.Thickness.Value,
            "Layer": obj.Layer or any(path.lower().endswith(".dxf") for path in obj.PointFiles) or obj.Drawings,
            "Gap": _has_drawings(obj),
        }
        return names | {name for name, wanted in applies.items() if not wanted}

    def read(self, obj: DocumentObject, paths: Sequence[Path]) -> list[ss.Points]:
        return ss.read_sections(paths, **self.parsing(obj))

    def describe(self, obj: DocumentObject, files: Sequence[ss.Points]) -> dict[str, Any]:
        sections = [(file, block) for file in files for block in file.blocks]
        return describe_rows(files) | {
            "FileUnit": first_unit(files),
            "Dimensions": [file.dimension for file, _ in sections],
            "Airfoils": [number for number, (file, _) in enumerate(sections, 1) if file.airfoil],
        }

    def _through_rows(self, obj: DocumentObject, keywords: dict[str, Any]) -> ss.Surface:
        rows = rows_of(obj) if obj.Points or not obj.Drawings else ()
        dimensions, airfoils, places = obj.Dimensions, obj.Airfoils, places_of(obj)
        tangents = rows_of(obj, "GivenTangents") if obj.GivenTangents else ()
        sections = []
        for index, row in enumerate(rows):
            width = dimensions[index] if index < len(dimensions) else 3
            given = tuple(each[:, :width] for each in tangents[index : index + 1] if each.any())
            sections.append(
                ss.Points((row[:, :width],), given, index + 1 in airfoils, places=places[index : index + 1])
            )
        for index, drawing in reversed(drawings_of(obj)):
            sections.insert(index, drawing)
        return made(obj, ss.loft, sections, keywords | keywords_for(obj, _STATIONS))

    def _may_fit(self, obj: DocumentObject) -> bool:
        return super()._may_fit(obj) or (obj.Match == "points" and guides.has_guides(obj))

    def _loft_keywords(self, obj: DocumentObject) -> dict[str, Any]:
        own = keywords_for(obj, [_MIRROR, GAP] if _has_drawings(obj) else [_MIRROR])
        return super()._loft_keywords(obj) | own | {"guide": guides.guides_of(obj)}

    def _notes(self, obj: DocumentObject, spline: ss.Surface) -> list[str]:
        why = None if obj.Sheet or obj.Thickness.Value else spline.why_a_sheet
        return [*super()._notes(obj, spline), *guides.guide_warnings(obj), *([why] if why else [])]

    def _solid_keywords(self, obj: DocumentObject, spline: ss.Surface) -> dict[str, Any]:
        if obj.Thickness.Value and not obj.Sheet:
            return keywords_for(obj, (THICKNESS, WALL, _OPEN))
        return {"sheet": obj.Sheet or not spline.v.closed}

    def _build(self, obj: DocumentObject, is_draft: bool) -> Built:
        guides.read_guides_if_due(obj)
        return super()._build(obj, is_draft)


def drawings_of(obj: DocumentObject) -> list[tuple[int, ss.Points]]:
    """Return the drawings among the sections in millimetres, each with the index of the row of points after it."""
    return [(fields["row"], unpacked_drawing(fields)) for fields in map(json.loads, getattr(obj, "Drawings", ()))]


def _has_drawings(obj: DocumentObject) -> bool:
    return bool(obj.Drawings and not obj.Sections) or guides.has_drawings(obj)


def has_stations(obj: DocumentObject) -> bool:
    """Tell whether `obj` has sections of two columns, whose points are not where the library puts them."""
    with suppress(ss.Error):  # a copy that is damaged is reported when the loft is built
        if any(drawing.dimension == 2 for _, drawing in drawings_of(obj)):
            return True
    return 2 in getattr(obj, "Dimensions", ())


def _as_points(section: Any) -> ss.Points:
    """A section that stays unlinked. A bare point is an apex."""
    if isinstance(section, str | os.PathLike):
        with quietly():
            return ss.read_points(section, layout="sections")
    return section if isinstance(section, ss.Points) else ss.Points((coordinates(section, may_be_one=True),))


def make_loft(
    sections: Any, *, guide: Any = None, name: str = "Loft", document: Any = None, **options: Any
) -> DocumentObject:
    """Add a loft to `document`, by default the active one. Errors are handled as by `make_curve`.

    Args:
        sections: The path of a point file or a drawing, or a list of paths, which stay linked; a list of curves, of
            which the first and the last may be a vertex; or a list of rows of points, or of what
            `shapespline.read_points` gives.
        guide: What the surface must hold: a curve, a path, a list of points, or a list of any of these. Curves and
            paths stay linked. Points are in mm, and a file is scaled as those of the sections are.
        options: Properties, spelt as the keywords of `shapespline.loft`, and sheet, thickness, wall and open. `at`,
            `gap` and `tolerance` are in mm.
    """
    is_one = isinstance(sections, str | os.PathLike | ss.Points) or hasattr(sections, "Document")
    items: list[Any] = [sections] if is_one else list(sections)
    inputs: dict[str, Any] = {}
    if are_objects(items):
        inputs, document = {"Sections": items}, document or items[0].Document
    elif all(isinstance(item, str | os.PathLike) for item in items):
        inputs = {"PointFiles": [os.path.abspath(item) for item in items]}
    given = [] if inputs else [_as_points(item) for item in items]
    linked_guides, given_guides = guides.sorted_guides(guide)
    document = document or next((curve.Document for curve in linked_guides["Guides"]), None)

    def reach(name: str) -> str:
        is_for_both = name in ("Family", "Control") or (name == "Knots" and str(options["knots"]) in _RULES_FOR_BOTH)
        if is_for_both and "Sections" not in inputs:
            return "UV"
        return "V" if name in ("Closed", "Corners", "AutoCorners") else "U"

    chosen = as_properties(options, reach)
    if "NoAlign" in chosen:
        chosen["Align"] = not chosen.pop("NoAlign")
    if not isinstance(chosen.get("ClosedV", ""), str):
        chosen["ClosedV"] = "yes" if chosen["ClosedV"] else "no"

    def prepare(obj: DocumentObject) -> None:
        guides.give_guides(obj, given_guides)
        fetch_rows(obj, given, chosen)

    return create(Loft(), name, document, inputs | linked_guides, chosen, prepare)
