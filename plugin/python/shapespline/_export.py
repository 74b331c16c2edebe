"""STEP and IGES files: drafted by a host, finished as the command's are, and checked by reading them back."""

from __future__ import annotations

import contextlib
import functools
import importlib
import importlib.util
import os
import re
import secrets
import stat
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO, Protocol

import numpy as np
from numpy.polynomial import legendre

from . import _core, _values
from ._hosts import RESOLUTION
from ._values import Array, Numbers
from .errors import Error, InputError, WriteError

_FORMATS = {".step": "step", ".stp": "step", ".iges": "iges", ".igs": "iges"}
_LONGEST_NAME = 4000  # bytes; its worst encoding still fits the 32,769 that a STEP string may have
_SAME_PART = 1e-7  # how far, as a share of the size, the faces may have moved on average; IGES keeps nine digits
_ORDERS = (4, 8, 16, 32)  # of the Gauss rules to try: fine splines need few points on a span, rational ones many

_translators = threading.Lock()  # their settings are global


class Part(Protocol):
    """A solid or a sheet, with its true measures in `unit`."""

    @property
    def unit(self) -> str | None: ...
    @property
    def volume(self) -> float: ...
    @property
    def area(self) -> float: ...
    @property
    def centroid(self) -> Array: ...
    @property
    def size(self) -> float: ...
    @property
    def is_sheet(self) -> bool: ...
    def to_ocp(self) -> Any: ...
    def to_freecad(self) -> Any: ...


class Files(Protocol):
    """A host's translators, and its view of a shape. A file's name ends in .step or .iges, and tells its format."""

    IS_ROUNDED: bool
    """Whether its IGES numbers have only nine decimals."""

    def write_step(self, shape: Any, file: Path, unit: str, schema: str) -> None: ...
    def write_iges(self, shape: Any, file: Path, unit: str, is_brep: bool) -> None: ...
    def shell(self, faces: Sequence[Any], gap: float) -> Any: ...
    def is_closed(self, shell: Any) -> bool: ...
    def read(self, file: Path) -> Any: ...
    def is_valid(self, shape: Any) -> bool: ...
    def is_failure(self, error: Exception) -> bool: ...
    def parts(self, shape: Any, kind: str) -> Sequence[Any]: ...
    def is_reversed(self, shape: Any) -> bool: ...
    def is_plane(self, face: Any) -> bool: ...
    def is_bilinear(self, face: Any) -> bool: ...
    def curve(self, edge: Any) -> tuple[Callable[[float], Any], Sequence[float]]:
        """Its point at a parameter, and the ends of its spans."""

    def surface(self, face: Any) -> tuple[Callable[[float, float], Any], Sequence[float], Sequence[float]]:
        """Likewise, in u and v."""

    def net(self, face: Any) -> tuple[_core.HostBasis, _core.HostBasis, Sequence[Any], Sequence[Any]] | None:
        """If it lies on a B-spline surface: the bases in u and v, the poles row by row, and their weights or none."""


class _Refusal(Exception):
    """Why the file cannot be written, and the way out."""


def _host(part: Part) -> tuple[Files, Any]:
    """The host, and its shape of `part`. Inside FreeCAD, OCP would load a second Open CASCADE."""
    if sys.modules.get("FreeCAD") is None and importlib.util.find_spec("OCP"):
        shape, module = part.to_ocp(), "._ocp_files"
    elif sys.modules.get("FreeCAD") or importlib.util.find_spec("FreeCAD"):
        shape, module = part.to_freecad(), "._freecad_files"
    else:
        raise ModuleNotFoundError(
            "export needs a CAD host; pip install build123d or cadquery, or run it in FreeCAD", name="OCP"
        )
    return importlib.import_module(module, __package__), shape


@functools.cache
def _rule(order: int) -> tuple[Array, Array]:
    """The nodes from 0 to 1, and the matrix from the values there to their derivatives times the weights."""
    nodes, weights = legendre.leggauss(order)
    slopes = legendre.legval(nodes, legendre.legder(np.eye(order))).T
    return (nodes + 1) / 2, weights[:, None] * slopes @ np.linalg.inv(legendre.legvander(nodes, order - 1))


def _gauss(breaks: Sequence[float], order: int) -> tuple[list[float], Array]:
    """The nodes on each span, and that matrix."""
    nodes, steps = _rule(order)
    return (np.c_[breaks[:-1]] + np.c_[np.diff(breaks)] * nodes).ravel().tolist(), steps


