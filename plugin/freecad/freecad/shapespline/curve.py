"""The parametric curve."""

import os
from contextlib import suppress
from typing import Any

import FreeCAD
import Part

import shapespline as ss

from . import sources
from .feature import Built, Feature, check_applicable, configure, creating, is_a, quietly, set_status
from .properties import DocumentObject, Property, array, matrix, placement_beside, vectors
from .spline_options import CORNER_ANGLE, SHARED, Direction, as_properties, own_properties

#: Where a curve's own x and y point: the same as for a sketch in that plane.
PLANES = {
    "xy": FreeCAD.Rotation(),
    "xz": FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90),
    "yz": FreeCAD.Rotation(0.5, 0.5, 0.5, 0.5),
}
#: In mm: what FreeCAD itself resolves.
_OFF_PLANE = 1e-7


class Curve(Feature):
    """A spline through points. Its shape is a wire, with an edge for each smooth piece."""

    properties = (
        *sources.POINTS,
        Property("Source", "LinkSubListGlobal", "Points", "The vertices or the sketch that the points follow"),
        *sources.FILE,
        Property("Airfoil", "Bool", "Source file", "Closing the curve leaves its trailing edge sharp"),
        Property("RadiusInY", "Bool", "Source file", "The file calls its second coordinate a radius", output=True),
        *SHARED,
        *own_properties(),
        CORNER_ANGLE,
    )

    def directions(self, obj: DocumentObject) -> list[Direction]:
        return [Direction(obj)]

    def hidden(self, obj: DocumentObject) -> set[str]:
        names = Direction(obj).hidden() | sources.hidden_file_properties(obj) | {"RadiusInY"}
        if obj.Family != "eh" or obj.Tangents != "given":
            names.add("GivenTangents")
        if obj.Source:
            names |= {entry.name for entry in sources.FILE}
        if not obj.Airfoil:
            names.add("Airfoil")
        return names

    def update_visibility(self, obj: DocumentObject) -> None:
        super().update_visibility(obj)
        set_status(obj, "Points", "ReadOnly", bool(obj.Source))

    def smoothest_alpha(self, obj: DocumentObject, direction: Direction) -> float:
        return float(spline_with(obj, direction.layout_keywords()).alpha[0])

    def _build(self, obj: DocumentObject) -> Built:
        _fetch_points(obj)
        direction = Direction(obj)
        spline = spline_with(obj, keywords_of(obj) | {"no_verify": False})
        shape = spline.to_freecad(conversion=obj.Conversion if obj.Family == "alpha-b" else None)
        notes = (*obj.FileWarnings, *spline.warnings, *direction.warnings(spline.segments))
        container = obj.getParentGeoFeatureGroup()
        if container and container.isDerivedFrom("PartDesign::Body") and not is_2d(obj):
            notes += ("PartDesign takes the curve's own xy plane for its plane, but the points leave it",)
        return Built(shape if shape.ShapeType == "Wire" else Part.Wire(shape), spline, notes)


def _fetch_points(obj: DocumentObject) -> bool:
    """Bring the placement and the points up to date, and return whether they are those of a closed chain."""
    if hasattr(obj, "positionBySupport"):
        obj.positionBySupport()
    if obj.Source:
        return sources.follow_links(obj)
    sources.read_if_due(obj)
    return False


def is_2d(obj: DocumentObject) -> bool:
    """Tell whether the curve is like a sketch: a 2D object with all its points in its own xy plane."""
    return obj.isDerivedFrom("Part::Part2DObject") and not any(abs(point.z) > _OFF_PLANE for point in obj.Points)


def keywords_of(obj: DocumentObject) -> dict[str, Any]:
    """Return the keywords of `shapespline.curve` that the properties stand for."""
    direction = Direction(obj)
    layout = direction.layout_keywords()
    return layout | direction.shape_keywords(spline_with(obj, layout).segments if direction.offsets() else 0)


def points_of(obj: DocumentObject) -> ss.Points:
    """Return the points, with their tangents if those are used."""
    given = obj.Family == "eh" and obj.Tangents == "given" and obj.GivenTangents
    return ss.Points((array(obj.Points),), (array(obj.GivenTangents),) if given else (), obj.Airfoil)


