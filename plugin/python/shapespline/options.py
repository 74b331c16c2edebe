"""The table of options that the command, DRAW, this package and FreeCAD share."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

from . import _core

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_TYPES = {"flag": "bool | None", "number": "float | None", "smooth": 'float | Literal["auto"] | None'}
_GROUPS = ("Measured points", "Spline", "Per direction")


@dataclass(frozen=True)
class Option:
    """One option of a command."""

    name: str
    """As on the command line, without dashes in front."""
    value: str
    """How help shows its value; empty for a flag."""
    group: str
    """One of Input, Measured points, Spline, Per direction, Shape and Output."""
    help: str
    kind: str
    """One of flag, choice, number, numbers, vector and text."""
    choices: tuple[str, ...]
    default: str
    """As text. Empty if there is none, or it depends on other things."""

    @property
    def keyword(self) -> str:
        """Its name in Python."""
        return self.name.replace("lambda", "lam").replace("-", "_")


def options_of(command: str) -> list[Option]:
    """The options of "curve", "revolve", "extrude", "surface", "loft", "sweep" or "fit", in the order of its help."""
    return [Option(*fields) for fields in _core.option_forms(command)]


def _takes_options(
    command: str, *others: str
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Lets `**options` stand for the spline options of `command` and the `others`, and for no more."""
    offered = [row for row in options_of(command) if row.group in _GROUPS or row.name in others]

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        signature = inspect.signature(function)
        rows = [row for row in offered if row.keyword not in signature.parameters]
        parameters = list(signature.parameters.values())[:-1] + [
            inspect.Parameter(
                row.keyword,
                inspect.Parameter.KEYWORD_ONLY,
                default=None,
                annotation=_TYPES.get(row.name) or _TYPES.get(row.kind, "Numbers"),
            )
            for row in rows
        ]
        names = {parameter.name for parameter in parameters}

        @functools.wraps(function)
        def checked(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
            if not names.issuperset(keywords):
                unknown = min(keywords.keys() - names)
                raise TypeError(f"{function.__name__}() got an unexpected keyword argument {unknown!r}")
            return function(*args, **keywords)

        described: Any = checked
        described.__signature__ = signature.replace(parameters=parameters)
        described.__doc__ = inspect.cleandoc(function.__doc__ or "") + "".join(
            f"\n    {row.keyword}: {row.help}." + (f" One of {', '.join(row.choices)}." if row.choices else "")
            for row in rows
            if row.group != "Per direction"
        )
        return checked

    return decorate
