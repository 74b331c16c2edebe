"""Objects that pass through points of their own, and the linked files that those points come from."""

import json
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar

import FreeCAD
import numpy as np

import shapespline as ss
from shapespline.points import Layout

from .copies import packed_drawing
from .feature import Feature, quietly
from .options import keywords_for, option
from .properties import DocumentObject, Property, assign, is_driven, vectors
from .spline_options import SHAPE_PARAMETERS, Direction

POINTS = (
    Property("Points", "VectorList", "Points", "The points, relative to the placement"),
    Property("GivenTangents", "VectorList", "Points", "The tangent at each point"),
)
POINT_FILE = Property(
    "PointFile", "File", "Source file", "The linked file: read by Reload, and when this group changes"
)
GRID = option("surface", "grid", "Source file", form="text")
DECIMAL = option("curve", "decimal", "Source file", unset="auto")
SPACING = option("surface", "spacing", "Source file")
LAYER = option("curve", "layer", "Source file")
GAP = option(
    "curve", "gap", "Source file", kind="Distance", help="Join loose ends that are this near; 0: the library's"
)
PARSING = (option("curve", "columns", "Source file", form="text"), DECIMAL)
READING = (
    *PARSING,
    option("curve", "unit", "Source file", unset="auto"),
    option("curve", "scale", "Source file"),
    Property("LoadedWith", "String", "Source file", "The settings that the points were read with", output=True),
    Property("FileWarnings", "StringList", "Source file", "What the reader said", output=True),
)


class ThroughPoints(Feature):
    """The base of the curve, the surface and the loft."""

    layout: ClassVar[Layout]
    dragged = Feature.dragged | {"Points", *SHAPE_PARAMETERS, *(f"Segment{name}" for name in SHAPE_PARAMETERS)}

    def directions(self, obj: DocumentObject) -> list[Direction]:
        """Return the sets of spline properties that are in use. Given tangents run along the last."""
        raise NotImplementedError

    def smoothest_alpha(self, obj: DocumentObject, direction: Direction) -> float:
        """Return the α that the library would choose for the alpha-b family."""
        raise NotImplementedError

    def describe(self, obj: DocumentObject, files: Sequence[ss.Points]) -> dict[str, Any]:
        """Return the properties that say what `files` hold besides coordinates."""
        rule = self.directions(obj)[-1].name("Tangents")
        if bool(files[0].tangents) == bool(obj.GivenTangents):
            return {}
        return {rule: "given"} if files[0].tangents else {rule: "c2"} if getattr(obj, rule) == "given" else {}

    def parsing(self, obj: DocumentObject) -> dict[str, Any]:
        """Return the keywords for the reader."""
        found = keywords_for(obj, (entry for entry in (*PARSING, GRID, SPACING, LAYER) if entry.name in self.table))
        if found.get("spacing") and obj.Scale:  # the steps are lengths after scaling
            found["spacing"] = [step / obj.Scale for step in obj.Spacing]
        return found

    def read(self, obj: DocumentObject, paths: Sequence[Path]) -> list[ss.Points]:
        """Read the linked files."""
        return [ss.read_points(path, layout=self.layout, **self.parsing(obj)) for path in paths]

    def changed(self, obj: DocumentObject, name: str) -> None:
        if name == "Family" and not obj.Document.Transacting:
            self.settle_alpha(obj)

    def settle_alpha(self, obj: DocumentObject, chosen: Collection[str] | None = None) -> None:
        """Give an alpha-b spline its smoothest α in place of 0, or in place of any that is not `chosen`."""
        for direction in self.directions(obj) if obj.Family == "alpha-b" else ():
            name = direction.name("Alpha")
            if (direction["Alpha"] == 0 if chosen is None else name not in chosen) and not is_driven(obj, name):
                alpha = 1 / 3  # a usual one, while the points are unusable
                with suppress(ss.Error), quietly():
                    alpha = self.smoothest_alpha(obj, direction)
                setattr(obj, name, alpha)


def linked_files(obj: DocumentObject) -> list[str]:
    """Return the paths that `obj` reads, as it has them."""
    return [path for path in getattr(obj, "PointFiles", [getattr(obj, "PointFile", "")]) if path]


def all_linked_files(obj: DocumentObject) -> list[str]:
    """Return those and the files of its guides."""
    return [*linked_files(obj), *filter(None, getattr(obj, "GuideFiles", ()))]


