"""The results are ordinary shapes: FreeCAD's own tools take them, and follow when a parameter changes."""

import Import
import Part
import pytest
from FreeCAD import Vector
from shapes import SQUARE, VASE, WAVE, cut_area, distance, passes_through, recomputed, square_area

from freecad.shapespline import make_curve, make_revolution, make_surface

pytestmark = pytest.mark.usefixtures("doc")


def loop(shift=0, **options):
    return make_curve([(x + shift, y) for x, y in SQUARE], family="catmull-rom", closed=True, **options)


def check_follows(result, curves, loops, normal, offset):
    for alpha in (0, 1):
        for curve in curves:
            curve.Alpha = alpha
        assert cut_area(recomputed(result), normal, offset) == pytest.approx(loops * square_area(alpha), rel=1e-4)


def test_a_boolean(doc):
    ring, box, cut = make_revolution(loop(30)), doc.addObject("Part::Box", "Box"), doc.addObject("Part::Cut", "Cut")
    box.Length = box.Width = box.Height = 200
    box.Placement.Base = Vector(-200, -100, -100)
    cut.Base, cut.Tool = ring, box
    check_follows(cut, [ring.Profile], 1, (0.6, 0, 0.8), 0)


def test_a_fillet(doc):
    vase = make_revolution(make_curve(VASE, plane="xz"))
    edges = recomputed(vase).Edges
    foot = next(k for k, edge in enumerate(edges, 1) if edge.isClosed() and abs(edge.CenterOfMass.z) < 1e-6)
    fillet = doc.addObject("Part::Fillet", "Fillet")
    fillet.Base, fillet.Edges = vase, [(foot, 3, 3)]
    on_wall = []
    for mu in (0, -2):
        vase.Profile.Mu = mu
        assert len(recomputed(fillet).Faces) == 4
        assert 0.3 < distance(fillet.Shape, (32, 0, 0)) < 1
        on_wall.append(vase.Profile.Shape.Edges[0].valueAt(20))
        assert distance(fillet.Shape.Shells[0], on_wall[-1]) < 1e-6
    assert distance(fillet.Shape.Shells[0], on_wall[0]) > 0.01


def test_a_loft(doc):
    loft = doc.addObject("Part::Loft", "Loft")
    loft.Sections, loft.Solid = [loop(), loop()], True
    loft.Sections[1].Placement.Base = Vector(0, 0, 20)
    check_follows(loft, loft.Sections, 1, (0, 0, 1), 19)


@pytest.mark.parametrize(("plane", "normal"), [("xy", (0, 0, 1)), ("xz", (0, -1, 0))])
def test_a_pad(doc, plane, normal):
    body, curve = doc.addObject("PartDesign::Body", "Body"), loop(plane=plane)
    body.addObject(curve)
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = curve, 7
    check_follows(body, [curve], 1, normal, 6.9)


def test_a_pad_of_a_planar_curve_in_space_through_a_binder(doc):
    curve = make_curve([(x, 0.6 * y, 0.8 * y) for x, y in SQUARE], family="catmull-rom", closed=True)
    body = doc.addObject("PartDesign::Body", "Body")
    binder = body.newObject("PartDesign::SubShapeBinder", "Binder")
    binder.Support = [(curve, "")]
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = binder, 7
    pad.Midplane = True
    check_follows(body, [curve], 1, (0, -0.8, 0.6), 3.4)


def test_a_partdesign_revolution_of_an_attached_curve(doc):
    body, curve = doc.addObject("PartDesign::Body", "Body"), loop(30)
    body.addObject(curve)
    support = "AttachmentSupport" if hasattr(curve, "AttachmentSupport") else "Support"
    setattr(curve, support, [(doc.YZ_Plane, "")])
    curve.MapMode = "FlatFace"
    turned = body.newObject("PartDesign::Revolution", "Revolution")
    turned.Profile, turned.ReferenceAxis, turned.Angle = curve, (curve, ["V_Axis"]), 360
    check_follows(body, [curve], 2, (0.6, 0.8, 0), 0)
    assert passes_through(curve.Shape, [(0, 40, 0), (0, 30, 10)])


@pytest.mark.parametrize("extension", ["step", "iges"])
def test_every_object_is_exported_and_read_back(tmp_path, extension):
    def round_trip(obj):
        recomputed(obj)
        Import.export([obj], str(tmp_path / f"part.{extension}"))
        return Part.read(str(tmp_path / f"part.{extension}"))

    assert passes_through(round_trip(make_curve(WAVE, corners=[3])), WAVE, 1e-6)
    grid = [[(x, y, z) for x, y in WAVE] for z in (0, 5, 20)]
    assert passes_through(round_trip(make_surface(grid)), grid[1], 1e-6)
    vase = make_revolution(make_curve(VASE, plane="xz"), thickness=2)
    for mu in (0, -2):
        vase.Profile.Mu = mu
        back = round_trip(vase)
        assert len(back.Faces) == len(vase.Shape.Faces) == 5
        assert back.Area == pytest.approx(vase.Shape.Area, rel=1e-6)
        assert passes_through(Part.Compound(back.Faces), vase.Profile.Shape.discretize(5), 1e-6)
        if extension == "step":
            assert back.Solids[0].isValid()
            assert back.Volume == pytest.approx(vase.Shape.Volume, rel=1e-6)
