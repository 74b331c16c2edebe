"""Lofts that were saved before there was Match keep their shapes, and the numbers of their faces and edges."""

import shutil
from math import pi

import documents
import FreeCAD
import host
import numpy as np
import pytest
from sections import naca, rails, write
from shapes import failure, passes_through, recomputed

pytestmark = pytest.mark.usefixtures("doc")

#: The volume and the number of faces, as the version that saved format-1-lofts reported them.
SAVED = {
    "Unequal": (10813.5835632, 2),
    "Curves": (9723.22222401, 4),
    "Wing": (257003.335179, 4),
    "Open": (0, 1),
    "Plating": (52.7262157952, 6),
    "Polynomial": (4088.4495828, 3),
    "Rows": (9718.98527004, 3),
    "Through": (9723.22222401, 4),
}


def opened(name, folder):
    return FreeCAD.openDocument(str(shutil.copy(host.KEPT / f"{name}.FCStd", folder)))


def samples(shape):
    """Points of each edge, and of each face's edges, in the order of their numbers."""

    def along(edges):
        return [tuple(edge.valueAt(t)) for edge in edges for t in np.linspace(*edge.ParameterRange, 5)]

    def across(face):
        u0, u1, v0, v1 = face.ParameterRange
        inner = [] if face.Surface.TypeId == "Part::GeomPlane" else [(0.3, 0.2), (0.6, 0.7)]
        points = [tuple(face.valueAt(u0 + s * (u1 - u0), v0 + t * (v1 - v0))) for s, t in inner]
        return [*points, np.mean(along(filter(lambda edge: not edge.Degenerated, face.Edges)), axis=0)]

    edges = along(edge for edge in shape.Edges if not edge.Degenerated)
    return np.array([*edges, *(point for face in shape.Faces for point in across(face))])


def check_recomputes_to_its_shape(obj):
    assert obj.Match == "parameter"
    assert obj.MatchUsed in ("parameter", "points")
    saved = samples(obj.Shape)
    obj.touch()
    np.testing.assert_allclose(samples(recomputed(obj)), saved, rtol=0, atol=1e-8)


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_loft_recomputes_to_the_shape_that_it_had(tmp_path, name):
    obj = opened("format-1-lofts", tmp_path).getObject(name)
    check_recomputes_to_its_shape(obj)
    assert (obj.Volume.Value, len(obj.Shape.Faces)) == pytest.approx(SAVED[name], rel=1e-9)


@pytest.mark.parametrize(("kept", "name"), [("format-1", "Loft"), ("format-1-solids", "Frustum")])
def test_so_do_those_of_the_other_kept_documents(tmp_path, kept, name):
    check_recomputes_to_its_shape(opened(kept, tmp_path).getObject(name))


def test_they_keep_their_shapes_when_they_are_saved_again(tmp_path):
    document = opened("format-1-lofts", tmp_path)
    document.save()
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(tmp_path / "format-1-lofts.FCStd"))
    for name in SAVED:
        check_recomputes_to_its_shape(document.getObject(name))


def test_a_saved_loft_can_take_up_the_new_options(tmp_path):
    document = opened("format-1-lofts", tmp_path)
    document.Open.Mirror = "y"
    assert "leave it at auto" in failure(document.Open)
    document.Open.Match = "auto"
    assert recomputed(document.Open).ShapeType == "Solid"


def test_a_saved_loft_learns_the_unit_of_its_files_for_a_guide(tmp_path):
    for name, thickness, count in (("root", 0.15, 8), ("tip", 0.1, 6)):
        write(tmp_path / f"{name}.dat", [naca(thickness, count)], "An airfoil")
    wing = opened("format-1-lofts", tmp_path).Wing
    wing.Match = "auto"
    wing.GuideFiles = [str(write(tmp_path / "nose.csv", [[(0, 0, 0), (-0.1, 0, 1.5), (0, 0, 3)]]))]
    assert passes_through(recomputed(wing).Shells[0], [(-10, 0, 150)], 1e-3)


@pytest.mark.parametrize("is_kept", [True, False])
def test_guides_mirrors_and_walls_are_saved_and_need_no_files(tmp_path, is_kept):
    if is_kept:
        shutil.copy(host.KEPT / "format-2.FCStd", tmp_path / "guided.FCStd")
    else:
        FreeCAD.closeDocument(documents.build_guided(tmp_path).Name)
    for path in tmp_path.glob("*.csv"):
        path.unlink()
    document = FreeCAD.openDocument(str(tmp_path / "guided.FCStd"))
    for obj in document.Objects:
        obj.touch()
    assert passes_through(recomputed(document.Barrel).Shells[0], np.reshape(rails(), (-1, 3)).tolist(), 1e-3)
    assert [recomputed(obj).ShapeType for obj in (document.Hull, document.Cup)] == ["Solid"] * 2
    assert document.Hull.Volume.Value == pytest.approx(4 / 9 * 100 * 10 * 6, rel=3e-3)
    assert document.Cup.Volume.Value == pytest.approx(pi * (36 * 40 + 64 * 2), rel=1e-3)
