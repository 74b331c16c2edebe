"""A much newer Open CASCADE than the one that wrote them reads the STEP and IGES files of the sample parts."""

import json
import os
from pathlib import Path

import occt
import pytest
from support import ROOT

FOLDER = Path(os.environ.get("SHAPESPLINE_DEMO_DIR", ROOT / "build" / "demo"))
FILES = sorted(path for path in FOLDER.glob("*") if path.suffix in (".step", ".stp", ".igs", ".iges"))


def test_there_are_files_in_both_formats():
    assert {".step", ".igs"} <= {path.suffix for path in FILES}, f"./run demo fills {FOLDER}"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_file_holds_what_was_reported(path):
    report = json.loads(path.with_suffix(".json").read_text())
    millimetres = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}[report.get("unit", "mm")]
    shape = occt.read(path)
    assert occt.is_valid(shape)
    assert len(occt.parts(shape, "Face")) == report["faces"]
    assert len(occt.parts(shape, "Solid")) == ("volume" in report)
    assert occt.area(shape) == pytest.approx(report["area"] * millimetres**2, rel=1e-6)
    if "volume" in report:
        assert occt.volume(shape) == pytest.approx(report["volume"] * millimetres**3, rel=1e-6)