def hidden_file_properties(obj: DocumentObject) -> set[str]:
    """Return those about files that the property editor has no use for."""
    unused = () if linked_files(obj) else (*READING, GRID, SPACING, LAYER)
    return {"LoadedWith", "FileWarnings", *(entry.name for entry in unused)}


def located(obj: DocumentObject, name: str) -> Path:
    """Return where a linked file is. A relative path starts at the document, and a lost file is looked for there."""
    path = Path(name)
    if not obj.Document.FileName:
        return path
    folder = Path(obj.Document.FileName).parent
    return next((place for place in (folder / path, folder / path.name) if place.exists()), folder / path)


def _settings(obj: DocumentObject) -> str:
    reading = (obj.Columns, obj.Decimal, obj.Unit, obj.Scale, getattr(obj, "Grid", ""))
    later = [value for name in ("Spacing", "Layer") if (value := getattr(obj, name, None))]  # old documents lack them
    return "|".join(map(str, (*linked_files(obj), *reading, *later)))


def is_due(obj: DocumentObject) -> bool:
    """Tell whether there are linked files that were not read with the present settings."""
    return bool(linked_files(obj)) and obj.LoadedWith != _settings(obj)


def read_if_due(obj: DocumentObject, chosen: Collection[str] = ()) -> None:
    """Read the linked files into the points, unless that was done with these settings already."""
    paths = linked_files(obj)
    if not paths:
        assign(obj, {"LoadedWith": "", "FileWarnings": []})
    elif is_due(obj):
        with quietly():
            take(obj, obj.Proxy.read(obj, [located(obj, path) for path in paths]), chosen)
        obj.LoadedWith = _settings(obj)


def first_unit(files: Sequence[ss.Points]) -> str:
    """Return the unit of those among `files` that name none."""
    return next((file.unit for file in files if file.unit), "mm")


def short_places(file: ss.Points) -> list[str]:
    """Return where each block starts, or "" if that is not known. The folder is left out, since it may move."""
    return [Path(place).name for place in file.places or [""] * len(file.blocks)]


def millimetres(obj: DocumentObject, unit: str) -> float:
    """Return what Scale and Unit make of the number 1 in a file with this unit."""
    if obj.Scale == 0:
        raise ss.InputError("scale cannot be 0")
    return float(obj.Scale * FreeCAD.Units.Quantity(f"1 {unit if obj.Unit == 'auto' else obj.Unit}").Value)


def take(obj: DocumentObject, files: Sequence[ss.Points], chosen: Collection[str] = ()) -> None:
    """Copy all that files hold into the properties, in millimetres. Those that are `chosen` are kept."""
    factors = [millimetres(obj, file.unit or first_unit(files)) for file in files]

    def fill(values: dict[str, Any]) -> None:
        assign(obj, {name: value for name, value in values.items() if name not in chosen})

    fill(obj.Proxy.describe(obj, files))
    along = obj.Proxy.directions(obj)[-1]
    knots = "uniform" if along["KnotValues"] else along["Knots"]  # neither kind of knots grows with the points
    points: list[Any] = []
    tangents: list[Any] = []
    radii: list[float] = []
    drawings: list[str] = []
    rows = 0
    for file, factor in zip(files, factors, strict=True):
        if file.drawing:
            drawings.append(json.dumps({"row": rows, **packed_drawing(file.drawing, factor)}))
            continue
        rows += len(file.blocks)
        scaled = file.scaled(factor, knots)
        points += vectors(np.concatenate(scaled.blocks))
        radii += [radius for block in scaled.radii for radius in block.tolist()]
        if any(each.tangents for each in files):
            tangents += vectors(np.concatenate(scaled.tangents or [0 * block for block in scaled.blocks]))
    obj.Points = points
    fill({name: value for name, value in (("Radii", radii), ("Drawings", drawings)) if name in obj.Proxy.table})
    fill({"GivenTangents": tangents, "FileWarnings": [warning for file in files for warning in file.warnings]})


def reload_points(obj: DocumentObject) -> None:
    """Read the object's linked files again and recompute. Points that were moved by hand are replaced."""
    if not all_linked_files(obj):
        raise ss.InputError(f"{obj.Label} has no linked file; set its PointFile")
    obj.LoadedWith = ""
    if getattr(obj, "GuideFiles", ()):
        obj.GuidesLoadedWith = "due"  # an empty one would say that no guide is from a file
    obj.touch()
    obj.Document.recompute()
