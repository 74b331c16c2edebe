"""STEP and IGES files, written by a host and checked by reading them back.

The name and the colour are put into the host's text: FreeCAD writes names only through a document and colours only
with its window open, and Open CASCADE does not escape names.
"""

from __future__ import annotations

import contextlib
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
from ._values import Array, Numbers, Triple
from .errors import InputError, WriteError

_FORMATS = {".step": "step", ".stp": "step", ".iges": "iges", ".igs": "iges"}
_LONGEST_NAME = 4000  # bytes; its worst encoding still fits the 32,769 that a STEP string may have
_SAME_PART = 1e-7  # how far, as a share of the size, the faces may have moved on average; IGES keeps nine digits
_ORDERS = (4, 8, 16, 32)  # of the Gauss rules to try: fine splines need few points on a span, rational ones many
_STRING = r"'(?:[^']|'')*'"  # in STEP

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

    def write(self, shape: Any, file: Path, schema: str, unit: str) -> None: ...
    def read(self, file: Path) -> Any: ...
    def is_valid(self, shape: Any) -> bool: ...
    def is_failure(self, error: Exception) -> bool: ...
    def parts(self, shape: Any, kind: str) -> Sequence[Any]: ...
    def is_reversed(self, shape: Any) -> bool: ...
    def is_plane(self, face: Any) -> bool: ...
    def curve(self, edge: Any) -> tuple[Callable[[float], Any], Sequence[float]]:
        """Its point at a parameter, and the ends of its spans."""

    def surface(self, face: Any) -> tuple[Callable[[float, float], Any], Sequence[float], Sequence[float]]:
        """Likewise, in u and v."""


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


def _step_string(text: str) -> str:
    """As ISO 10303-21 has it. Apostrophes are coded too, as Open CASCADE can take a doubled one for the end."""

    def coded(run: re.Match[str]) -> str:
        size = 2 if ord(run[0][0]) <= 0xFFFF else 4
        return f"\\X{size}\\" + "".join(f"{ord(character):0{2 * size}X}" for character in run[0]) + "\\X0\\"

    return "'" + re.sub("[\0-\x1f'\\\\\x7f-\uffff]+|[\U00010000-\U0010ffff]+", coded, text) + "'"


def _label_step(content: bytes, name: str, file_name: str, color: Triple | None) -> bytes | None:
    """None if the file is not whole."""
    text, _, end = content.decode("latin-1").rpartition("ENDSEC;")
    product = re.search(rf"= PRODUCT\((\s*{_STRING},\s*{_STRING})", text)
    bodies = re.findall(r"(#\d+) = (?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|SHELL_BASED_SURFACE_MODEL)\(", text)
    context = re.search(r"(#\d+) = \(\s*GEOMETRIC_REPRESENTATION_CONTEXT\(3\)", text)
    if not (product and bodies and context and "END-ISO-10303-21;" in end):
        return None
    last = max(map(int, re.findall(r"^#(\d+) =", text, re.MULTILINE)))
    text = f"{text[: product.start(1)]}{_step_string(name)},{_step_string(name)}{text[product.end(1) :]}"
    text = re.sub(rf"FILE_NAME\(\s*{_STRING}", lambda _: f"FILE_NAME({_step_string(file_name)}", text, count=1)
    if color is not None:
        chain = [  # each refers to the one before
            "COLOUR_RGB('',{:.9f},{:.9f},{:.9f})".format(*color),
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ]
        entities = [entity.format(f"#{i}") for i, entity in enumerate(chain, last)]
        style = last + len(chain)
        entities += [f"STYLED_ITEM('color',(#{style}),{body})" for body in bodies]
        styled = ",".join(f"#{style + 1 + i}" for i in range(len(bodies)))
        entities.append(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{context[1]})")
        text += "".join(f"#{i} = {entity};\n" for i, entity in enumerate(entities, last + 1))
    return f"{text}ENDSEC;{end}".encode("latin-1")


