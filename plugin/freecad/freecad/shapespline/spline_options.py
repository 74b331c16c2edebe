"""The spline options as properties: which of them apply, and the keywords that they stand for.

A curve has one set. A surface has two, whose names end in U and in V. An option of the table that is not named here
still gets its property, which always applies.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .measured import has_arcs, is_smoothed
from .options import keywords_for, option, rows_of
from .properties import DocumentObject, Property, property_name

#: Each shape parameter, and its keyword in the Python package.
SHAPE_PARAMETERS = {"Alpha": "alpha", "Mu": "mu", "Lambda": "lam"}
ALPHA_B_RANGE = (0.3, 0.5)

#: Where a property departs from its option. What else the option takes is in `_COMPANIONS`.
_DEPARTURES: dict[str, dict[str, Any]] = {
    "alpha": {"form": "number", "group": "Shape", "help": "catmull-rom: above 0 flattens. alpha-b: 0.3 to 0.5"},
    "lambda": {"form": "number", "group": "Shape"},
    "mu": {"form": "number", "group": "Shape"},
    "optimize": {"unset": "none", "group": "Shape"},
    "no-overshoot": {"group": "Shape"},
    "knots": {"unset": "centripetal"},
    "tangents": {"unset": "c2", "help": "c2: continuous curvature. local: a change stays near. given: GivenTangents"},
    "ends": {"unset": "default"},
    "corners": {"form": "numbers", "kind": "IntegerList", "help": "The sharp points, counted from 1"},
    "corner-angle": {"kind": "Angle"},
    "corner-tangents": {"kind": "VectorList", "default": []},
}
_COMPANIONS = (
    *(
        Property(f"Segment{name}", "FloatList", "Shape", f"What each segment adds to {name}; 0 past the list's end")
        for name in SHAPE_PARAMETERS
    ),
    Property("KnotValues", "FloatList", "Spline", "The parameter of each point, in place of Knots"),
    Property("AutoCorners", "Bool", "Spline", "Also make a corner wherever the polygon turns sharply"),
)
_OPTIONS = {
    name: option("curve", name, **{"group": "Spline", **_DEPARTURES.get(name, {})})
    for name, row in rows_of("curve").items()
    if row.group == "Spline"
}
#: The NURBS form of an alpha-b spline.
CONVERSION = (option("curve", "conversion", "Spline"), option("curve", "tolerance", "Spline"))
#: All of a curve's.
SPLINE = (*_OPTIONS.values(), *_COMPANIONS)
_PER_DIRECTION = {entry.name for entry in _COMPANIONS} | {
    entry.name for name, entry in _OPTIONS.items() if f"{name}-u" in rows_of("loft")
}
_ALL_APPLY = dict.fromkeys((entry.name for entry in SPLINE), True)
#: These leave the number of segments alone, and can be slow.
_SHAPING = (*SHAPE_PARAMETERS, "Optimize", "NoOvershoot")
#: These count the points or the segments, which cleaning chooses.
_BY_SEGMENT = ("KnotValues", "CornerTangents", *(f"Segment{name}" for name in SHAPE_PARAMETERS))


def for_surfaces(shared: tuple[str, ...] = ()) -> tuple[Property, ...]:
    """Return the table for two directions, which have one property in common for each of `shared`."""
    own = [entry for entry in SPLINE if entry.name in _PER_DIRECTION and entry.name not in shared]
    missing = {"U": ("fair", "given"), "V": ("fair",)}  # a file's tangents run along its rows
    return tuple(entry for entry in SPLINE if entry not in own and entry.name != "CornerTangents") + tuple(
        replace(
            entry,
            name=entry.name + suffix,
            group=f"Direction {suffix}",
            choices=tuple(choice for choice in entry.choices if choice not in missing[suffix]),
            keyword=entry.keyword and f"{entry.keyword}_{suffix.lower()}",
        )
        for suffix in "UV"
        for entry in own
    )


@dataclass(frozen=True)
class Direction:
    """One set of spline properties of `obj`, read by their plain names."""

    obj: DocumentObject
    suffix: str = ""

    def name(self, plain: str) -> str:
        """Return the property's full name."""
        return plain + self.suffix if self.suffix and plain + self.suffix in self.obj.Proxy.table else plain

    def __getitem__(self, plain: str) -> Any:
        return getattr(self.obj, self.name(plain))

    @property
    def is_smoothed(self) -> bool:
        """Whether smoothing chooses its points: it does not along a loft."""
        return is_smoothed(self.obj) and not (self.suffix == "U" and self.obj.Proxy.is_loft(self.obj))

    @property
    def is_cleaned(self) -> bool:
        """Whether smoothing or arcs choose its segments."""
        return self.is_smoothed or (self.suffix != "U" and has_arcs(self.obj))

    def applicable(self) -> dict[str, bool]:
        """Tell for each plain name whether it has any effect, given the others."""
        family, auto_corners = self["Family"], self["AutoCorners"]
        eh, alpha_b = family == "eh", family == "alpha-b"
        control = not eh and self["Control"]
        by_hand = self["Optimize"] == "none"
        given = eh and self["Tangents"] == "given"
        has_corners = not control and bool(auto_corners or self["Corners"])
        free_ends = not (self["Closed"] in (True, "yes") or given)
        applies = _ALL_APPLY | {
            "Control": not eh,
            "Conversion": alpha_b,
            "Tolerance": alpha_b and self["Conversion"] == "polynomial",
            "Alpha": by_hand and not eh,
            "SegmentAlpha": by_hand and not eh and not alpha_b,
            **dict.fromkeys(("Mu", "SegmentMu", "Lambda", "SegmentLambda"), by_hand and eh),
            "NoOvershoot": not alpha_b,
            "Knots": not (alpha_b or control or self["KnotValues"]),
            "KnotValues": not (alpha_b or control),
            "Tangents": eh,
            "Ends": free_ends or has_corners,
            **dict.fromkeys(("StartTangent", "EndTangent"), free_ends and not control),
            **dict.fromkeys(("Corners", "AutoCorners"), not control),
            "CornerAngle": auto_corners and not control,
            "CornerTangents": not self.suffix and has_corners and eh and self["Tangents"] == "c2",
        }
        if self.is_cleaned:
            applies |= dict.fromkeys(_BY_SEGMENT, False) | {"Knots": not (alpha_b or control)}
        if self.is_smoothed:
            applies |= {"Ends": False, "Tangents": given}
            if self.suffix and not self.obj.Proxy.is_loft(self.obj):  # it chooses the whole shape of a surface
                applies |= dict.fromkeys((*_SHAPING, "Tangents", "StartTangent", "EndTangent"), False)
        return applies

    def shape_parameters(self) -> list[str]:
        """Return the plain names of the shape parameters that apply."""
        applies = self.applicable()
        return [name for name in SHAPE_PARAMETERS if applies[name]]

    def offsets(self) -> dict[str, list[float]]:
        """Return the per-segment lists that apply and are not empty, by shape parameter."""
        lists = {name: values for name in SHAPE_PARAMETERS if (values := self[f"Segment{name}"])}
        applies = self.applicable() if lists else {}
        return {name: values for name, values in lists.items() if applies[f"Segment{name}"]}

    def keywords(self, segments: int | None = None) -> dict[str, Any]:
        """Return the library's keywords; without `segments`, only those that settle how many there are.

        The number itself is needed only if there are `offsets`.
        """
        applies, table = self.applicable(), self.obj.Proxy.table
        wanted = (entry.name for entry in _OPTIONS.values() if segments is not None or entry.name not in _SHAPING)
        entries = {plain: table[self.name(plain)] for plain in wanted if applies[plain]}
        keywords = keywords_for(self.obj, entries.values())
        # Left unset, these would be chosen from the points, whatever their properties show.
        stated = {plain: self[plain] for plain in ("Closed", "Knots", "Tangents") if applies[plain]}
        if self.is_cleaned and stated.get("Knots") == "centripetal":
            del stated["Knots"]
        if applies["KnotValues"] and self["KnotValues"]:
            stated["Knots"] = self["KnotValues"]
        if applies["AutoCorners"] and self["AutoCorners"]:
            stated["Corners"] = [*self["Corners"], "auto"]
        if segments is not None:
            for name, values in self.offsets().items():
                stated[name] = (self[name] + np.array(resized(values, segments))).tolist()
        return keywords | {table[self.name(plain)].keyword: value for plain, value in stated.items() if value != "auto"}

    def warnings(self, segments: int) -> list[str]:
        """Say which per-segment values have no segment."""
        return [
            f"{self.name('Segment' + name)} has {len(values)} values for {segments} segments; the rest are not used"
            for name, values in self.offsets().items()
            if any(values[segments:])
        ]

    def limits(self, plain: str, of_one_segment: bool = False) -> tuple[float, float]:
        """Return the range of a shape parameter that sliders offer. Its property takes any value."""
        if self["Family"] == "alpha-b":
            return ALPHA_B_RANGE
        if plain == "Mu" and self["Tangents"] in ("c2", "auto"):
            # From 1/2 up on neighbouring segments, the equations for the tangents can be singular.
            return (-4.0, 1.0 if of_one_segment else 0.45)
        return (-3.0, 3.0) if plain == "Alpha" else (-4.0, 4.0)


