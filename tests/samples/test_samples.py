"""The sample parts in build/demo, and the sample programs."""

import json
import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

PARTS = ["vase", "nozzle", "wing", "hull", "cam", "pipe"]


@pytest.fixture
def report(root):
    return lambda part: json.loads((root / "build" / "demo" / f"{part}.json").read_text())


def test_the_demo_has_every_part_as_a_valid_solid(root, report):
    assert sorted(path.stem for path in (root / "samples" / "parts").iterdir()) == sorted(PARTS)
    for part in PARTS:
        assert (report(part)["shape"], report(part)["valid"], report(part)["warnings"]) == ("solid", True, [])


def test_volumes_agree_with_their_laws(report):
    assert report("hull")["volume"] / (4 * 0.4 * 0.25) == approx(4 / 9, rel=1e-9)
    assert report("pipe")["volume"] == approx(math.pi * (22**2 - 16**2) * report("pipe")["length"], rel=1e-5)

    def cycloid(t):
        return np.clip(t - np.sin(2 * np.pi * t) / (2 * np.pi), 0, 1)

    sector = quad(lambda a: (30 + 16 * (cycloid(a / 120) - cycloid((a - 150) / 120))) ** 2, 0, 360, limit=200)[0]
    assert report("cam")["volume"] == approx(14 * sector * math.pi / 360, rel=1e-5)

    # Camber changes a section's area by under 1%.
    section = 10 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5)
    wing = 900 * quad(lambda s: section * (0.15 - 0.06 * s) * (300 - 170 * s) ** 2, 0, 1)[0]
    assert report("wing")["volume"] == approx(wing, rel=0.01)


@pytest.mark.parametrize("part", PARTS)
def test_gmsh_fills_each_step_file_with_tetrahedra(root, call, report, tmp_path, part):
    step = root / "build" / "demo" / f"{part}.step"
    volume = report(part)["volume"] * (1e9 if report(part)["unit"] == "m" else 1)
    size = min(volume ** (1 / 3) / 8, 30)
    for sizing in ([], ["-clmax", size, "-clcurv", 16]):  # as it comes, then fine enough to measure
        assert "Error" not in call("gmsh", "-3", step, *sizing, "-format", "msh2", "-o", tmp_path / "mesh.msh")
    _, nodes, elements = re.split(r"\$(?:Nodes|Elements)\n\d+\n", (tmp_path / "mesh.msh").read_text())
    points = {row[0]: np.array(row[1:], float) for row in map(str.split, nodes.splitlines()[:-1])}
    cells = np.array(
        [[points[n] for n in row[-4:]] for row in map(str.split, elements.splitlines()[:-1]) if row[1] == "4"]
    )
    assert np.abs(np.linalg.det(cells[:, 1:] - cells[:, :1])).sum() / 6 == approx(volume, rel=0.05)


def test_the_table_program_prints_the_papers_figures(root, call):
    printed = call(root / "build" / "bin" / "sample_fit_tables")
    assert re.search(r"4 +3\.9639e\+00 +2\.3905e-01", printed)
    assert re.search(r"12 +5\.2448e-02 +9\.7257e-03", printed)


def test_the_assembly_has_two_named_parts(root, call, tmp_path):
    printed = call(root / "build" / "bin" / "sample_assembly", cwd=tmp_path)
    assert re.findall(r"^(\w+): \d", printed, re.MULTILINE) == ["Cup", "Handle"]
