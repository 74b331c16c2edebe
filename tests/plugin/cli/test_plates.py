"""Plates of many loops, through the command and its files."""

import math

from pytest import approx


def drawing(path, circles):
    entities = "".join(f"0\nCIRCLE\n8\n0\n10\n{x}\n20\n{y}\n40\n{r}\n" for x, y, r in circles)
    path.write_text(f"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")


def test_separate_regions_are_written_in_every_format(shapespline, tmp_path):
    drawing(tmp_path / "rings.dxf", [(30, 0, 2), (30, 0, 9), (30, 0, 5), (30, 30, 4)])
    area = math.pi * (81 - 25 + 4 + 16)
    files = [word for kind in ("step", "igs", "brep", "stl", "glb", "svg") for word in ("-o", f"rings.{kind}")]
    for command, volume in ((["extrude", "--length", 3], 3 * area), (["revolve"], 60 * math.pi * area)):
        report = shapespline.report(*command, "rings.dxf", *files)
        assert (report["solids"], report["volume"], report["warnings"]) == (3, approx(volume, rel=1e-12), [])
        assert (report["curves"], report["arcs"], report["max_error"]) == (4, 4, 0)
    assert "in 3 separate parts" in shapespline("revolve", "rings.dxf").stdout
    sheet = shapespline.report("extrude", "rings.dxf", "--length", 1, "--sheet", "-o", "sheet.step")
    assert sheet["area"] == approx(40 * math.pi)


def test_a_plate_with_hundreds_of_holes_is_sewn_and_checked(shapespline, tmp_path):
    drawing(tmp_path / "sieve.dxf", [(0, 0, 60)] + [(3 * i, 3 * j, 1) for i in range(-11, 12) for j in range(-11, 12)])
    report = shapespline.report("extrude", "sieve.dxf", "--length", 1)
    assert (report["faces"], report["volume"], report["valid"]) == (532, approx(math.pi * (3600 - 529)), True)


def test_the_options_of_drawings_need_one(shapespline):
    for option in (["--gap", 1], ["--layer", "cut"]):
        done = shapespline("extrude", "vase.csv", "--length", 1, *option)
        assert done.returncode == 2
        assert option[0][2:] in done.stderr
