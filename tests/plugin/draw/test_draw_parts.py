"""Pipes, plates and walls, in the real DRAW."""

import math
import shutil

import pytest
from pytest import approx

ROUTE = "-points {0 0 0  100 0 0  100 80 0  100 80 60}"
SQUARE = "{10 10} {-10 10} {-10 -10} {10 -10}"
HOLE = "{0 0} {4 0} {0 3} {0 0}"
BRACKET = 140 * 80 - (4 - math.pi) * 100 - math.pi * (19**2 + 4 * 2.5**2) - 2 * (320 + 16 * math.pi)
CASES = {
    f"sssweep s {ROUTE} -radius 5 -corners auto": 25 * math.pi * 240,
    f"sssweep s {ROUTE} -radius 5 -bend 20 -thickness 1": 9 * math.pi * (160 + 20 * math.pi),
    "sssweep s -points {{0 0 0 6} {0 0 30 3}}": 10 * math.pi * (36 + 18 + 9),
    f"sssweep s -points {{0 0 0 30 0 40}} -profile-points {{{SQUARE}}} -profile-corners auto -up 0,1,0": 400 * 50,
    f"ssextrude s -points {{{SQUARE}}} -corners auto -length 50 -twist 90 -taper 0.5": 400 * 50 * 7 / 12,
    f"ssextrude s -points {{{HOLE} {SQUARE} {{10 10}}}} -corners auto -length 2": 2 * (400 - 6),
    "ssrevolve s -points {{10 0} {10 60}} -thickness 2 -wall outside -open both": 60 * math.pi * (144 - 100),
    "sssurface s -file slope.txt -spacing 10,5 -knots x -base 0": 20 * 5 * 4,
    "sssurface s -file slope.txt -spacing 10,5 -scale 3 -base 0": 20 * 5 * 12,
    "ssextrude s -file bracket.dxf -layer outline -length 6": 6 * BRACKET,
    "sssweep s -points {0 0 0 0 0 9} -profile bracket.dxf -layer outline": 9 * BRACKET,
    "ssextrude a -file bracket.dxf -length 1; ssexport a out.dxf; ssextrude s -file out.dxf -length 1": BRACKET,
}


@pytest.mark.parametrize("script", CASES)
def test_a_part_has_its_volume(draw_in, root, tmp_path, script):
    shutil.copy(root / "samples" / "data" / "bracket.dxf", tmp_path)
    (tmp_path / "slope.txt").write_text("1 3 5\n3 5 7\n")
    volume, check = draw_in(tmp_path, f"{script}; say [ssinfo s volume]; say [checkshape s]")
    assert (float(volume), check) == (approx(CASES[script], rel=1e-5), "This shape seems to be valid")