def _iges_string(text: str, longest: int | None = None) -> str:
    """Its length, H, and its UTF-8 bytes, each as a character. IGES cannot escape control characters."""
    data = re.sub("[\0-\x1f\x7f]", " ", text).encode()[:longest].decode(errors="ignore").encode()
    return f"{len(data)}H{data.decode('latin-1')}"


def _label_iges(content: bytes, name: str, file_name: str, color: Triple | None) -> bytes | None:
    """None if the file is not whole.

    A line has 72 columns of data, the letter of its section, and its number. An entity has two lines of 8-column
    fields in section D, the first of which is its address, and lines of 64 columns in P. The first one is the part.
    """
    lines = [line.decode("latin-1") for line in content.splitlines()]
    start, head, directory, data, end = ([line[:72] for line in lines if line[72:73] == key] for key in "SGDPT")
    if not (directory and end):
        return None

    fields, position = "".join(head), 0  # the third and the fourth name the product and the file
    for _ in range(2):
        string = re.compile(r"[ ,]*(?:(\d+)H)?").match(fields, position)
        position = string.end() + int(string[1] or 0) if string else position
    rest = [fields[position + 1 : (position // 72 + 1) * 72], *head[position // 72 + 1 :]]
    head = [f",,{_iges_string(name, 64)},", f"{_iges_string(file_name, 64)},", *filter(str.strip, rest)]

    entities = [
        (top, bottom, [line[:64] for line in data[int(top[8:16]) - 1 :][: int(bottom[24:32])]])
        for top, bottom in zip(directory[::2], directory[1::2], strict=True)
    ]

    def add(kind: int, form: int, status: str, values: str) -> int:
        text = f"{kind},{values};"
        top, bottom = f"{kind:8}" + f"{0:8}" * 7 + status, f"{kind:8}" + f"{0:8}" * 3 + f"{form:8}{0:32}"
        entities.append((top, bottom, [text[i : i + 64] for i in range(0, len(text), 64)]))
        return 2 * len(entities) - 1

    root = entities[0][2]  # it gains no associativities and one property
    root[-1:] = root[-1].replace(";", ","), f"0,1,{add(406, 15, '00010000', f'1,{_iges_string(name)}')};"
    painted = len(entities) - 1 if color else 0  # viewers differ in whether they look at the body or the face
    paint = add(314, 0, "00000200", ",".join(f"{100 * share:.7f}" for share in color)) if color else 0
    directory, data = [], []
    for i, (top, bottom, values) in enumerate(entities):
        shade = f"{-paint:8}" if i < painted else bottom[16:24]
        directory += f"{top[:8]}{len(data) + 1:8}{top[16:]}", f"{bottom[:16]}{shade}{len(values):8}{bottom[32:]}"
        data += [f"{line:64} {2 * i + 1:07}" for line in values]
    sections = {"S": start, "G": head, "D": directory, "P": data}
    sections["T"] = ["".join(f"{key}{len(rows):7}" for key, rows in sections.items())]
    text = "".join(f"{row:72}{key}{i:07}\n" for key, rows in sections.items() for i, row in enumerate(rows, 1))
    return text.encode("latin-1")


def _gauss(breaks: Sequence[float], order: int) -> tuple[list[float], Array]:
    """The nodes on each span, and the matrix from the values on a span to their derivatives times the weights."""
    nodes, weights = legendre.leggauss(order)
    slopes = legendre.legval(nodes, legendre.legder(np.eye(order))).T
    steps = weights[:, None] * slopes @ np.linalg.inv(legendre.legvander(nodes, order - 1))
    return (np.c_[breaks[:-1]] + np.c_[np.diff(breaks)] * (nodes + 1) / 2).ravel().tolist(), steps


def _elements(host: Files, face: Any, centre: Array, order: int) -> tuple[Array, Array, Array]:
    """A Gauss rule on a face: points from `centre`, their shares of the area, and those times the outward normal."""
    if not host.is_plane(face):  # a whole rectangle of parameters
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


def _difference(host: Files, faces: Sequence[Any], part: Part, order: int) -> str | None:
    """How the measures of `faces` differ from the true ones, if they do.

    A host's own integrals ignore knots, and can be off by a quarter. These go span by span. With r from the true
    centroid, the divergence theorem gives the volume as ∮ r·n dA / 3, and its moment as ∮ r (r·n) dA / 4. Moving the
    faces by a gap changes a measure by about the gap times the area, or times the size for the area itself.
    """
    scale = _core.millimetres(part.unit or "mm")
    area, size, centre = part.area * scale**2, part.size * scale, np.asarray(part.centroid) * scale
    gap = max(_SAME_PART * size, RESOLUTION)
    rules = [_elements(host, face, centre, order) for face in faces]
    points, areas, normals = (np.concatenate(column) for column in zip(*rules, strict=True))
    if part.is_sheet:
        moment = areas @ points / size
    else:
        volume, cones = part.volume * scale**3, np.sum(points * normals, axis=1)
        if not abs(cones.sum() / 3 - volume) <= gap * area:
            return f"its volume is {cones.sum() / 3:.10g} cubic mm instead of {volume:.10g}"
        moment = cones @ points / 4 / size**2
    slack = gap * max(4 * size, area / size)
    if not abs(areas.sum() - area) <= slack:
        return f"its area is {areas.sum():.10g} square mm instead of {area:.10g}"
    return None if np.linalg.norm(moment) <= slack else "its centroid has moved"


def _fault(host: Files, written: Any, found: Any, part: Part) -> str | None:
    """Why the shape that was read back is not the part, if it is not."""
    if found is None:
        return "it holds no shape"
    for kind in ("Solid", "Face"):
        count, expected = len(host.parts(found, kind)), len(host.parts(written, kind))
        if count != expected:
            return f"the number of {kind.lower()}s is {count} instead of {expected}"
    if not host.is_valid(found):
        return "the shape is no longer valid"
    for order in _ORDERS:  # too coarse a rule does not hit all the measures by chance
        if not (difference := _difference(host, host.parts(found, "Face"), part, order)):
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


def _as_text(file_name: str) -> str:
    """With each byte that is not UTF-8 taken as Latin-1."""
    return re.sub("[\udc80-\udcff]", lambda byte: chr(ord(byte[0]) - 0xDC00), file_name)


def export(
    solid: Part,
    path: str | os.PathLike[str],
    *,
    name: str | None = None,
    color: Numbers = None,
    schema: str | None = None,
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
    given = {"name": name, "color": color, "schema": schema, "output_unit": output_unit, "no_verify": no_verify}
    options = _values.options("curve", given)
    title, rgb, protocol, unit = options.output()
    if schema is not None and form != "step":
        raise InputError("schema applies only to STEP; leave it out, or write a .step file")
    host, shape = _host(solid)
    label, other = (_label_step, "IGES") if form == "step" else (_label_iges, "STEP")

    try:  # the host sees only a plain name in a scratch folder, since it cannot open every path
        with replacing(path) as file, tempfile.TemporaryDirectory() as folder, _translators:
            draft = Path(folder, f"part.{form}")
            host.write(shape, draft, protocol, unit)
            content = label(draft.read_bytes(), title or _as_text(path.stem), _as_text(path.name), rgb)
            if content is None:
                raise _Refusal(f"the host wrote only a part of it; check the space in {Path(folder).parent}")
            if not options.no_verify:
                draft.write_bytes(content)
                if fault := _fault(host, shape, host.read(draft), solid):
                    raise _Refusal(f"on reading it back, {fault}; try {other}, or the shapespline command")
            file.write(content)
    except Exception as error:
        if not host.is_failure(error):
            raise
        raise WriteError(f"cannot write {path}: the host failed ({error}); try {other}") from error
