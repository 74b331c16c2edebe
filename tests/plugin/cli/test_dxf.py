"""Drawings in and out of the command, with ezdxf to write and to evaluate them."""

import math
import random

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Vec3
from pytest import approx
from scipy.interpolate import BSpline
from scipy.spatial import cKDTree


def trace(entity, count):
    """Points along a line, an arc or a spline."""
    kind, shares = entity.dxftype(), np.linspace(0, 1, count)
    if kind == "SPLINE":
        knots, degree, poles = np.array(entity.knots), entity.dxf.degree, np.array(entity.control_points)
        weights = np.array(entity.weights if len(entity.weights) else [1] * len(poles))[:, None]
        along = knots[degree] + shares * (knots[len(poles)] - knots[degree])
        points = BSpline(knots, np.hstack([poles * weights, weights]), degree)(along)
        return points[:, :3] / points[:, 3:]
    if kind == "LINE":
        return np.array([entity.dxf.start.lerp(entity.dxf.end, share).xyz for share in shares])
    along = 360 * shares if kind == "CIRCLE" else entity.angles(count) if kind == "ARC" else entity.params(count)
    return np.array([point.xyz for point in entity.vertices(along)])


def traces(entities, count):
    """The same for each piece, with polylines and blocks taken apart."""
    for entity in entities:
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert():
                matrix = np.array(list(copy.matrix44().rows()))
                yield from (points @ matrix[:3, :3] + matrix[3, :3] for points in traces(entity.block(), count))
        elif entity.dxftype().endswith("POLYLINE"):
            yield from traces(entity.virtual_entities(), count)
        else:
            yield trace(entity, count)


def farthest(points, lines):
    """From any of the points to the nearest of the polylines."""
    starts, steps = np.vstack([line[:-1] for line in lines]), np.vstack([np.diff(line, axis=0) for line in lines])
    near = cKDTree(starts + steps / 2).query(points, k=8)[1]
    offsets, steps = points[:, None] - starts[near], steps[near]
    shares = np.clip((offsets * steps).sum(-1) / (steps * steps).sum(-1), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * steps, axis=-1).min(axis=1).max()


