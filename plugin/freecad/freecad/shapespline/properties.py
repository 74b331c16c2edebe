"""Tables of FreeCAD properties: adding them to an object, and setting them from keywords."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import FreeCAD
import numpy as np
from numpy.typing import NDArray

import shapespline as ss

DocumentObject: TypeAlias = Any
Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class Property:
    """One property. `kind` is its type without App::Property; an enumeration starts at its first choice."""

    name: str
    kind: str
    group: str
    help: str
    default: object = None
    choices: tuple[str, ...] = ()
    #: Written by the object itself: read-only, and no reason to recompute.
    output: bool = False


def add_missing(obj: DocumentObject, table: Iterable[Property]) -> None:
    """Add the properties that `obj` lacks, as it does when new or saved by an earlier version."""
    present = set(obj.PropertiesList)
    for entry in table:
        if entry.name in present:
            continue
        obj.addProperty(f"App::Property{entry.kind}", entry.name, entry.group, entry.help)
        if entry.output:
            obj.setPropertyStatus(entry.name, ["Output", "ReadOnly"])
        if entry.choices:
            setattr(obj, entry.name, list(entry.choices))
        if entry.default is not None:
            setattr(obj, entry.name, entry.default)


def assign(obj: DocumentObject, values: Mapping[str, object]) -> None:
    """Set the properties that differ, in order, so that the others leave no trace in the undo history."""
    for name, value in values.items():
        if getattr(obj, name) != value:
            setattr(obj, name, value)


def is_driven(obj: DocumentObject, name: str) -> bool:
    """Tell whether an expression sets the property, or a part of it."""
    return any(re.split(r"[.\[]", path.lstrip("."))[0] == name for path, _ in obj.ExpressionEngine)


def property_name(keyword: str) -> str:
    """Return the property for a keyword of the Python package: NoOvershoot for no_overshoot, LambdaU for lam_u."""
    return "".join("Lambda" if word == "lam" else word[:1].upper() + word[1:] for word in keyword.split("_"))


def converted(entry: Property, value: Any) -> object:
    """Return a keyword's value in the form that its property takes."""
    if entry.choices and not (isinstance(value, str) and value in entry.choices):
        raise ss.InputError(f'{entry.name} cannot be "{value}"; choose one of {", ".join(entry.choices)}')
    if entry.kind == "Vector":
        return vectors([value])[0]
    if entry.kind == "VectorList":
        return vectors(value)
    if entry.kind == "String" and not isinstance(value, str):
        return ",".join(map(str, value))
    if entry.kind in ("IntegerList", "FloatList"):
        return np.atleast_1d(value).tolist()
    return value.item() if isinstance(value, np.generic) else value


def vectors(points: Iterable[Any]) -> list[Any]:
    """Return FreeCAD's vectors for points of two or three coordinates."""
    try:
        rows = np.array(list(points), dtype=float)
    except (TypeError, ValueError) as error:
        raise ss.InputError(f"points must be rows of two or three numbers ({error})") from None
    if rows.size and (rows.ndim != 2 or rows.shape[1] not in (2, 3)):
        raise ss.InputError(f"points have two or three coordinates each, and these have the shape {rows.shape}")
    return [FreeCAD.Vector(*row) for row in rows.tolist()]


def array(points: Iterable[Any]) -> Array:
    """Return FreeCAD's vectors as the rows of an array."""
    return np.array([(p.x, p.y, p.z) for p in points], dtype=float).reshape(-1, 3)


def matrix(placement: Any) -> Array:
    """Return the 4 by 4 matrix of a placement, for column vectors."""
    return np.array(placement.toMatrix().A, dtype=float).reshape(4, 4)


def container_placement(obj: DocumentObject) -> Any:
    """Return the global placement of the Part or Body that holds `obj`."""
    container = obj.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else FreeCAD.Placement()


def placement_beside(source: DocumentObject, obj: DocumentObject) -> Any:
    """Return the placement of `source` in the coordinates that the placement of `obj` is given in."""
    if source.getParentGeoFeatureGroup() == obj.getParentGeoFeatureGroup():
        return source.Placement
    return container_placement(obj).inverse() * container_placement(source) * source.Placement