def hidden_in(directions: list[Direction]) -> set[str]:
    """Return the full names of the properties that apply to none of `directions`."""
    states = [(each, each.applicable()) for each in directions]
    return {
        each.name(plain)
        for each, own in states
        for plain, applies in own.items()
        if not applies and not any(others[plain] and other.name(plain) == each.name(plain) for other, others in states)
    }


def resized(values: list[float], count: int) -> list[float]:
    """Return `count` values: the first ones, then zeros."""
    return values[:count] + [0.0] * (count - len(values))


def as_properties(keywords: Mapping[str, Any], reach: Callable[[str], str] = lambda _: "") -> dict[str, Any]:
    """Return the properties for keywords of the Python package. `reach` gives the directions of a plain name."""
    values: dict[str, Any] = {}
    for keyword, value in sorted(keywords.items()):  # mu before mu_u, which overrules it
        if value is None:
            continue
        name = property_name(keyword)
        plain, suffixes = (name[:-1], name[-1]) if name[-1] in "UV" else (name, reach(name))
        if name == "Smooth" and isinstance(value, str) and value == "auto":
            values["AutoSmooth"] = True
            continue
        if plain not in _PER_DIRECTION:
            values[name] = "x".join(map(str, value)) if name == "Grid" and not isinstance(value, str) else value
            continue
        for suffix in suffixes or [""]:
            if plain in SHAPE_PARAMETERS and np.ndim(value) > 0:
                values |= {plain + suffix: 0.0, f"Segment{plain}{suffix}": value}
            elif plain == "Corners" and isinstance(value, str) and value == "auto":
                values[f"AutoCorners{suffix}"] = True
            elif plain == "Tangents" and not isinstance(value, str):
                values |= {plain + suffix: "given", "GivenTangents": value}
            elif plain == "Knots" and not isinstance(value, str):
                values[f"KnotValues{suffix}"] = value
            else:
                values[plain + suffix] = value
    return values