def _is_flat(host: Files, face: Any) -> bool:
    """Among the trimmed surfaces of IGES, a plane is a parallelogram."""
    if not host.is_bilinear(face):
        return host.is_plane(face)
    at, us, vs = host.surface(face)
    a, b, c, d = np.array([at(u, v) for u in us for v in vs])
    return bool(np.linalg.norm(a - b - c + d) <= _SAME_PART * np.linalg.norm(a - d))


def _elements(host: Files, face: Any, centre: Array, order: int) -> tuple[Array, Array, Array]:
    """A Gauss rule on a face: points from `centre`, their shares of the area, and those times the outward normal."""
    if not _is_flat(host, face):  # a whole rectangle of parameters
        at, u_breaks, v_breaks = host.surface(face)
        (us, steps), (vs, _) = _gauss(u_breaks, order), _gauss(v_breaks, order)
        grid = np.array([[at(u, v) for v in vs] for u in us]).reshape(-1, order, len(vs) // order, order, 3) - centre
        normals = np.cross(np.einsum("ij,ajbkx->aibkx", steps, grid), steps @ grid).reshape(-1, 3)
        return grid.reshape(-1, 3), np.linalg.norm(normals, axis=1), -normals if host.is_reversed(face) else normals

    rims, chords = [], []  # a fan of thin triangles, with signed areas, from the middle of the rim
    for edge in host.parts(face, "Edge"):
        along, breaks = host.curve(edge)
        ts, steps = _gauss(breaks, order)
        rims.append(np.array([along(t) for t in ts]).reshape(-1, order, 3) - centre)
        chords.append((-steps if host.is_reversed(edge) else steps) @ rims[-1])
    rim, chord = np.concatenate(rims).reshape(-1, 3), np.concatenate(chords).reshape(-1, 3)
    hub = rim.mean(axis=0)
    normals = np.cross(rim - hub, chord) / 2
    total = normals.sum(axis=0)
    return (hub + 2 * rim) / 3, normals @ total / np.linalg.norm(total), normals


def _by_rule(host: Files, face: Any, centre: Array, order: int) -> Array:
    """The area, the volume and the moments of both, which the divergence theorem gives as ∮ r·n dA / 3 and so on."""
    points, areas, normals = _elements(host, face, centre, order)
    cones = np.sum(points * normals, axis=1)
    return np.array([areas.sum(), cones.sum() / 3, *(areas @ points), *(cones @ points / 4)])


def _by_kernel(host: Files, face: Any, centre: Array) -> Array | None:
    """The same without a call of the host for each point, if the face is all of a curved B-spline surface."""
    if _is_flat(host, face) or not (net := host.net(face)):
        return None
    u, v, poles, weights = net
    sums = _core.spline_integrals(u, v, np.array(poles, float), np.array(weights, float), tuple(centre))
    side = -1 if host.is_reversed(face) else 1
    return None if sums is None else np.array(sums) * (1, side, 1, 1, 1, side, side, side)


def _difference(sums: Array, part: Part, scale: float) -> str | None:
    """How the integrals about the true centroid differ from the true ones, if they do.

    Moving the faces by a gap changes a measure by about the gap times the area, or times the size for the area itself.
    """
    area, volume, size = part.area * scale**2, part.volume * scale**3, part.size * scale
    gap = max(_SAME_PART * size, RESOLUTION)
    if not part.is_sheet and not abs(sums[1] - volume) <= gap * area:
        return f"its volume is {sums[1]:.10g} cubic mm instead of {volume:.10g}"
    slack = gap * max(4 * size, area / size)
    if not abs(sums[0] - area) <= slack:
        return f"its area is {sums[0]:.10g} square mm instead of {area:.10g}"
    moment = sums[2:5] / size if part.is_sheet else sums[5:] / size**2
    return None if np.linalg.norm(moment) <= slack else "its centroid has moved"


def _fault(host: Files, written: Any, found: Any, part: Part, is_loose: bool) -> str | None:
    """Why the shape that was read back is not the part, if it is not."""
    if found is None:
        return "it holds no shape"
    for kind in ("Face",) if is_loose else ("Solid", "Face"):
        count, expected = len(host.parts(found, kind)), len(host.parts(written, kind))
        if count != expected:
            return f"the number of {kind.lower()}s is {count} instead of {expected}"
    if not host.is_valid(found):
        return "the shape is no longer valid"
    # A host's own integrals ignore knots, and can be off by a quarter. These go span by span.
    scale = _core.millimetres(part.unit or "mm")
    centre = np.asarray(part.centroid) * scale
    known = [(face, _by_kernel(host, face, centre)) for face in host.parts(found, "Face")]
    for order in _ORDERS:  # too coarse a rule does not hit all the measures by chance
        sums = np.sum([_by_rule(host, face, centre, order) if own is None else own for face, own in known], axis=0)
        if not (difference := _difference(sums, part, scale)):
            break
    return difference


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """A new file, which takes the place of `path` if the block succeeds, and is removed if not."""
    target = Path(os.path.realpath(path))
    try:
        old = target.stat()
    except FileNotFoundError:
        old = None
    if old and not stat.S_ISREG(old.st_mode):
        raise _Refusal("it is a folder, a device or a pipe; name an ordinary file")
    if old and not os.access(target, os.W_OK):  # a rename would replace it without asking
        raise _Refusal("the file is read-only; change its permissions or choose another path")
    if not target.parent.is_dir():
        raise _Refusal("its folder does not exist; create the folder first")
    pending = target.with_name(f".shapespline-{secrets.token_hex(8)}.tmp")
    try:
        with pending.open("xb") as file:
            if old:
                with contextlib.suppress(OSError, AttributeError):  # only root may give a file away
                    os.chown(pending, old.st_uid, old.st_gid)
                with contextlib.suppress(OSError):  # some file systems have no modes
                    pending.chmod(old.st_mode & 0o777)
            yield file
            file.flush()
            os.fsync(file.fileno())
        pending.replace(target)
    finally:
        with contextlib.suppress(OSError):
            pending.unlink()


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """The same, with what goes wrong as a WriteError."""
    try:
        with _replacing(path) as file:
            yield file
    except _Refusal as refusal:
        raise WriteError(f"cannot write {path}: {refusal}") from None
    except OSError as error:
        raise WriteError(f"cannot write {path}: {error.strerror or error}; check the folder and its disk") from error


def _needs_brep(host: Files, shape: Any) -> bool:
    """Only B-rep entities keep faces joined, to each other or to themselves all round."""
    faces = host.parts(shape, "Face")
    return bool(host.parts(shape, "Shell")) or any(host.is_closed(host.shell([face], RESOLUTION)) for face in faces)


def export(
    solid: Part,
    path: str | os.PathLike[str],
    *,
    name: str | None = None,
    color: Numbers = None,
    schema: str | None = None,
    iges_mode: str | None = None,
    output_unit: str | None = None,
    no_verify: bool | None = None,
) -> None:
    """Writes STEP or IGES, by the extension, and reads it back before it replaces `path`."""
    path = Path(os.fsdecode(path))
    form = _FORMATS.get(path.suffix.lower())
    if form is None:
        raise InputError(
            f"cannot write {path}: export takes .step, .stp, .iges or .igs, and .dxf; for other formats, give the "
            "shape from to_build123d(), to_cadquery() or to_freecad() to that host's exporters"
        )
    if isinstance(name, str) and (re.search("[\0\ud800-\udfff]", name) or len(name.encode()) > _LONGEST_NAME):
        raise InputError(f"the name must be text of at most {_LONGEST_NAME} bytes in UTF-8, without a null character")
    given = {"name": name, "color": color, "schema": schema, "iges_mode": iges_mode}
    options = _values.options("curve", {**given, "output_unit": output_unit, "no_verify": no_verify})
    title, rgb, protocol, mode, unit = options.output()
    if schema is not None and form != "step":
        raise InputError("schema applies only to STEP; leave it out, or write a .step file")
    if iges_mode is not None and form != "iges":
        raise InputError("iges_mode applies only to IGES; leave it out, or write a .iges file")
    host, shape = _host(solid)
    labels = os.fsencode(path.name), title.encode() or os.fsencode(path.stem), rgb
    other = "IGES" if form == "step" else "STEP"

    try:  # the host sees only a plain name in a scratch folder, since it cannot open every path
        with replacing(path) as file, tempfile.TemporaryDirectory() as folder, _translators:
            draft = Path(folder, f"part.{form}")
            try:
                if form == "step":
                    host.write_step(shape, draft, unit, protocol)
                    content = _core.finished_step(draft.read_bytes(), *labels).encode()
                else:
                    host.write_iges(shape, draft, unit, mode == "brep" and _needs_brep(host, shape))
                    content = _core.finished_iges(draft.read_bytes(), *labels, host.IS_ROUNDED).encode()
            except Error as error:
                raise _Refusal(f"the host's draft in {Path(folder).parent} is of no use: {error}") from None
            if not options.no_verify:
                draft.write_bytes(content)
                if fault := _fault(host, shape, host.read(draft), solid, mode == "faces"):
                    raise _Refusal(f"on reading it back, {fault}; try {other}, or the shapespline command")
            file.write(content)
    except Exception as error:
        if not host.is_failure(error):
            raise
        raise WriteError(f"cannot write {path}: the host failed ({error}); try {other}") from error