def apart(one, other, count=2000):
    return max(
        farthest(np.vstack(list(traces(a, 1 + count // 5))), list(traces(b, count)))
        for a, b in [(one, other), (other, one)]
    )


def opened(path):
    """A drawing in which a strict reader finds nothing to mend."""
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert [entry.message for entry in audit.errors + audit.fixes] == []
    return drawing


def kinds(drawing):
    return [entity.dxftype() for entity in drawing.modelspace()]


@pytest.fixture
def drawn(shapespline):
    """Runs the command, and gives its report and its drawing."""

    def run(*arguments):
        return shapespline.report(*arguments, "-o", "out.dxf"), opened(shapespline.folder / "out.dxf")

    return run


@pytest.fixture
def plate(tmp_path):
    """80 by 40 with one end round, and a hole of radius 5."""
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    space.add_line((60, 0), (0, 0))
    space.add_circle((20, 20), 5)
    space.add_arc((-60, 20), 20, 90, 270, dxfattribs={"extrusion": (0, 0, -1)})
    space.add_lwpolyline([(60, 40), (0, 40), (0, 0)])
    drawing.saveas(tmp_path / "plate.dxf")
    return 60 * 40 + math.pi * (20**2 / 2 - 5**2)


@pytest.mark.parametrize("family", [[], ["--mu", "1.5"], ["--family", "alpha-b"]])
def test_an_exact_spline_is_the_curve(shapespline, drawn, tmp_path, family):
    _, drawing = drawn("curve", "vase.csv", *family, "--samples", 200, "-o", "out.csv")
    assert kinds(drawing) == ["SPLINE"]
    points = np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)
    assert farthest(points, list(traces(drawing.modelspace(), 300_000))) < 1e-7


def test_a_plate_is_a_closed_polyline_and_a_circle(shapespline, drawn, plate):
    report, drawing = drawn("extrude", "plate.dxf", "--length", 2)
    assert sorted(kinds(drawing)) == ["CIRCLE", "LWPOLYLINE"]
    (outline,) = drawing.modelspace().query("LWPOLYLINE")
    assert outline.closed
    assert sorted(abs(bulge) for (bulge,) in outline.get_points("b")) == approx([0, 0, 0, 1])
    assert report["volume"] == approx(2 * plate, rel=1e-9)
    assert shapespline.report("extrude", "out.dxf", "--length", 2)["volume"] == approx(2 * plate, rel=1e-9)


@pytest.mark.parametrize(("unit", "code", "length"), [("mm", 4, 1), ("m", 6, 1000), ("in", 1, 25.4), ("ft", 2, 304.8)])
def test_the_unit_is_declared(drawn, plate, unit, code, length):
    _, drawing = drawn("curve", "plate.dxf", "--output-unit", unit)
    assert drawing.units == code
    assert drawing.modelspace().query("CIRCLE")[0].dxf.radius == approx(5 / length)


@pytest.mark.parametrize("source", [["vase.csv", "--family", "alpha-b"], ["pipe.csv", "--mu", "1"]])
@pytest.mark.parametrize("kind", ["cubic", "arcs"])
def test_cubics_and_arcs_are_as_near_as_is_reported(drawn, source, kind):
    _, exact = drawn("curve", *source)
    report, near = drawn("curve", *source, "--dxf-curves", kind, "--deflection", 0.05)
    assert 0.02 < report["dxf_error"] <= 0.05
    assert apart(exact.modelspace(), near.modelspace(), 10_000 if kind == "cubic" else 2000) == approx(
        report["dxf_error"], rel=0.02
    )
    if kind == "arcs":
        assert set(kinds(near)) <= {"ARC", "LINE"}
    else:
        assert [(spline.dxf.degree, len(spline.weights)) for spline in near.modelspace()] == [(3, 0)]


def test_an_extruded_profile_is_closed_as_its_solid_is(drawn):
    foil = ["extrude", "naca2412.dat", "--length", 1, "--plane", "yz"]
    assert kinds(drawn(*foil)[1]) == ["SPLINE", "LINE"]
    assert kinds(drawn(*foil, "--sheet")[1]) == ["SPLINE"]
    (outline,) = drawn(*foil, "--dxf-curves", "arcs")[1].modelspace()
    assert outline.closed


def test_a_revolved_profile_lies_flat_and_reads_back(shapespline, drawn):
    report, drawing = drawn("revolve", "vase.csv")
    assert all(pole[2] == 0 for pole in drawing.modelspace()[0].control_points)
    assert shapespline.report("revolve", "out.dxf")["volume"] == approx(report["volume"], rel=1e-9)


@pytest.mark.parametrize("source", [["blade/table.csv"], ["stations.csv"], ["naca2412.dat"] * 2 + ["--at", "0,3"]])
def test_the_sections_of_a_loft_make_it_again(shapespline, drawn, source):
    report, drawing = drawn("loft", *source)
    assert len({entity.dxf.layer for entity in drawing.modelspace()}) == report["segments_u"] + 1
    assert shapespline.report("loft", "out.dxf")["area"] == approx(report["area"], rel=1e-3)


def test_an_apex_is_a_point_with_a_warning(drawn, tmp_path):
    (tmp_path / "a.csv").write_text("1,0,0\n0,1,0\n-1,0,0\n0,-1,0\n1,0,0\n\n0,0,5\n")
    report, drawing = drawn("loft", "a.csv")
    assert kinds(drawing) == ["SPLINE", "POINT"]
    assert ["POINT" in warning for warning in report["warnings"]] == [True]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["surface", "heights.csv", "-o", "a.dxf"], "no profile or sections"),
        (["curve", "vase.csv", "-o", "a.dxf", "--deflection", "0.1"], "--dxf-curves cubic or arcs"),
        (["curve", "vase.csv", "-o", "a.step", "--dxf-curves", "arcs"], "applies to a .dxf file"),
        (["curve", "vase.csv", "-o", "a.dxf", "--dxf-curves", "arcs", "--deflection", "1e-12"], "give at least"),
    ],
)
def test_what_cannot_be_drawn_is_refused(shapespline, tmp_path, arguments, words):
    done = shapespline(*arguments)
    assert (done.returncode, words in done.stderr, list(tmp_path.glob("a.*"))) == (2, True, [])


