"""Point files."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _core, _values
from ._values import Array
from .errors import InputError, _warn

Layout: TypeAlias = Literal["curve", "sections", "grid"]
_LAYOUTS = ("curve", "sections", "grid")


@dataclass(frozen=True, eq=False)
class _Text:
    """A file's content, kept so that each use can read it in its own layout."""

    data: bytes
    name: str
    options: dict[str, Any]
    folder: bytes | None = None
    """The absolute path of the folder with the files that it names; None for text that is from no file."""

    def parse(self, layout: Layout, keep: bool = False) -> Points:
        (points,) = _parse([self], layout)
        return replace(points, _text=self) if keep else points


def _parse(texts: Sequence[_Text], layout: Layout) -> list[Points]:
    """Files that belong together, with the options of the first."""
    if layout not in _LAYOUTS:
        raise InputError(f'layout cannot be "{layout}"; it takes curve, sections or grid')
    files = _core.parse_points(
        [(text.data, text.name, text.folder) for text in texts],
        _LAYOUTS.index(layout),
        _values.options("surface", texts[0].options),
    )
    return [
        Points(
            tuple(_values.frozen(block[:, :width]) for block in points),
            tuple(_values.frozen(block[:, :width]) for block in tangents),
            airfoil,
            unit,
            title,
            tuple(warnings),
            layout,
            radius=radius,
            places=tuple(places),
        )
        for points, tangents, width, airfoil, unit, title, warnings, radius, places in files
    ]


@dataclass(frozen=True, eq=False, repr=False)
class Points:
    """What a point file holds. `curve`, `surface`, `loft` and `sweep` use all of it.

    As an array, it has the shape (blocks, points, columns) if there are several blocks of equal length, and
    (points, columns) otherwise.
    """

    blocks: tuple[Array, ...]
    """The rows of a grid, or the sections of a loft; a curve has one block."""
    tangents: tuple[Array, ...] = ()
    """One array for each block, if the file has columns dx, dy[, dz]."""
    airfoil: bool = False
    unit: str | None = None
    """The unit that the file names."""
    title: str = ""
    warnings: tuple[str, ...] = ()
    layout: Layout = "curve"
    _text: _Text | None = field(default=None)
    radius: int | None = field(default=None, kw_only=True)
    """The column that the header calls a radius, from 0."""
    places: tuple[str, ...] = field(default=(), kw_only=True)
    """Where each block starts, as "blade.csv:14", for messages; empty if that is not known."""

    @property
    def dimension(self) -> int:
        """The number of columns, 2 or 3."""
        return int(self.blocks[0].shape[1])

    def scaled(self, factor: float, knots: str | None = None) -> Points:
        """A copy with the points times `factor`. Its tangents are scaled to suit a spline with that knot rule."""
        size = abs(factor)
        stretch = 1 if knots == "uniform" else size**0.5 if knots in (None, "centripetal", "optimal") else size
        if not 0 < size < np.inf:
            raise InputError(f"the factor is {factor}; it must be finite and not 0")
        blocks = tuple(_values.frozen(factor * block) for block in self.blocks)
        tangents = tuple(_values.frozen(factor / stretch * block) for block in self.tangents)
        return replace(self, blocks=blocks, tangents=tangents, _text=None)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        if copy is False:
            raise ValueError("the array of a Points object is always a copy")
        return np.asarray(np.stack(self.blocks) if self._is_grid() else np.concatenate(self.blocks), dtype)

    def __len__(self) -> int:
        return len(self.blocks) if self._is_grid() else sum(map(len, self.blocks))

    def __getitem__(self, key: Any) -> Any:
        return (self.blocks[0] if len(self.blocks) == 1 else np.asarray(self))[key]

    def __iter__(self) -> Any:
        return iter(np.asarray(self))

    def __repr__(self) -> str:
        return f"<shapespline.Points: {sum(map(len, self.blocks))} points, {self.dimension} columns>"

    def _is_grid(self) -> bool:
        return len(self.blocks) > 1 and len({len(block) for block in self.blocks}) == 1

    def _file(self) -> _core.PointFile:
        def padded(blocks: Sequence[Array]) -> list[Array]:
            return [_values.in_space(_values.coordinates(block, "the points", 2)) for block in blocks]

        return _core.PointFile(
            padded(self.blocks), padded(self.tangents), self.dimension, self.airfoil, self.unit, list(self.places)
        )


