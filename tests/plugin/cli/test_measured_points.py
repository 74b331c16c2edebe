"""What the command says about smoothing, lines and arcs."""

import math

from pytest import approx


def test_the_report_has_the_tolerance_and_the_error(shapespline):
    report = shapespline.report("revolve", "traced.csv", "--smooth", "auto")
    assert report["given_points"] == 361
    assert 0.2 < report["max_error"] <= report["tolerance"] < 0.6
    assert report["poles"] <= 12
    assert report["warnings"] == []
    assert "of 361 points, at a tolerance of 0.4 mm" in shapespline("curve", "traced.csv", "--smooth", 0.4).stdout


def test_the_tolerance_is_in_the_unit_of_the_scaled_points(shapespline):
    report = shapespline.report("curve", "traced.csv", "--scale", 0.1, "--smooth", "auto")
    assert 0.02 < report["tolerance"] < 0.06


def test_without_it_the_noise_is_named(shapespline):
    (warning,) = shapespline.report("revolve", "traced.csv")["warnings"]
    assert "--smooth auto" in warning


def test_a_drawing_becomes_the_faces_that_cam_knows(shapespline, tmp_path):
    report = shapespline.report("revolve", "knob.csv", "--arcs", "-o", "knob.step")
    assert (report["lines"], report["arcs"], report["splines"], report["warnings"]) == (5, 2, 0, [])
    # The fillet is a square less a quarter disc, by Pappus.
    fillet = 2 * math.pi * (16 * 14 - 4 * math.pi * (16 - 16 / (3 * math.pi)))
    rest = 900 * 6 + 2 / 3 * (900 + 30 * 28 + 28**2) + 144 * 32 + 2 / 3 * 12**3
    assert report["volume"] == approx(math.pi * rest + fillet, rel=1e-6)
    text = (tmp_path / "knob.step").read_text()
    kinds = ["PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE"]
    assert [text.count(f"= {kind}(") for kind in kinds] == [2, 2, 1, 1, 1]
    assert "5 lines, 2 arcs, 0 splines" in shapespline("revolve", "knob.csv", "--arcs").stdout


def test_outliers_count_from_one(shapespline, tmp_path):
    rows = [f"{i},{10 * math.sin(i / 20) + (2 if i == 40 else 0):.3f}\n" for i in range(100)]
    (tmp_path / "a.csv").write_text("".join(rows))
    report = shapespline.report("curve", "a.csv", "--smooth", "auto")
    assert report["outliers"] == [41]
    assert "point 41" in report["warnings"][0]


def test_a_picture_shows_the_points_that_were_smoothed(shapespline, tmp_path):
    shapespline("curve", "traced.csv", "--smooth", "auto", "-o", "a.svg")
    assert (tmp_path / "a.svg").read_text().count("h0") == 361
