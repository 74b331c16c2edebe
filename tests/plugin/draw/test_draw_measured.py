"""Measured points, in the real DRAW."""

import math
import re

import measured_parts as measured
import pytest
from measured_parts import PARTS, write
from pytest import approx


def as_list(points):
    return "{" + " ".join("{" + " ".join(map(repr, point)) + "}" for point in points.tolist()) + "}"


@pytest.mark.parametrize("name", PARTS)
def test_a_part_has_its_volume_and_its_kinds_of_faces(draw_in, tmp_path, name):
    part = PARTS[name]
    write(tmp_path / "part.csv", part.points)
    options = " ".join(
        f"-{key} {'' if value is True else value}" for key, value in (part.cleaning | part.shape).items()
    )
    volume, error, tolerance, check, *faces = draw_in(
        tmp_path,
        f"""ss{part.command} s -file part.csv {options}
        foreach key {{volume max_error tolerance}} {{ say [ssinfo s $key] }}
        say [checkshape s]
        foreach face [explode s F] {{ mksurface g $face; say [string map {{"\\n" " "}} [dump g]] }}""",
    )
    assert (float(volume), check) == (approx(part.volume, rel=part.share), "This shape seems to be valid")
    assert 0 < float(error) <= float(tolerance)
    assert measured.kinds(re.search(r"Plane|SurfaceOf\w+|\w+(al|ine)Surface", face)[0] for face in faces) == part.faces


def test_cleaning_can_be_handed_on_and_changed(draw_in, tmp_path):
    said = draw_in(
        tmp_path,
        f"""sscurve c -points {as_list(measured.NOISY_VASE)} -smooth 0.2; say [ssinfo c poles]
        ssrevolve s -curve c; say [ssinfo s volume]
        ssset c -smooth auto; say [ssinfo c tolerance]
        ssset c -unset smooth; say [ssinfo c poles]
        sscurve p -points {{{{-2 4}} {{-1.5 2.25}} {{0.2 0.04}} {{1 1}} {{3 9}}}} -knots optimal
        cvalue p 1.3 x y z; say [dval y-x*x]""",
    )
    assert int(said[0]) <= 9
    assert float(said[1]) == approx(measured.VASE_VOLUME, rel=3e-3)
    assert 2 * 0.05 < float(said[2]) < 6 * 0.05
    assert int(said[3]) >= 600
    assert float(said[4]) == approx(0, abs=1e-8)


def test_a_curve_with_arcs_is_a_wire_of_lines_and_circles(draw_in, tmp_path):
    lines, arcs, length, *edges = draw_in(
        tmp_path,
        f"""sscurve w -points {as_list(measured.PLATE)} -arcs
        foreach key {{lines arcs length}} {{ say [ssinfo w $key] }}
        foreach edge [explode w E] {{ mkcurve g $edge; say [regexp -inline {{Line|Circle|BSpline}} [dump g]] }}""",
    )
    assert (lines, arcs, float(length)) == ("4", "4", approx(216 + 16 * math.pi, rel=1e-6))
    assert sorted(edges) == 4 * ["Circle"] + 4 * ["Line"]


def test_one_list_of_points_is_a_grid_in_any_order_or_a_cloud(draw_in, tmp_path):
    write(tmp_path / "grid.csv", list(measured.GRID))
    ordered, shuffled, flat, refusal, *middle = draw_in(
        tmp_path,
        f"""sssurface a -file grid.csv; say [ssinfo a area]
        set points {as_list(measured.SHUFFLED)}
        sssurface b -points $points; say [ssinfo b area]
        sssurface c -points [join $points]; say [ssinfo c area]
        set cloud {as_list(measured.CLOUD)}
        catch {{sssurface d -points $cloud}} message; say [string trim $message]
        sssurface d -points $cloud -smooth 0.05
        bounds d u0 u1 v0 v1; svalue d (u0+u1)/2 (v0+2*v1)/3 x y z; foreach c {{x y z}} {{ say [dval $c] }}""",
    )
    assert [float(shuffled), float(flat)] == approx([float(ordered)] * 2, rel=1e-9)
    assert "--smooth" in refusal
    x, y, z = map(float, middle)
    assert z == approx(measured.hill(x, y), abs=0.06)
