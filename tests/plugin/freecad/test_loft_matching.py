"""Match, Mirror, Tolerance, walls, and what a loft reports."""

from math import pi, sqrt

import pytest
from FreeCAD import Vector
from sections import loop, naca, ring, wigley, write
from shapes import WAVE, distance, failure, passes_through, recomputed, shown, stack

import shapespline as ss
from freecad.shapespline import make_loft, make_surface, reload_points

pytestmark = pytest.mark.usefixtures("doc")

UNLIKE = [ring(0, 10, 60), ring(20, 10, 47, start=1, squash=0.5)]


def resampled_wing():
    """One section twice, with 31 points above and 16 below, and then the other way round."""
    fine, coarse = naca(0.12, 30), naca(0.12, 15)
    outlines = [fine[:30] + coarse[15:], coarse[:15] + fine[30:]]
    return [[(100 * x, 100 * y, z) for x, y in outline] for outline, z in zip(outlines, (0, 300), strict=True)]


def test_a_new_loft_joins_feature_to_feature():
    wing = make_loft(resampled_wing())
    assert (wing.Match, wing.MatchUsed) == ("auto", "shape")
    assert wing.Volume.Value == pytest.approx(0.68508 * 0.12 * 100**2 * 300, rel=5e-4)
    wing.Match = "points"
    recomputed(wing)
    assert (wing.MatchUsed, wing.MaxError) == ("points", 0)
    assert wing.Volume.Value < 0.9 * 0.68508 * 0.12 * 100**2 * 300


def test_a_surface_has_a_match_only_where_it_is_a_loft():
    lofted, grid = make_surface(UNLIKE, closed_v=True), make_surface([ring(0, 10), ring(9, 10)])
    assert (lofted.Match, grid.MatchUsed) == ("auto", "")
    lofted.Match = "shape"
    recomputed(lofted)
    assert lofted.MatchUsed == "shape"
    assert not shown(grid) & {"Match", "MatchUsed", "MaxError", "Tolerance"}


def test_reversed_and_restarted_sections_are_counted_from_one():
    first, second, third = (ring(z, 10, 12, squash=0.5) for z in (0, 10, 20))
    loft = make_loft([first, [second[0], *second[:0:-1]], third[3:] + third[:3]], closed=True)
    assert (loft.ReversedSections, loft.RestartedSections) == ([2], [3])


def test_the_tolerance_bounds_the_fit():
    loft = make_loft(UNLIKE, closed=True)
    poles = recomputed(loft).Faces[0].Surface.NbVPoles
    loft.Tolerance = 0.05
    assert recomputed(loft).Faces[0].Surface.NbVPoles < poles
    farthest = max(distance(loft.Shape.Faces[0], point) for section in UNLIKE for point in section)
    assert 1e-3 < farthest <= loft.MaxError * 1.001 < 0.05


def test_an_exact_match_has_no_use_for_a_tolerance():
    loft = make_loft(UNLIKE, closed=True, tolerance=0.05)
    loft.Match = "parameter"
    assert passes_through(recomputed(loft).Faces[0], UNLIKE[1][::6])
    assert "Tolerance" not in shown(loft)
    with pytest.raises(ss.InputError, match="Tolerance does not apply"):
        make_loft(UNLIKE, closed=True, match="parameter", tolerance=0.05)


def test_half_stations_are_a_sheet_that_says_why_until_they_are_mirrored():
    hull = make_loft(wigley())
    assert not recomputed(hull).Solids
    assert hull.Warnings == [ss.loft(wigley()).why_a_sheet]
    hull.Sheet = True
    recomputed(hull)
    assert hull.Warnings == []
    hull.Sheet, hull.Mirror = False, "y"
    assert (recomputed(hull).ShapeType, hull.Warnings) == ("Solid", [])
    assert hull.Volume.Value == pytest.approx(4 / 9 * 100 * 10 * 6, rel=3e-3)


@pytest.mark.parametrize(("opening", "lids"), [("auto", 0), ("both", 0), ("top", 1), ("bottom", 1), ("none", 2)])
def test_a_wall_lies_inside_closed_sections(opening, lids):
    tube = make_loft([loop(0, 10), loop(40, 10)], thickness=2, open=opening)
    assert tube.Volume.Value == pytest.approx(pi * (36 * 40 + 64 * 2 * lids), rel=1e-4)
    assert recomputed(tube).isInside(Vector(0, 0, 1), 1e-7, False) == (opening in ("top", "none"))


@pytest.mark.parametrize("order", [1, -1])
def test_a_wall_is_inside_and_along_the_normal_in_either_order(order):
    cone = make_loft([loop(0, 20), loop(30, 10)][::order], thickness=2)
    across = 2 * sqrt(1 + 1 / 9)
    assert cone.Volume.Value == pytest.approx(pi * 30 * across * (30 - across), rel=1e-4)


def test_the_wall_of_a_surface_through_closed_curves_lies_inside_too():
    tube = make_surface(stack([point[:2] for point in loop(0, 10)], [0, 40]), thickness=2)
    assert tube.Volume.Value == pytest.approx(pi * 36 * 40, rel=1e-4)


def test_open_needs_a_wall_and_closed_sections():
    with pytest.raises(ss.InputError, match="Open does not apply"):
        make_loft([loop(0, 10), loop(40, 10)], open="top")
    assert "only a loft of closed sections" in failure(make_loft(stack(WAVE, [0, 10]), thickness=1, open="top"))


def test_a_placement_table_follows_its_profiles(tmp_path):
    write(tmp_path / "foil.dat", [naca(0.12, 30)])
    (tmp_path / "blade.csv").write_text("profile,z,chord\nfoil.dat,0,100\nfoil.dat,300,50\n")
    blade = make_loft(tmp_path / "blade.csv")
    volume = 0.68508 * 0.12 * 300 * (100**2 + 100 * 50 + 50**2) / 3
    assert (recomputed(blade).ShapeType, blade.Volume.Value) == ("Solid", pytest.approx(volume, rel=2e-4))
    write(tmp_path / "foil.dat", [naca(0.06, 30)])
    reload_points(blade)
    assert blade.Volume.Value == pytest.approx(volume / 2, rel=2e-4)
    (tmp_path / "foil.dat").unlink()
    reload_points(blade)
    assert "blade.csv:2" in failure(blade)


def test_a_file_without_a_header_is_read_like_the_others(tmp_path):
    files = [
        write(tmp_path / f"{z}.csv", [[(z, x, y) for x, y, _ in loop(0, 10)]], header)
        for z, header in ((0, "z,x,y"), (10, ""), (30, "z,x,y"))
    ]
    rod = make_loft(files)
    assert recomputed(rod).BoundBox.ZLength == pytest.approx(30)
    assert ["10.csv" in warning for warning in rod.Warnings] == [True]


def test_an_error_names_the_line_of_a_file_that_has_gone(tmp_path):
    loft = make_loft(write(tmp_path / "rings.csv", [ring(z, 10, 8) for z in (0, 20, 10, 30)]), closed=True)
    (tmp_path / "rings.csv").unlink()
    assert "rings.csv:19" in failure(loft)