def spline_with(obj: DocumentObject, keywords: dict[str, Any]) -> ss.Curve:
    """Return the spline through the object's points for any keywords, by default without looking for crossings."""
    keywords = {"no_verify": True, **keywords}
    with quietly():
        return ss.curve(points_of(obj), **keywords)


def placed_spline(source: DocumentObject, user: DocumentObject) -> ss.Curve:
    """Return the spline of the curve `source` where it lies, in the coordinates of the container of `user`."""
    if not is_a(source, Curve):
        raise ss.InputError(f"{source.Label} is not a ShapeSpline curve; make one from it with Curve from selection")
    try:
        spline = spline_with(source, keywords_of(source))
    except ss.Error as error:
        raise type(error)(f"{source.Label}: {error}") from error
    return ss.transform(spline, matrix(placement_beside(source, user)))


def _as_links(points: Any) -> list[Any]:
    """The value for `Source`, or nothing if `points` are not things of a document."""
    items = [points] if hasattr(points, "TypeId") or _is_link(points) else points
    if not isinstance(items, list | tuple):
        return []
    links = [(item, "") if hasattr(item, "TypeId") and hasattr(item, "Document") else item for item in items]
    return links if all(map(_is_link, links)) else []


def _is_link(item: Any) -> bool:
    pair = isinstance(item, list | tuple) and len(item) == 2
    return pair and hasattr(item[0], "Document") and not hasattr(item[1], "Document") and not _is_link(item[1])


def _close_if_loop(obj: DocumentObject, is_chain_closed: bool) -> None:
    """Close points that end where they start, as the library does when it is not told."""
    if is_chain_closed:
        obj.Closed = True
        return
    spline = spline_with(obj, Direction(obj).layout_keywords() | {"closed": None})
    if spline.closed:
        obj.Closed = True
        if 0 in spline.corners and not obj.Airfoil and not obj.AutoCorners:
            obj.Corners = sorted({1, *obj.Corners})


def _is_flat_file(path: str, options: dict[str, Any]) -> bool:
    try:
        with quietly():
            reading = {name: options.get(name) for name in ("columns", "decimal")}
            return not ss.read_points(path, layout="curve", **reading).blocks[0][:, 2:].any()
    except ss.Error:
        return True  # most files are, and a 2D object can hold any points


def make_curve(
    points: Any = (), *, plane: str | None = None, name: str = "Curve", document: Any = None, **options: Any
) -> DocumentObject:
    """Add a curve to `document`, by default the active one.

    A curve that starts out in its own xy plane is a 2D object, which a PartDesign body takes as it does a sketch.
    Options that do not exist or apply raise shapespline.InputError; unusable points only mark the object.

    Args:
        points: Coordinates, or what `shapespline.read_points` gives; the path of a point file, which stays linked;
            or what the points are to follow: a sketch, or a list of objects and of pairs such as (box, "Vertex1").
        plane: "xy", "xz" or "yz": sets the placement, for points of two coordinates.
        options: Properties, spelt as the keywords of `shapespline.curve`.
    """
    values = as_properties(options)
    links = _as_links(points)
    origin: dict[str, Any]
    if links:
        origin, flat = {"Source": links}, sources.linked_plane(links) is not None
        document = document or links[0][0].Document
    elif isinstance(points, str | os.PathLike):
        path = os.path.abspath(points)
        origin, flat = {"PointFile": path}, _is_flat_file(path, options)
    else:
        given = vectors(points)
        origin, flat = {"Points": given}, not any(point.z for point in given)
    if plane is not None and (plane not in PLANES or links):
        raise ss.InputError("plane is xy, xz or yz, and is for coordinates and files")

    with creating(Curve(), "Part::Part2DObjectPython" if flat else "Part::FeaturePython", name, document) as obj:
        obj.Placement = FreeCAD.Placement(FreeCAD.Vector(), PLANES[plane or "xy"])
        configure(obj, origin | values)
        if isinstance(points, ss.Points):
            sources.take(obj, points)
        with suppress(ss.Error):
            is_chain_closed = _fetch_points(obj)
            configure(obj, values)  # they overrule what a file brought
            if "Closed" not in values:
                _close_if_loop(obj, is_chain_closed)
        if obj.Family == "alpha-b" and "Alpha" not in values:
            obj.Proxy.reset_alpha(obj, Direction(obj))
        check_applicable(obj, values)
    return obj