def test_a_deflection_may_be_for_the_mesh_alone(drawn, plate):
    report, _ = drawn("extrude", "plate.dxf", "--length", 2, "-o", "a.stl", "--deflection", 0.5)
    assert "dxf_error" not in report


def test_a_table_places_drawn_profiles(shapespline, tmp_path):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(0, 0), (2, 0), (2, 1), (0, 1)], close=True, dxfattribs={"layer": "cut"})
    drawing.modelspace().add_circle((9, 9), 1)
    drawing.saveas(tmp_path / "box.dxf")
    (tmp_path / "table.csv").write_text("profile,z,scale,twist,pivot\nbox.dxf,0,10,90,1\nbox.dxf,30,5,90,1\n")
    report = shapespline.report("loft", "table.csv", "--layer", "cut")
    assert report["volume"] == approx(30 * (200 + 100 + 50) / 3, rel=1e-9)
    assert report["centroid"][0] < 0
    assert report["centroid"][1] == approx(0, abs=1e-9)
    (tmp_path / "table.csv").write_text("profile,z\nbox.dxf,0\nnaca2412.dat,30\n")
    assert "both drawings and points" in shapespline("loft", "table.csv").stderr


def test_a_decimal_mark_is_for_the_points_beside_a_drawing(shapespline, plate, tmp_path):
    (tmp_path / "path.csv").write_text("0;0;0\n0;0;1,250\n")
    report = shapespline.report("sweep", "path.csv", "--decimal", ",", "--profile", "plate.dxf")
    assert report["volume"] == approx(1.25 * plate, rel=1e-7)
    assert "--decimal does not apply" in shapespline("curve", "plate.dxf", "--decimal", ",").stderr


def test_a_drawing_is_read_from_standard_input(shapespline, plate, tmp_path):
    report = shapespline.report("extrude", "-", "--length", 1, input=(tmp_path / "plate.dxf").read_text())
    assert report["volume"] == approx(plate, rel=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_entities_in_nested_blocks_lie_where_ezdxf_has_them(drawn, tmp_path, seed):
    chance = random.Random(seed)
    between = chance.uniform

    def point():
        return Vec3(between(-9, 9), between(-9, 9), between(-9, 9))

    def tilted(**more):
        return {"extrusion": chance.choice([Vec3(0, 0, -1), Vec3(0.01, 0.012, 1), point()]), **more}

    def placed():
        scales = {name: chance.choice([1, -1, between(0.5, 2)]) for name in ("xscale", "yscale", "zscale")}
        return tilted(rotation=between(-400, 400), **scales)

    drawing = ezdxf.new(units=4)
    inner, outer = (drawing.blocks.new(name, base_point=point()) for name in ("inner", "outer"))
    vertices = [(0, 0, between(-1, 1)), (5, 0, 0), (6, 7, between(-1, 1)), (9, 9, 0)]
    inner.add_arc(point(), 3, between(-400, 400), between(-400, 400), dxfattribs=tilted())
    inner.add_lwpolyline(vertices, format="xyb", dxfattribs=tilted(elevation=20))
    inner.add_polyline2d(vertices, format="xyb", dxfattribs=tilted(elevation=(0, 0, -30)))
    inner.add_polyline3d([point() for _ in range(4)], close=True)
    plane = tilted()
    inner.add_ellipse(point(), plane["extrusion"].cross(point()).normalize(5), 0.4, 5, 2, dxfattribs=plane)
    inner.add_rational_spline([point() for _ in range(5)], [between(0.5, 2) for _ in range(5)])
    inner.add_spline().set_closed([point() for _ in range(5)])
    outer.add_blockref("inner", point(), dxfattribs=placed()).grid((1, 2), (0, 70))
    drawing.modelspace().add_blockref("outer", point(), dxfattribs=placed())
    drawing.saveas(tmp_path / "in.dxf")
    _, again = drawn("curve", "in.dxf", "--gap", 1e-6)
    assert apart(drawing.modelspace(), again.modelspace()) < 1e-3
