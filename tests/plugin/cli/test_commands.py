"""Each command gives the geometry that a closed form says."""

import math
import os
import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from pytest import approx

FAMILIES = ["eh", "catmull-rom", "alpha-b"]
SQUARE = "-1 -1\n1 -1\n1 1\n-1 1\n"


def rows(path):
    return [[float(word) for word in line.split(",")] for line in path.read_text().splitlines()[1:] if line]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_vase_is_a_valid_solid_in_step_and_iges(shapespline, tmp_path, family):
    outputs = ["-o", "vase.step", "-o", "vase.igs", "-o", "profile.csv", "--samples", 20001]
    report = shapespline.report("revolve", "vase.csv", "--family", family, *outputs)
    profile = rows(tmp_path / "profile.csv")
    slices = pairwise(profile)
    frustums = sum(math.pi * (b[2] - a[2]) * (a[0] ** 2 + a[0] * b[0] + b[0] ** 2) / 3 for a, b in slices)
    assert report["volume"] == approx(frustums, rel=1e-7)
    assert (report["family"], report["points"], report["segments"], report["valid"]) == (family, 8, 7, True)
    assert report["outputs"] == ["vase.step", "vase.igs", "profile.csv"]
    assert "MANIFOLD_SOLID_BREP" in (tmp_path / "vase.step").read_text()
    assert "SURFACE_OF_REVOLUTION" in (tmp_path / "vase.step").read_text()
    assert re.search(r"^ +186 ", (tmp_path / "vase.igs").read_text(), re.MULTILINE)


@pytest.mark.parametrize(
    ("arguments", "points", "key", "expected"),
    [
        ("curve", "0 0 0\n3 4 12\n", "length", 13),
        ("curve --closed --corners auto --scale 2", SQUARE, "length", 16),
        ("revolve", "3 0\n0 4\n", "volume", 12 * math.pi),
        ("revolve --axis x --angle 90", "0 3\n4 0\n", "volume", 3 * math.pi),
        ("revolve", "x,r\n0,3\n4,3\n", "volume", 36 * math.pi),
        ("revolve --axis x", "r,x\n3,0\n3,4\n", "volume", 36 * math.pi),
        ("revolve --axis x", "r,z\n3,0\n3,4\n", "volume", 36 * math.pi),
        ("revolve --axis y --columns z,r", "r,z,mach\n3,0,1\n3,4,2\n", "volume", 36 * math.pi),
        ("revolve --knots x", "x,radius\n0,1\n1,2\n2,1\n", "volume", 86 / 15 * math.pi),
        ("revolve --knots x --start-tangent 1,0", "x,r\n0,0\n1,1\n", "volume", math.pi / 5),
        ("revolve --knots x", "x,r,dx,dr\n0,0,1,0\n1,1,1,3\n", "volume", math.pi / 7),
        ("revolve --sheet --nurbs", "3 0\n0 4\n", "area", 15 * math.pi),
        ("revolve --thickness 1", "5 0\n5 9\n", "volume", math.pi * (25 * 9 - 16 * 8)),
        ("revolve --thickness 1 --open both", "5 0\n5 9\n", "volume", math.pi * 81),
        ("extrude --corners 2,3 --length -3 --plane yz", SQUARE, "volume", 12),
        ("extrude --knots x --length 3", "-1 1\n0 0\n1 1\n", "volume", 4),
        ("surface --grid 2x2", "0 0 0\n0 2 0\n3 0 4\n3 2 4\n", "area", 10),
        ("surface --thickness -0.5", "0 0 0\n0 2 0\n\n3 0 4\n3 2 4\n", "volume", 5),
        ("loft --closed --corners auto --at 0,3", SQUARE + "\n2 2\n2 -2\n-2 -2\n-2 2\n", "volume", 28),
        ("sweep --radius 2 --thickness 1", "0 0 0\n3 4 0\n", "volume", 15 * math.pi),
        ("sweep --profile square.txt --profile-corners auto", "0 0 0\n3 4 0\n", "volume", 20),
    ],
)
def test_closed_forms(shapespline, tmp_path, arguments, points, key, expected):
    (tmp_path / "square.txt").write_text(SQUARE)
    assert shapespline.report(*arguments.split(), "-", input=points)[key] == approx(expected, rel=1e-9)


def test_zero_and_negative_values_are_used(shapespline):
    report = shapespline.report("curve", "vase.csv", "--mu", "-1,0,0,-.5,0,0,0", "--lambda", "0")
    assert (report["mu"], report["lambda"]) == ([-1, 0, 0, -0.5, 0, 0, 0], [0] * 7)
    assert (report["degree"], report["continuity"]) == (4, "C2")
    report = shapespline.report("curve", "vase.csv", "--family", "catmull-rom", "--alpha", "0")
    assert (report["alpha"], report["degree"], report["poles"], report["continuity"]) == ([0] * 7, 3, 16, "C1")


def test_the_papers_fit_and_a_fit_of_its_step_file(shapespline):
    function = ["--function", "x*sin(x)", "--range", "0:8", "--segments", 4, "--family", "catmull-rom"]
    report = shapespline.report("fit", *function, "-o", "wave.step")
    assert report["alpha"] == approx([1.4947, -37.6772, -1.8879, -0.6772], abs=5e-5)
    assert (report["cubic_squared_error"], report["squared_error"]) == approx((3.9639, 0.23905), rel=5e-5)
    again = shapespline.report("fit", "wave.step", "--tolerance", "1e-6")
    assert again["max_error"] <= 1e-6
    assert again["length"] == approx(report["length"], rel=1e-6)


