"""Pipes, plates and walls. test_every_front_end.py holds each host to the command on the same parts."""

from math import pi

import numpy as np
import occt
import parts
import pytest
from measured_parts import kinds
from OCP.BRepAdaptor import BRepAdaptor_Surface
from specified_parts import FILES, HEIGHTS, HORN, PARTS, ROUTE, drawing, ring, write_files
from support import close

import shapespline as ss

SQUARE = [(10, 10), (-10, 10), (-10, -10), (10, -10)]
HORN_VOLUME = pytest.approx(PARTS["horn"].volume, rel=2e-4)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    write_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def square():
    return ss.curve(SQUARE, closed=True, corners="auto")


def solid_of(name):
    part = PARTS[name]
    return parts.in_python(part.command, [part.file], part.options)


@pytest.mark.parametrize("name", PARTS)
def test_a_part_has_the_volume_of_its_formula(name):
    solid = solid_of(name)
    assert (solid.volume, solid.lump_count) == (
        pytest.approx(PARTS[name].volume, rel=PARTS[name].share),
        PARTS[name].solids,
    )


def test_a_route_has_true_bends():
    pipe = solid_of("routed pipe")
    found = kinds(BRepAdaptor_Surface(face).GetType().name for face in occt.parts(pipe.to_ocp(), "Face"))
    assert found == {"Plane": 2, "CylindricalSurface": 6, "ToroidalSurface": 4}
    close(ss.arc_length(ss.route(ss.curve(ROUTE), 20)), 160 + 20 * pi, 1e-9)


def test_up_keeps_a_strip_level_and_without_it_the_roll_is_named():
    strip = ss.sweep("helix.csv", "strip.csv", profile_corners="auto", up=(0, 0, 1))
    heights = strip.grid(np.linspace(*strip.u.domain, 200), strip.v.knots)[..., 2]
    assert np.ptp(heights) == pytest.approx(36 + 2 * np.cos(np.arctan(0.3 / pi)), abs=2e-3)
    with pytest.warns(ss.SplineWarning, match="--up") as caught:
        rolled = ss.sweep("helix.csv", "strip.csv", profile_corners="auto").solid()
    assert rolled.warnings == tuple(str(warning.message) for warning in caught)


def test_radii_come_with_the_path_however_it_is_given():
    points = ss.read_points("horn.csv")
    moved = ss.transform(ss.curve(points), ss.rotation("x", 30))
    for path in (points, ss.curve("horn.csv"), moved, ss.curve("horn.csv", smooth=1e-3)):
        assert ss.sweep(path).solid().volume == HORN_VOLUME
    assert ss.sweep(points.scaled(2)).solid().volume / 8 == HORN_VOLUME
    close(moved.radii.values, HORN[:, 3], 1e-6)
    close(np.asarray(points), HORN[:, :3], 1e-6)
    assert ss.curve(HORN[:, :3]).radii is None
    with pytest.warns(ss.SplineWarning, match="radii in the path's file are not used"):
        assert ss.sweep("horn.csv", radius=1).solid().volume == pytest.approx(60 * pi * pi, rel=1e-4)


def test_an_array_has_a_radius_for_each_point_that_was_given():
    repeated = np.insert(HORN, 5, HORN[5], axis=0)
    with pytest.warns(ss.SplineWarning):
        merged = ss.curve(repeated[:, :3])
    for path, radii in ((HORN[:, :3], HORN[:, 3]), (merged, repeated[:, 3]), (merged, list(HORN[:, 3]))):
        assert ss.sweep(path, radius=radii).solid().volume == HORN_VOLUME
    with pytest.raises(ss.InputError, match="3 radii for the 26 points"):
        ss.sweep(merged, radius=[1, 2, 3])


def test_a_twist_turns_about_its_pivot():
    prism = ss.extrusion(square(), 50, twist=90, taper=0.5, pivot=(10, 0))
    close(prism(0, 1), (5, 0, 50), 1e-5)
    bar = ss.sweep(ss.line((0, 0, 0), (30, 0, 0)), square(), twist=45, taper=2).solid()
    assert bar.volume == pytest.approx(400 * 30 * 7 / 3, rel=1e-4)


