"""How a loft's sections are joined, and the properties that report on it."""

from typing import Any

import shapespline as ss

from .options import option
from .properties import Property

MATCH = option(
    "loft",
    "match",
    "Sections",
    help="auto joins point to point where the points correspond, and else feature to feature",
)
REPORT = (
    Property("MaxError", "Float", "Result", "From the farthest point that was given, in mm", output=True),
    Property("MatchUsed", "String", "Result", "How the sections were joined: points, shape or parameter", output=True),
    Property("ReversedSections", "IntegerList", "Result", "Those that run against the first, from 1", output=True),
    Property("RestartedSections", "IntegerList", "Result", "Those whose start was moved, from 1", output=True),
)


def report_on(spline: ss.Surface, has_caps: bool) -> dict[str, Any]:
    """Return the values of `REPORT`. A flat cap may move the points of its section."""
    report = spline.report or ss.LoftReport("", 0.0, 0.0, (), ())
    return {
        "MaxError": max(spline.max_error, report.flattening if has_caps else 0.0),
        "MatchUsed": report.match,
        "ReversedSections": [index + 1 for index in report.reversed_sections],
        "RestartedSections": [index + 1 for index in report.restarted_sections],
    }
