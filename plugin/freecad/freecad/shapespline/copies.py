"""The content of a drawing as a text that a property can hold, so that a document needs no file."""

import base64
import binascii
import json
import zlib
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import shapespline as ss

from .feature import quietly

#: A preview, a recompute and each object that is built on a drawing all ask for it. So many are kept.
REMEMBERED = 8


def packed(name: str, content: bytes) -> str:
    """Return JSON with the file's name and content. The keys are saved in documents."""
    return json.dumps({"name": Path(name).name, "zlib": base64.b64encode(zlib.compress(content)).decode()})


@lru_cache(REMEMBERED)
def unpacked(text: str, layout: Any, **reading: str | None) -> ss.Points:
    """Return what the reader makes of a `packed` file."""
    try:
        fields = json.loads(text)
        name, content = str(fields["name"]), zlib.decompress(base64.b64decode(fields["zlib"]))
    except (ValueError, KeyError, TypeError, binascii.Error, zlib.error):
        raise ss.InputError("the document's copy of the file is missing or damaged; reload the points") from None
    with quietly():
        return ss.parse_points(content, name=name, layout=layout, **reading)


def in_millimetres(points: ss.Points, factor: float) -> ss.Points:
    """Return the points times `factor`, with no unit of their own."""
    return replace(points.scaled(factor), unit=None)


def packed_drawing(drawing: ss.Drawing, factor: float = 1) -> dict[str, Any]:
    """Return what `unpacked_drawing` needs, for JSON."""
    return {"file": packed(drawing.name, drawing.content), "layer": drawing.layer, "factor": factor * drawing.factor}


def unpacked_drawing(fields: dict[str, Any]) -> ss.Points:
    """Return the drawing with no unit of its own."""
    return in_millimetres(unpacked(fields["file"], "sections", layer=fields["layer"]), fields["factor"])