PointsLike: TypeAlias = Points | ArrayLike | os.PathLike[str]
"""An array, the result of `read_points`, or the path of a point file."""


def parse_points(
    text: str | bytes,
    *,
    name: str = "the text",
    layout: Layout | None = None,
    columns: str | Sequence[str | int] | None = None,
    decimal: str | None = None,
    grid: str | tuple[int, int] | None = None,
) -> Points:
    """As `read_points`, for the content of a file. `name` stands for it in messages."""
    data = text.encode(errors="replace") if isinstance(text, str) else bytes(text)
    return _read(_Text(data, _printable(name), _reading(columns, decimal, grid)), layout)


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode()


def _reading(
    columns: str | Sequence[str | int] | None, decimal: str | None, grid: str | tuple[int, int] | None
) -> dict[str, Any]:
    size = grid if grid is None or isinstance(grid, str) else "x".join(map(str, grid))
    return {"columns": columns, "decimal": decimal, "grid": size}


def _read(source: _Text, layout: Layout | None) -> Points:
    points = _in_any_layout(source) if layout is None else source.parse(layout)
    _warn(points.warnings)
    return points


def _in_any_layout(source: _Text) -> Points:
    errors = []
    for layout in ("sections", "curve", "grid"):
        try:
            return source.parse(layout, keep=True)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def read_points(
    path: str | os.PathLike[str],
    *,
    layout: Layout | None = None,
    columns: str | Sequence[str | int] | None = None,
    decimal: str | None = None,
    grid: str | tuple[int, int] | None = None,
) -> Points:
    """Reads a point file in any of the dialects that the command reads; "-" is standard input.

    Args:
        layout: What an empty line means, and whether the file may be a table of heights. By default, the function
            that takes the result decides.
        columns: The columns to read, by name or by number from 1; or what cylindrical ones mean, as "r,theta_deg,z".
        decimal: "." or ",", where the file leaves it in doubt.
        grid: (rows, columns), to cut a flat list of points.
    """
    return _read(_load(path, _reading(columns, decimal, grid)), layout)


def read_sections(
    paths: Iterable[str | os.PathLike[str]] | str | os.PathLike[str],
    *,
    columns: str | Sequence[str | int] | None = None,
    decimal: str | None = None,
    grid: str | tuple[int, int] | None = None,
) -> list[Points]:
    """Reads the files of one loft, and gives the sections of each. The options are those of `read_points`.

    A file that lacks the header of the others is read like them, with a warning.
    """
    options = _reading(columns, decimal, grid)
    texts = [_load(path, options) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    files = _parse(texts, "sections") if texts else []
    _warn(warning for points in files for warning in points.warnings)
    return files


def _load(path: str | os.PathLike[str], options: dict[str, Any]) -> _Text:
    name = os.fsdecode(path)
    try:
        folder = os.fsencode(Path(name).absolute().parent)
        with open(sys.stdin.fileno() if name == "-" else name, "rb", closefd=name != "-") as file:
            data = bytearray()
            while len(data) <= _core.max_file_size and (chunk := file.read(1 << 20)):
                data += chunk
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {getattr(error, 'strerror', None) or error}") from error
    if len(data) > _core.max_file_size:
        raise InputError(f"{name} is larger than the limit of {_core.max_file_size} bytes; thin it out or split it")
    return _Text(bytes(data), _printable(name), options, folder)


def _as_points(source: Any, layout: Layout) -> Points:
    """A path or Points in `layout`, or an array as one block."""
    if isinstance(source, str | os.PathLike):
        return read_points(source, layout=layout)
    if not isinstance(source, Points):
        return Points((_values.coordinates(source, "the points", 2),))
    if source._text is None or source.layout == layout:
        return source
    points = source._text.parse(layout)
    _warn(warning for warning in points.warnings if warning not in source.warnings)
    return points
