"""The profile of a revolution, an extrusion or a sweep: one object, and further loops beside it."""

from typing import Any

import shapespline as ss

from .options import option
from .properties import DocumentObject, Property
from .wire import document_of, placed_splines


def further_loops(group: str) -> Property:
    """Return the property Loops."""
    return Property("Loops", "LinkListGlobal", group, "More curves in the profile's plane: holes, islands or regions")


def twist_and_taper(command: str, group: str) -> tuple[Property, ...]:
    """Return Twist and Taper. FreeCAD's type for angles would stop at one turn."""
    return (
        option(command, "twist", group, help="How many degrees the profile has turned at the end"),
        option(command, "taper", group, default=1.0),
    )


def sources_of(obj: DocumentObject) -> list[DocumentObject]:
    """Return the objects that the profile is made of, each once."""
    return list(dict.fromkeys(filter(None, (obj.Profile, *obj.Loops))))


def loops_of(obj: DocumentObject) -> list[ss.Curve]:
    """Return the curves of the profile where they lie."""
    return [loop for source in sources_of(obj) or [None] for loop in placed_splines(source, obj, "Profile")]


def as_profile(curves: Any) -> tuple[Any, dict[str, Any]]:
    """Return the document of what a caller gave as a profile, and the properties for it."""
    first, *further = (curves or [None]) if isinstance(curves, list | tuple) else [curves]
    documents = [document_of(curve, "profile") for curve in (first, *further)]
    return documents[0], {"Profile": first, "Loops": further}
