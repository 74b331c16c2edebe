import math

import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from shapes import SQUARE, WAVE, distance, failure, passes_through, recomputed, shown, square_area

import shapespline as ss
from freecad.shapespline import make_curve, reload_points

pytestmark = pytest.mark.usefixtures("doc")


def is_same(shape, spline):
    return passes_through(shape, spline(np.linspace(*spline.domain, 12)))


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("family", ["eh", "catmull-rom", "alpha-b"])
def test_every_family_passes_through_its_points(family, closed):
    points = [(x, y, x * y / 100) for x, y in WAVE]
    shape = recomputed(make_curve(points, family=family, closed=closed))
    assert passes_through(shape, points)
    assert shape.isClosed() == closed
    assert [type(edge.Curve) for edge in shape.Edges] == [Part.BSplineCurve]


@pytest.mark.parametrize("alpha", [0, 0.875, -1])
def test_alpha_gives_the_area_of_the_closed_form(alpha):
    curve = make_curve(SQUARE, family="catmull-rom", closed=True)
    curve.Alpha = alpha
    assert Part.Face(recomputed(curve)).Area == pytest.approx(square_area(alpha), rel=1e-3)
    middle = (9 * (np.array(SQUARE[0]) + SQUARE[1]) - SQUARE[2] - SQUARE[3]) / 16 - alpha * np.array([20, 20]) / 16
    assert distance(curve.Shape, middle) < 1e-9


@pytest.mark.parametrize(
    "options",
    [
        {"mu": -1.5, "lam": 0.7},
        {"mu": [0, -1, -2, 0.3, 0], "lam": [1, 0, 0, 0, -1], "tangents": "local"},
        {"family": "catmull-rom", "alpha": [1, 0, -1, 0, 2], "knots": "uniform"},
        {"family": "catmull-rom", "control": True, "ends": "reflect"},
        {"family": "alpha-b"},
        {"family": "alpha-b", "alpha": 0.45, "control": True},
        {"knots": "x", "no_overshoot": True},
        {"knots": "chord", "ends": "natural"},
        {"optimize": "stretch"},
        {"optimize": "fair"},
        {"corners": [2, 4], "closed": True},
        {"corners": "auto", "corner_angle": 50},
        {"start_tangent": (0, 1), "end_tangent": (1, 0)},
        {"tangents": [(1, 0)] * 6},
    ],
    ids=str,
)
def test_properties_mean_what_the_options_of_the_package_do(options):
    shape, spline = recomputed(make_curve(WAVE, **options)), ss.curve(WAVE, **options)
    assert is_same(shape, spline)
    assert len(shape.Edges) == len(ss.split_at_corners(spline))


def test_segments_add_to_the_value_of_the_whole_curve():
    curve = make_curve(WAVE, mu=-1)
    curve.SegmentMu = [0, 0.5]
    assert is_same(recomputed(curve), ss.curve(WAVE, mu=[-1, -0.5, -1, -1, -1]))
    curve.SegmentMu = [0.1] * 6
    recomputed(curve)
    assert curve.Warnings == ["SegmentMu has 6 values for 5 segments; the rest are not used"]


def test_properties_that_do_not_apply_are_hidden_and_keep_their_values():
    curve = make_curve(WAVE, mu=-1)
    asked = {
        "Alpha",
        "SegmentAlpha",
        "Mu",
        "SegmentMu",
        "Lambda",
        "Knots",
        "Tangents",
        "Control",
        "NoOvershoot",
        "Ends",
    }
    assert shown(curve) & asked == asked - {"Alpha", "SegmentAlpha", "Control"}
    curve.Family = "catmull-rom"
    assert shown(curve) & asked == {"Alpha", "SegmentAlpha", "Knots", "Control", "NoOvershoot", "Ends"}
    assert is_same(recomputed(curve), ss.curve(WAVE, family="catmull-rom"))
    curve.Family, curve.Closed = "alpha-b", True
    assert shown(curve) & asked == {"Alpha", "Control"}
    assert is_same(recomputed(curve), ss.curve(WAVE, family="alpha-b", closed=True, alpha=curve.Alpha))
    curve.Family, curve.Optimize = "eh", "shape"
    assert shown(curve) & asked == {"Knots", "Tangents", "NoOvershoot"}
    assert curve.Mu == -1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": 0}, "Alpha does not apply"),
        ({"family": "alpha-b", "no_overshoot": True}, "NoOvershoot does not apply"),
        ({"family": "bezier"}, "choose one of eh, catmull-rom, alpha-b"),
        ({"tension": 1}, "no property Tension"),
        ({"mu": "much"}, "Mu is of the type Float"),
        ({"plane": "uv"}, "plane is xy, xz or yz"),
    ],
)
def test_a_wrong_option_is_refused_and_leaves_no_object(doc, options, message):
    with pytest.raises(ss.InputError, match=message):
        make_curve(WAVE, **options)
    assert doc.Objects == []