@pytest.mark.parametrize("unit", ["mm", "in"])
def test_metres_in_keep_their_size(shapespline, unit):
    shapespline.report("curve", "-", "--unit", "m", "--output-unit", unit, "-o", "rod.step", input="0 0\n0.3 0.4\n")
    assert shapespline.report("fit", "rod.step", "--segments", 1)["length"] == approx(500, rel=1e-12)


def test_a_sampled_csv_reads_back_in_its_unit(shapespline):
    shapespline.report("curve", "-", "--output-unit", "cm", "-o", "rod.csv", input="x [m],y [m]\n0,0\n0.3,0.4\n")
    report = shapespline.report("curve", "rod.csv")
    assert (report["length"], report["unit"], report["points"]) == (approx(50), "cm", 101)


def test_names_stay_text_and_numbers_keep_their_point_in_a_german_locale(shapespline, call, tmp_path):
    call("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    german = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    name = "Düse 'A' \\ 喷嘴 <&>"
    outputs = ["δοκιμή 1.stp", 'a "b".svg']
    arguments = ["revolve", "vase.csv", "--mu", "-0.5", "--name", name, "-o", outputs[0], "-o", outputs[1]]
    report = shapespline.report(*arguments, env=german)
    assert report == shapespline.report(*arguments)
    assert report["outputs"] == outputs
    assert r"'D\X2\00FC\X0\se ''A'' \\ \X2\55B75634\X0\ <&>'" in (tmp_path / outputs[0]).read_text()
    assert ElementTree.parse(tmp_path / outputs[1]).find("{*}title").text == name


def test_a_picture_overlays_the_compared_values(shapespline, tmp_path):
    shapespline.report("curve", "vase.csv", "--compare", "mu=-2,0,0.3", "-o", "mu.svg")
    picture = ElementTree.parse(tmp_path / "mu.svg")
    assert [text.text for text in picture.findall("{*}text")] == ["mu = -2", "mu = 0", "mu = 0.3"]
    assert len({path.get("d") for path in picture.findall("{*}path[@class='curve']")}) == 3
    assert len(picture.findall("{*}circle")) == 8


def test_warnings_go_to_standard_error_and_into_the_report(shapespline):
    done = shapespline("curve", "-", "--quiet", input="0 0\n1 1\n1 1\n2 0\n")
    assert (done.returncode, done.stdout, done.stderr.count("warning")) == (0, "", 1)
    (warning,) = shapespline.report("curve", "-", input="0 0\n3 1\n2 2\n1 1\n4 0\n")["warnings"]
    assert "crosses itself" in warning


def test_both_airfoil_layouts_give_one_solid(shapespline):
    stations = [(1 - math.cos(math.pi * i / 20)) / 2 for i in range(21)]
    upper, lower = ([f"{x:.6f} {side * 0.2 * math.sqrt(x) * (1 - x):.6f}" for x in stations] for side in (1, -1))
    selig = "\n".join(["Test section", *upper[::-1], *lower[1:]])
    lednicer = "\n".join(["Test section", "21. 21.", "", *upper, "", *lower])
    first, second = (shapespline.report("extrude", "-", "--length", 1, input=text) for text in (selig, lednicer))
    assert first == second
    assert (first["corners"], first["faces"], first["warnings"]) == ([1], 4, [])
    assert first["volume"] == approx(0.4 * 4 / 15, rel=1e-4)


def test_help_has_examples_and_the_manual_has_every_option(shapespline, root):
    manual = (root / "docs" / "command.md").read_text()
    for command in ["curve", "revolve", "extrude", "surface", "loft", "sweep", "fit"]:
        done = shapespline(command, "--help")
        assert done.returncode == 0
        assert f"Examples:\n  shapespline {command} " in done.stdout
        options = set(re.findall(r"--[a-z][a-z-]+", done.stdout)) - {"--help"}
        assert not [option for option in options if re.sub("-[uv]$", "", option) not in manual]
    assert re.search(r"SIMD \(Highway\): \w+\nthreads \(oneTBB\): \d", shapespline("--version").stdout)


@pytest.mark.parametrize(
    "page",
    [
        "docs/command.md",
        "docs/lofts.md",
        "docs/measured-points.md",
        "docs/pipes.md",
        "docs/plates.md",
        "docs/shape-control.md",
        "docs/walls.md",
        "docs/dxf.md",
    ],
)
def test_the_manuals_examples_run(shapespline, call, examples, tmp_path, page):
    environment = {**os.environ, "PATH": f"{shapespline.path.parent}:{os.environ['PATH']}"}
    for block in examples(page, "sh"):
        assert call("sh", "-ec", block, cwd=tmp_path, env=environment)


def test_a_radius_takes_the_place_of_those_in_the_file(shapespline, tmp_path):
    (tmp_path / "cone.csv").write_text("x,y,z,r\n0,0,0,4\n0,0,9,2\n")
    (tmp_path / "torn.csv").write_text("x,y,z,r\n0,0,0,4\n0,0,9,\n")
    whole, torn = (shapespline.report("sweep", name, "--radius", 1) for name in ("cone.csv", "torn.csv"))
    assert whole["volume"] == torn["volume"] == approx(9 * math.pi)
    assert "leave out --radius" in whole["warnings"][0]
