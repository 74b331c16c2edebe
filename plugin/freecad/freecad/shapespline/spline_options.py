"""The spline options as properties: which of them apply, and the keywords that they stand for.

A curve has one set. A surface has two, whose names end in U and in V, and which share the family.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .properties import DocumentObject, Property, property_name

#: Each shape parameter, and its keyword in the Python package.
SHAPE_PARAMETERS = {"Alpha": "alpha", "Mu": "mu", "Lambda": "lam"}
ALPHA_B_RANGE = (0.3, 0.5)

SHARED = (
    Property("Family", "Enumeration", "Spline", "The spline family", choices=("eh", "catmull-rom", "alpha-b")),
    Property("Control", "Bool", "Spline", "The points are control points, on uniform knots"),
    Property(
        "Conversion",
        "Enumeration",
        "Spline",
        "The exact rational B-spline, or a polynomial one within 1e-7 of the size",
        choices=("exact", "polynomial"),
    ),
)

_OWN = (
    Property("Alpha", "Float", "Shape", "catmull-rom: above 0 flattens the segments. alpha-b: 0.3 to 0.5"),
    Property("Mu", "Float", "Shape", "Above 0 swells the segments, below 0 flattens them"),
    Property("Lambda", "Float", "Shape", "Shifts the segments along their chords"),
    *(
        Property(
            f"Segment{name}", "FloatList", "Shape", f"What each segment adds to {name}; 0 where the list has ended"
        )
        for name in SHAPE_PARAMETERS
    ),
    Property(
        "Optimize",
        "Enumeration",
        "Shape",
        "Let the library choose the shape parameters",
        choices=("none", "stretch", "strain", "jerk", "shape", "monotonicity", "fair"),
    ),
    Property("NoOvershoot", "Bool", "Shape", "Each coordinate stays between its values at the neighbouring points"),
    Property(
        "Knots",
        "Enumeration",
        "Spline",
        "How the parameter advances; x makes a function y(x)",
        choices=("centripetal", "chord", "uniform", "x", "y", "z"),
    ),
    Property(
        "Tangents",
        "Enumeration",
        "Spline",
        "c2: continuous curvature. local: a change reaches only the nearest segments. given: from GivenTangents",
        choices=("c2", "local", "given"),
    ),
    Property(
        "Ends",
        "Enumeration",
        "Spline",
        "What holds at the ends and at corners",
        choices=("default", "not-a-knot", "parabola", "natural", "reflect", "duplicate"),
    ),
    Property("StartTangent", "Vector", "Spline", "The tangent at the first point; zero leaves it free"),
    Property("EndTangent", "Vector", "Spline", "The tangent at the last point; zero leaves it free"),
    Property("Closed", "Bool", "Spline", "Join the last point to the first"),
    Property("Corners", "IntegerList", "Spline", "The sharp points, counted from 1"),
    Property("AutoCorners", "Bool", "Spline", "Also make a corner wherever the polygon turns sharply"),
)
CORNER_ANGLE = Property("CornerAngle", "Angle", "Spline", "The turn above which a point is sharp", default=60)
_OWN_NAMES = frozenset(entry.name for entry in _OWN)


def own_properties(suffix: str = "") -> tuple[Property, ...]:
    """Return the table for a curve, or for the direction U or V of a surface."""
    if not suffix:
        return _OWN
    missing = ("fair", "given") if suffix == "U" else ("fair",)  # a file's tangents run along its rows
    return tuple(
        replace(
            entry,
            name=entry.name + suffix,
            group=f"Direction {suffix}",
            choices=tuple(choice for choice in entry.choices if choice not in missing),
        )
        for entry in _OWN
    )


@dataclass(frozen=True)
class Direction:
    """One set of spline properties of `obj`, read by their plain names."""

    obj: DocumentObject
    suffix: str = ""

    def name(self, plain: str) -> str:
        """Return the property's full name."""
        return plain + self.suffix if plain in _OWN_NAMES else plain

    def __getitem__(self, plain: str) -> Any:
        return getattr(self.obj, self.name(plain))

    def applicable(self) -> dict[str, bool]:
        """Tell for each plain name whether it has any effect, given the others."""
        eh, alpha_b = self["Family"] == "eh", self["Family"] == "alpha-b"
        control = self["Control"] and not eh
        by_hand = self["Optimize"] == "none"
        given = eh and self["Tangents"] == "given"
        has_corners = not control and bool(self["Corners"] or self["AutoCorners"])
        free_ends = not (self["Closed"] or given)
        return {
            "Family": True,
            "Control": not eh,
            "Conversion": alpha_b,
            "Alpha": by_hand and not eh,
            "SegmentAlpha": by_hand and not eh and not alpha_b,
            **dict.fromkeys(("Mu", "SegmentMu", "Lambda", "SegmentLambda"), by_hand and eh),
            "Optimize": True,
            "NoOvershoot": not alpha_b,
            "Knots": not (alpha_b or control),
            "Tangents": eh,
            "Ends": free_ends or has_corners,
            **dict.fromkeys(("StartTangent", "EndTangent"), free_ends and not control),
            "Closed": True,
            **dict.fromkeys(("Corners", "AutoCorners"), not control),
            "CornerAngle": self["AutoCorners"] and not control,
        }

    def hidden(self) -> set[str]:
        """Return the full names of the properties that do not apply."""
        return {self.name(plain) for plain, applies in self.applicable().items() if not applies}

    def shape_parameters(self) -> list[str]:
        """Return the plain names of the shape parameters that apply."""
        applies = self.applicable()
        return [name for name in SHAPE_PARAMETERS if applies[name]]

    def offsets(self) -> dict[str, list[float]]:
        """Return the per-segment lists that apply and are not empty, by shape parameter."""
        applies = self.applicable()
        lists = {name: self[f"Segment{name}"] for name in SHAPE_PARAMETERS if applies[f"Segment{name}"]}
        return {name: values for name, values in lists.items() if values}

    def layout_keywords(self) -> dict[str, Any]:
        """Return the keywords that settle all but the shape parameters, and so the number of segments."""
        applies = self.applicable()
        values = {name: self[name] for name, wanted in applies.items() if wanted}
        keywords = {"family": values["Family"], "closed": values["Closed"]}
        keywords |= {name.lower(): values[name] for name in ("Knots", "Tangents") if name in values}
        if values.get("Control"):
            keywords["control"] = True
        if values.get("Ends", "default") != "default":
            keywords["ends"] = values["Ends"]
        for name, keyword in (("StartTangent", "start_tangent"), ("EndTangent", "end_tangent")):
            if name in values and values[name].Length > 0:
                keywords[keyword] = tuple(values[name])
        if values.get("Corners") or values.get("AutoCorners"):
            keywords["corners"] = [*values["Corners"], *(["auto"] if values["AutoCorners"] else [])]
        if "CornerAngle" in values:
            keywords["corner_angle"] = values["CornerAngle"].Value
        return keywords

    def shape_keywords(self, segments: int = 0) -> dict[str, Any]:
        """Return the other keywords. `segments` is needed only if there are `offsets`."""
        keywords: dict[str, Any] = {SHAPE_PARAMETERS[name]: self[name] for name in self.shape_parameters()}
        for name, values in self.offsets().items():
            keywords[SHAPE_PARAMETERS[name]] = (self[name] + np.array(resized(values, segments))).tolist()
        if self["Optimize"] != "none":
            keywords["optimize"] = self["Optimize"]
        if self["NoOvershoot"] and self.applicable()["NoOvershoot"]:
            keywords["no_overshoot"] = True
        return keywords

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
        if plain == "Mu" and self["Tangents"] == "c2":
            # From 1/2 up on neighbouring segments, the equations for the tangents can be singular.
            return (-4.0, 1.0 if of_one_segment else 0.45)
        return (-3.0, 3.0) if plain == "Alpha" else (-4.0, 4.0)


def resized(values: list[float], count: int) -> list[float]:
    """Return `count` values: the first ones, then zeros."""
    return values[:count] + [0.0] * (count - len(values))


def as_properties(keywords: Mapping[str, Any], suffixes: tuple[str, ...] = ("",)) -> dict[str, Any]:
    """Return the properties for keywords of the Python package. A plain keyword is for every one of `suffixes`."""
    values: dict[str, Any] = {}
    for keyword, value in sorted(keywords.items()):  # mu before mu_u, which overrules it
        if value is None:
            continue
        name = property_name(keyword)
        plain, targets = (name[:-1], (name[-1],)) if name[-1] in "UV" else (name, suffixes)
        if plain not in _OWN_NAMES:
            values[name] = value
            continue
        for suffix in targets:
            if plain in SHAPE_PARAMETERS and np.ndim(value) > 0:
                values |= {plain + suffix: 0.0, f"Segment{plain}{suffix}": value}
            elif plain == "Corners" and isinstance(value, str) and value == "auto":
                values[f"AutoCorners{suffix}"] = True
            elif plain == "Tangents" and not isinstance(value, str):
                values |= {plain + suffix: "given", "GivenTangents": value}
            else:
                values[plain + suffix] = value
    return values
