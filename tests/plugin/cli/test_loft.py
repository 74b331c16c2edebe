"""What the command says about a loft."""

import math

from pytest import approx


def ring(radius, z, count=24, start=0, way=1):
    angles = (way * 2 * math.pi * (start + i) / count for i in range(count + 1))
    return [(radius * math.cos(angle), radius * math.sin(angle), z) for angle in angles]


def write(path, blocks):
    path.write_text("\n".join("".join("{:.6f},{:.6f},{:.6f}\n".format(*p) for p in block) for block in blocks))


def test_the_report_names_what_was_reversed_and_restarted(shapespline, tmp_path):
    write(tmp_path / "a.csv", [ring(10, 0), ring(10, 20, start=5), ring(10, 40, way=-1)])
    report = shapespline.report("loft", "a.csv")
    assert (report["match"], report["max_error"], report["warnings"]) == ("points", 0, [])
    assert (report["restarted_sections"], report["reversed_sections"]) == ([2], [3])
    assert "reversed section 3; restarted section 2" in shapespline("loft", "a.csv").stdout


def test_the_tolerance_is_that_of_the_fit(shapespline, tmp_path):
    write(tmp_path / "a.csv", [ring(10, 0, 100), ring(10, 20, 131)])
    fine, coarse = (shapespline.report("loft", "a.csv", "--tolerance", tolerance) for tolerance in (1e-4, 0.02))
    assert fine["max_error"] <= 1e-4 < coarse["max_error"] <= 0.02
    assert coarse["poles"] < fine["poles"] < 231
    assert fine["volume"] == approx(2000 * math.pi, rel=1e-5)


def test_a_sheet_is_explained_unless_it_was_asked_for(shapespline):
    (warning,) = shapespline.report("loft", "stations.csv")["warnings"]
    assert "--mirror y" in warning
    assert shapespline.report("loft", "stations.csv", "--sheet")["warnings"] == []


def test_guides_come_from_several_files_which_no_output_replaces(shapespline, tmp_path):
    write(tmp_path / "a.csv", [ring(10, 0), ring(10, 100)])
    (tmp_path / "left.csv").write_text("x [mm],y [mm],z [mm]\n-10,0,0\n-10,0,100\n")
    (tmp_path / "right.csv").write_text("x [cm],y [cm],z [cm]\n1,0,0\n2,0,5\n1,0,10\n")
    guides = ["--guide", "left.csv", "--guide", "right.csv"]
    # The width grows by a parabola of 10, so by two thirds of that in the mean.
    assert shapespline.report("loft", "a.csv", *guides)["volume"] == approx(10000 * math.pi * 4 / 3, rel=1e-4)
    assert shapespline("loft", "a.csv", *guides, "-o", "left.csv").returncode == 2
    assert "it is for loft" in shapespline("curve", "a.csv", *guides).stderr
