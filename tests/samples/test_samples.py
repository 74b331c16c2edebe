"""The sample parts in build/demo, and the sample programs."""

import json
import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import CubicSpline

PARTS = ["vase", "nozzle", "wing", "hull", "cam", "pipe", "blade", "boat", "route", "bracket"]
# The boat is too large for the usual size. Sizing by curvature does not end on the blade, whose blunt edge narrows to
# nothing at the root.
OWN_SIZING = {"boat": ["-clmax", 220, "-clcurv", 16], "blade": ["-clmax", 8]}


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


def test_the_route_and_the_bracket_have_the_volumes_of_their_drawings(report):
    # Each square bend of radius 40 saves 80 of leg for a quarter circle.
    length = 150 + 100 + 120 + 90 + 80 - 4 * (80 - 20 * math.pi)
    assert (report("route")["volume"], report("route")["faces"]) == (approx(math.pi * (20**2 - 15**2) * length), 20)
    holes = math.pi * (19**2 + 4 * 2.5**2) + 2 * (8 * 40 + math.pi * 4**2)
    assert report("bracket")["volume"] == approx(6 * (140 * 80 - (4 - math.pi) * 10**2 - holes), rel=1e-12)


def test_the_blade_has_the_volume_of_its_table(root, report):
    folder = root / "samples" / "data" / "blade"
    table = np.genfromtxt(folder / "table.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")

    def fullness(profile):
        x, y = np.loadtxt(folder / profile, skiprows=1).T
        return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2

    # Polygons fall 0.3% short of these sections, and nine stations leave the area between them open by about 1%.
    areas = [fullness(row["profile"]) * row["chord"] ** 2 for row in table]
    assert report("blade")["volume"] == approx(CubicSpline(table["z"], areas).integrate(0, 1000), rel=0.013)


def test_the_boat_has_the_volume_of_both_halves(report):
    def area(x):
        u = 1 - 1.6 * x / 6
        return 2 * 0.95 * (1 - u**2) * (0.9 - 0.05 * u**2) * 3 / 4

    assert report("boat")["volume"] == approx(quad(area, 0, 6)[0], rel=1e-3)
    assert report("boat")["centroid"][1] == approx(0, abs=1e-9)


@pytest.mark.parametrize("part", PARTS)
def test_gmsh_fills_each_step_file_with_tetrahedra(root, call, report, tmp_path, part):
    step = root / "build" / "demo" / f"{part}.step"
    volume = report(part)["volume"] * (1e9 if report(part)["unit"] == "m" else 1)
    fine = OWN_SIZING.get(part, ["-clmax", min(volume ** (1 / 3) / 8, 30), "-clcurv", 16])
    for sizing in ([], fine):  # as it comes, then fine enough to measure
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