@pytest.mark.parametrize(("wall", "inner"), [("inside", 8), ("centre", 9), ("outside", 10)])
def test_every_wall_has_a_side(wall, inner):
    disc, area = ss.circle((0, 0), 10), pi * ((inner + 2) ** 2 - inner**2)
    tubes = (
        ss.extrusion(disc, 7).solid(thickness=2, wall=wall),
        ss.sweep([(0, 0, 0), (7, 0, 0)], radius=10).solid(thickness=2, wall=wall),
        ss.revolution([(10, 0), (10, 7)]).solid(thickness=2, wall=wall, open="both"),
        ss.loft([disc, disc], at=[0, 7]).solid(thickness=2, wall=wall),
    )
    assert [tube.volume for tube in tubes] == pytest.approx([7 * area] * 4, rel=1e-4)
    assert ss.outline(disc, thickness=2, wall=wall).area == pytest.approx(area, rel=1e-4)
    section = ss.revolution_outline([(10, 0), (10, 7)], thickness=2, wall=wall, open="both")
    sheet = ss.surface([[(x, y, 0) for y in (0, 1)] for x in (0, 1)]).solid(thickness=2, wall=wall)
    assert (section.centroid[0], sheet.centroid[2]) == pytest.approx((inner + 1, 9 - inner))


def test_a_matrix_of_heights_is_a_file_or_an_array():
    sources = ((HEIGHTS, {"spacing": (10, 5)}), (ss.read_points("terrain.txt", spacing=(10, 5)), {}))
    for heights, options in sources:
        close(ss.surface(heights, knots="x", **options).solid(base=0).volume, PARTS["terrain"].volume, 1e-9)


def test_loops_are_curves_or_points_in_any_order_and_unit():
    hole = ss.curve([(0.1 * x, 0.1 * y) for x, y in SQUARE], closed=True, corners="auto", unit="cm")
    plate = ss.extrusion([hole, ss.circle((0, 0), 5)], 1).solid()
    assert (plate.volume, plate.unit) == (pytest.approx(25 * pi - 4), "cm")
    frame = [np.multiply(SQUARE, 0.5), SQUARE[::-1]]
    assert ss.outline(frame, closed=True, corners="auto").area == pytest.approx(300)
    bar = ss.sweep([(0, 0, 0), (0, 9, 0)], frame, profile_corners="auto")
    assert (len(bar.profiles), bar.solid().volume) == (2, pytest.approx(2700))
    assert len(occt.parts(bar.to_ocp(), "Face")) == 8


def test_a_plate_of_many_holes_reaches_the_host_whole():
    holes = [ring("0", 0.25, x, y) for x in np.linspace(-9, 9, 23) for y in np.linspace(-9, 9, 23)]
    sieve = ss.extrusion([square(), ss.parse_points(drawing(*holes))], 1).solid().to_build123d()
    assert (len(sieve.faces()), sieve.volume) == (6 + 23**2, pytest.approx(400 - 23**2 * pi / 16))


def test_several_loops_are_never_joined_or_taken_for_one():
    for file in ("flange.csv", ss.parse_points(FILES["flange.csv"].replace("\n\n", "\n"))):
        with pytest.raises(ss.InputError, match=r"holds 4 curves.*read_curves"):
            ss.curve(file)
    assert [curve.closed for curve in ss.read_curves("flange.csv")] == [True] * 4
    plate = ss.extrusion("flange.csv", 8, arcs=True)
    assert (plate.cleaning.arcs, plate.solid().max_error) == (4, pytest.approx(0, abs=2e-6))
    for use in (lambda: plate(0, 0), lambda: ss.transform(plate, ss.scaling(2))):
        with pytest.raises(ss.InputError, match="several loops"):
            use()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: ss.extrusion(square(), 1, arcs=True), "arcs is for points"),
        (lambda: ss.sweep(square(), radius=1, closed=True), "closed is for points"),
        (lambda: ss.extrusion(square(), 1).solid(wall="outside"), "give a thickness"),
        (lambda: ss.outline(square(), wall="outside"), "give a thickness"),
        (lambda: ss.extrusion(square(), 1).solid(base=0), "base"),
        (lambda: ss.extrusion([], 1), "empty"),
        (lambda: ss.curve(SQUARE, gap=1), "only to a DXF"),
        (lambda: ss.curve(SQUARE, layer="A"), "only to a DXF"),
        (lambda: ss.loft([square(), square()], at=[0, 1], layer="A"), "only to a DXF"),
        (lambda: ss.sweep("route.csv", radius=1, gap=1), "only to a DXF"),
        (lambda: ss.surface([1, 2], spacing=(1, 1)), "a matrix"),
    ],
)
def test_an_option_that_does_not_apply_is_an_error(make, words):
    with pytest.raises(ss.InputError, match=words):
        make()