def test_a_spreadsheet_drives_the_whole_curve_its_segments_and_its_points(doc):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "0")
    curve = make_curve(WAVE)
    curve.setExpression("Mu", "Sheet.A1")
    curve.setExpression("SegmentLambda", "list(0; Sheet.A1 / 2)")
    curve.setExpression("Closed", "Sheet.A1 < -1 ? 1 : 0")
    recomputed(curve)
    sheet.set("A1", "-2")
    assert is_same(recomputed(curve), ss.curve(WAVE, mu=-2, lam=[0, -1, 0, 0, 0, 0], closed=True))
    line = make_curve()
    line.setExpression("Points", "list(create(<<vector>>; 0; 0; 0); create(<<vector>>; Sheet.A1; 0; 0))")
    assert recomputed(line).Length == pytest.approx(2)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"Points": [Vector()]}, "needs at least 2 points"),
        ({"Points": []}, "needs at least 2 points"),
        ({"Points": [Vector(), Vector(math.nan, 0, 0)]}, "point 2"),
        ({"Corners": [9]}, "there is no point 9"),
        ({"Family": "alpha-b", "Alpha": 0.9}, "takes 0.3 to 0.5"),
        ({"Knots": "y"}, "needs it to increase"),
        ({"Tangents": "given"}, "there are none"),
        ({"FormatVersion": 99}, "install a newer ShapeSpline"),
    ],
)
def test_bad_input_marks_the_curve_and_keeps_its_shape(values, message):
    curve = make_curve(WAVE)
    length = recomputed(curve).Length
    good = {name: getattr(curve, name) for name in values}
    for name, value in values.items():
        setattr(curve, name, value)
    curve.touch()
    assert message in failure(curve)
    assert curve.Shape.Length == length
    for name, value in good.items():
        setattr(curve, name, value)
    assert recomputed(curve).Length == length


def test_the_warnings_of_the_library_are_kept_on_the_object():
    curve = make_curve([(0, 0), (1, 1), (1, 1), (2, 0)])
    recomputed(curve)
    assert curve.Warnings == ["merged 1 repeated point (point 3)"]


def test_points_that_end_where_they_start_are_closed_unless_told():
    ring = [(math.cos(k * math.pi / 6), math.sin(k * math.pi / 6)) for k in range(13)]
    assert (make_curve(ring).Closed, make_curve(ring).Corners) == (True, [])
    assert make_curve([*SQUARE, SQUARE[0]]).Corners == [1]
    assert not make_curve(ring, closed=False).Closed


def test_what_the_package_read_keeps_its_unit_and_keywords_may_be_property_names():
    curve = make_curve(ss.parse_points("x [m],y [m]\n0,0\n3,4\n"), NoOvershoot=np.True_)
    assert (recomputed(curve).Length, curve.NoOvershoot) == (pytest.approx(5000), True)


def test_the_plane_is_the_placement():
    assert passes_through(recomputed(make_curve(WAVE, plane="xz")), [(x, 0, y) for x, y in WAVE])
    assert passes_through(recomputed(make_curve(WAVE, plane="yz")), [(0, x, y) for x, y in WAVE])


