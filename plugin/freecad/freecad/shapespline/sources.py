"""Where points come from: a linked file, or vertices and sketches of the document."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import numpy as np
import Part

import shapespline as ss

from .feature import quietly
from .properties import DocumentObject, Property, assign, container_placement, placement_beside, vectors

POINTS = (
    Property("Points", "VectorList", "Points", "The points, relative to the placement"),
    Property("GivenTangents", "VectorList", "Points", "The tangent at each point"),
)
_READING = (
    Property(
        "Columns",
        "String",
        "Source file",
        "The columns to read, by name or by number from 1; empty: decided from the file",
    ),
    Property("Decimal", "Enumeration", "Source file", "The decimal mark", choices=("auto", ".", ",")),
    Property(
        "Unit",
        "Enumeration",
        "Source file",
        "The unit of the numbers; auto: what the file says, or mm",
        choices=("auto", "mm", "cm", "m", "in", "ft"),
    ),
    Property("Scale", "Float", "Source file", "Multiplies the file's numbers", default=1.0),
)
FILE = (
    Property("PointFile", "File", "Source file", "The linked file. It is read by Reload, and when this group changes"),
    *_READING,
    Property("LoadedWith", "String", "Source file", "The settings that the points were read with", output=True),
    Property("FileWarnings", "StringList", "Source file", "What the reader said", output=True),
)


def hidden_file_properties(obj: DocumentObject) -> set[str]:
    """Return those of `FILE` that the property editor has no use for."""
    return {"LoadedWith", "FileWarnings", *(entry.name for entry in _READING if not obj.PointFile)}


def _settings(obj: DocumentObject) -> str:
    return "|".join(str(value) for value in (obj.PointFile, obj.Columns, obj.Decimal, obj.Unit, obj.Scale, _grid(obj)))


def _grid(obj: DocumentObject) -> str:
    return str(getattr(obj, "Grid", ""))


def _locate(obj: DocumentObject) -> Path:
    """A relative path starts at the document, and a file that has gone is looked for beside the document."""
    path = Path(obj.PointFile)
    if not obj.Document.FileName:
        return path
    folder = Path(obj.Document.FileName).parent
    return next((place for place in (folder / path, folder / path.name) if place.exists()), folder / path)


def _is_curve(obj: DocumentObject) -> bool:
    return not hasattr(obj, "RowLengths")


def _read(obj: DocumentObject) -> ss.Points:
    read = partial(
        ss.read_points,
        _locate(obj),
        columns=obj.Columns or None,
        decimal=None if obj.Decimal == "auto" else obj.Decimal,
        grid=_grid(obj) or None,
    )
    try:
        return read(layout="curve" if _is_curve(obj) else "grid")
    except ss.InputError:
        if not _is_curve(obj):
            with suppress(ss.InputError):
                sections = read(layout="sections")
                if sections.dimension == 3 and len({len(block) for block in sections.blocks}) > 1:
                    return sections
        raise


def read_if_due(obj: DocumentObject) -> None:
    """Read the linked file into the points, unless that was done with these settings already."""
    if not obj.PointFile:
        assign(obj, {"LoadedWith": "", "FileWarnings": []})
    elif obj.LoadedWith != _settings(obj):
        if obj.Scale == 0:
            raise ss.InputError("Scale cannot be 0")
        with quietly():
            take(obj, _read(obj))
        obj.LoadedWith = _settings(obj)


def take(obj: DocumentObject, file: ss.Points) -> None:
    """Copy all that a file holds into the properties, in millimetres."""
    unit = (file.unit or "mm") if obj.Unit == "auto" else obj.Unit
    factor = obj.Scale * FreeCAD.Units.Quantity(f"1 {unit}").Value
    obj.Points = vectors(factor * np.concatenate(file.blocks))
    if _is_curve(obj):
        obj.Airfoil = file.airfoil
        obj.RadiusInY = file.radius == 1
    else:
        obj.RowLengths = [len(block) for block in file.blocks]
    rule = "Tangents" if _is_curve(obj) else "TangentsV"
    if file.tangents:
        if not obj.GivenTangents:
            setattr(obj, rule, "given")
        # On a curve, a tangent is a length only if the knots are uniform.
        is_length = not _is_curve(obj) or obj.Knots == "uniform"
        obj.GivenTangents = vectors((factor if is_length else np.sign(factor)) * np.concatenate(file.tangents))
    elif obj.GivenTangents:
        obj.GivenTangents = []
        if getattr(obj, rule) == "given":
            setattr(obj, rule, "c2")
    obj.FileWarnings = list(file.warnings)


def reload_points(obj: DocumentObject) -> None:
    """Read the object's linked file again and recompute. Points that were moved by hand are replaced."""
    if not getattr(obj, "PointFile", ""):
        raise ss.InputError(f"{obj.Label} has no linked file; set its PointFile")
    obj.LoadedWith = ""
    obj.touch()
    obj.Document.recompute()


def _points_in(source: DocumentObject, element: str) -> tuple[list[Any], bool]:
    """The points in the coordinates of the source's container, and whether they form a loop."""
    shape = Part.getShape(source, element, needSubElement=True)
    if element and shape.isNull():
        raise ss.InputError(f"{source.Label} has no {element} any more; choose the Source again")
    chains = [] if shape.isNull() else Part.sortEdges(shape.Edges) if shape.Edges else []
    if len(chains) == 1:
        wire = shape.Wires[0] if len(shape.Wires) == 1 else Part.Wire(chains[0])
        return [vertex.Point for vertex in wire.OrderedVertexes], wire.isClosed()
    if not element and source.isDerivedFrom("Sketcher::SketchObject"):
        # The points that its tool makes are construction geometry, which is not in the shape.
        drawn = [FreeCAD.Vector(p.X, p.Y, p.Z) for p in source.Geometry if isinstance(p, Part.Point)]
        if drawn:
            return [source.Placement.multVec(point) for point in drawn], False
    elif not chains and not shape.isNull():
        return [vertex.Point for vertex in shape.Vertexes], False
    raise ss.InputError(
        f"{source.Label} is neither points nor one chain of lines; select the vertices to use, in order"
    )


def linked_plane(links: list[Any]) -> DocumentObject | None:
    """Return the sketch or other 2D object that all the links are to, if there is one."""
    source = links[0][0]
    return source if source.isDerivedFrom("Part::Part2DObject") and all(link[0] == source for link in links) else None


def follow_links(obj: DocumentObject) -> bool:
    """Put the points where `Source` has them, and return whether they are one closed chain."""
    plane = linked_plane(obj.Source)
    if plane and getattr(obj, "MapMode", None) == "Deactivated":
        assign(obj, {"Placement": placement_beside(plane, obj)})
    to_own = obj.getGlobalPlacement().inverse()
    points: list[Any] = []
    loops = []
    for source, elements in obj.Source:
        between = to_own * container_placement(source)
        for element in elements or [""]:
            found, loop = _points_in(source, element)
            points += map(between.multVec, found)
            loops.append(loop)
    assign(obj, {"Points": points})
    return loops == [True]