def test_the_curve_follows_vertices_in_the_order_given(doc):
    box, part = doc.addObject("Part::Box", "Box"), doc.addObject("App::Part", "Part")
    tip = doc.addObject("Part::Vertex", "Tip")
    part.addObject(tip)
    part.Placement.Base = Vector(0, 0, 50)
    doc.recompute()
    curve = make_curve([(box, "Vertex6"), tip, (box, "Vertex2"), (box, "Vertex4")])
    box.Length = 30
    assert passes_through(recomputed(curve), [(30, 0, 0), (0, 0, 50), (0, 0, 0), (0, 10, 0)])
    assert curve.Points == [Vector(30, 0, 0), Vector(0, 0, 50), Vector(), Vector(0, 10, 0)]
    assert "ReadOnly" in curve.getEditorMode("Points")
    curve.Source = [(box, "Vertex1"), (box, "Vertex99")]
    assert "Box has no Vertex99" in failure(curve)


def test_the_curve_follows_the_points_and_the_plane_of_a_sketch(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    for point in WAVE:
        sketch.addGeometry(Part.Point(Vector(*point)), True)
    curve = make_curve(sketch)
    sketch.Placement = Placement(Vector(0, 5, 0), Rotation(Vector(1, 0, 0), 90))
    sketch.addGeometry(Part.Point(Vector(70, 0)), True)
    assert passes_through(recomputed(curve), [(x, 5, y) for x, y in [*WAVE, (70, 0)]])
    assert curve.Placement == sketch.Placement


def test_a_closed_chain_of_lines_gives_a_closed_curve(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    for start, end in [(0, 1), (2, 3), (2, 1), (3, 0)]:
        sketch.addGeometry(Part.LineSegment(Vector(*SQUARE[start]), Vector(*SQUARE[end])))
    doc.recompute()
    curve = make_curve(sketch)
    assert is_same(recomputed(curve), ss.curve(SQUARE, closed=True))
    sketch.addGeometry(Part.LineSegment(Vector(50, 0), Vector(60, 0)))
    assert "neither points nor one chain of lines" in failure(curve)


def test_a_linked_file_is_read_again_on_request(tmp_path):
    path = tmp_path / "δοκιμή 1.csv"
    path.write_text("x [cm];y [cm]\n0;0\n1,5;2\n3;0\n")
    curve = make_curve(path)
    assert passes_through(recomputed(curve), [(0, 0), (15, 20), (30, 0)])
    path.write_text("0,0\n4,0\n")
    curve.Mu = -1
    assert len(recomputed(curve).Vertexes) == 2
    assert len(curve.Points) == 3
    reload_points(curve)
    assert curve.Shape.Length == pytest.approx(4)
    curve.Unit, curve.Scale = "in", 2
    assert recomputed(curve).Length == pytest.approx(8 * 25.4)


def test_a_bad_or_missing_file_marks_the_curve_and_keeps_its_points(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("0,0\n1,2\n3,0\n")
    curve = make_curve(path)
    length = recomputed(curve).Length
    path.write_text("0,0\n1,2\n3,oops\n4,1\n")
    reload_points(curve)
    assert "points.csv:3" in failure(curve)
    path.unlink()
    reload_points(curve)
    assert "cannot read" in failure(curve)
    curve.PointFile = ""
    assert recomputed(curve).Length == length


def test_a_file_brings_its_tangents_and_an_airfoil_its_trailing_edge(tmp_path):
    (tmp_path / "arc.csv").write_text("x,y,dx,dy\n0,0,0,1\n10,10,1,0\n")
    edge = recomputed(make_curve(tmp_path / "arc.csv")).Edges[0]
    assert edge.tangentAt(edge.FirstParameter).isEqual(Vector(0, 1, 0), 1e-12)

    turns = np.linspace(0, 2 * np.pi, 25)
    x = (1 + np.cos(turns)) / 2
    rows = "".join(f"{a:.6f} {b:.6f}\n" for a, b in zip(x, 0.1 * np.sin(turns) * (1 - x) ** 0.5, strict=True))
    (tmp_path / "wing.dat").write_text("Test wing\n" + rows)
    wing = make_curve(tmp_path / "wing.dat", scale=100)
    edge = recomputed(wing).Edges[0]
    assert wing.Closed
    assert edge.tangentAt(edge.FirstParameter).dot(edge.tangentAt(edge.LastParameter)) < -0.9
