import numpy as np
import pytest
from FreeCAD import Vector
from sections import loop, rails, write
from shapes import failure, passes_through, recomputed, shown

import shapespline as ss
from freecad.shapespline import make_curve, make_loft, reload_points

pytestmark = pytest.mark.usefixtures("doc")

ENDS = [loop(0, 10, 12), loop(40, 10, 12)]
CENTIMETRES, INCHES = "x [cm],y [cm],z [cm]", "x [in],y [in],z [in]"


def holds(loft, guides):
    return passes_through(recomputed(loft).Shells[0], np.reshape(guides, (-1, 3)).tolist(), 1e-3)


FORMS = {
    "rows": lambda rail, path: rail,
    "array": lambda rail, path: np.array(rail),
    "vectors": lambda rail, path: [Vector(*point) for point in rail],
    "curve": lambda rail, path: make_curve(rail),
    "path": lambda rail, path: write(path, [rail]),
    "text": lambda rail, path: str(write(path, [rail])),
    "read": lambda rail, path: ss.read_points(write(path, [rail])),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_guide_is_given_alone_or_in_a_list(tmp_path, form):
    both = rails(count=2)
    given = [FORMS[form](rail, tmp_path / f"{index}.csv") for index, rail in enumerate(both)]
    assert holds(make_loft(ENDS, guide=given[0]), both[0])
    assert holds(make_loft(ENDS, guide=given), both)


def test_a_loft_follows_a_guide_curve():
    rail = make_curve(rails()[0])
    loft = make_loft([make_curve(points) for points in ENDS], guide=rail)
    rail.Points = [Vector(*point) for point in rails(bulge=5)[0]]
    assert holds(loft, rails(bulge=5)[0])
    rail.Placement.Base = Vector(1, 0, 0)
    assert "guide 1 misses section 1" in failure(loft)


def test_a_guide_file_is_copied_and_read_again_without_harm_to_other_guides(tmp_path):
    first, second, *others = rails()
    path = write(tmp_path / "rails.csv", others)
    loft = make_loft(ENDS, guide=[path, first, make_curve(second)])
    path.unlink()
    assert holds(loft, rails())
    write(path, rails(bulge=4)[2:])
    reload_points(loft)
    assert holds(loft, [first, second, *rails(bulge=4)[2:]])
    loft.GuideFiles = []
    assert holds(loft, [first, second])
    assert not holds(loft, rails(bulge=4)[2:])


@pytest.mark.parametrize(("header", "unit"), [("", 10), (CENTIMETRES, 10), (INCHES, 25.4)])
def test_a_guide_file_has_its_own_unit_or_that_of_the_sections_and_their_scale(tmp_path, header, unit):
    ends = write(tmp_path / "ends.csv", np.divide(ENDS, 10), CENTIMETRES)
    loft = make_loft(ends, guide=write(tmp_path / "rails.csv", np.divide(rails(), unit), header))
    assert holds(loft, rails())
    loft.Scale = 3
    assert holds(loft, np.multiply(rails(), 3))


def test_a_guide_file_for_curves_can_be_given_a_unit(tmp_path):
    path = write(tmp_path / "rails.csv", np.divide(rails(), 1000))
    loft = make_loft([make_curve(points) for points in ENDS], guide=path, unit="m")
    assert holds(loft, rails())
    assert shown(loft) & {"Unit", "Scale", "Columns", "GuidePoints"} == {"Unit", "Scale"}


def test_unusable_guides_mark_the_loft(doc, tmp_path):
    loft = make_loft(ENDS, guide=tmp_path / "absent.csv")
    assert "absent.csv" in failure(loft)
    loft.GuideFiles = [str(write(tmp_path / "wide.csv", [rails()[0], np.multiply(rails()[1], (2, 2, 1))]))]
    assert "wide.csv:7" in failure(loft)
    loft.GuideFiles = [str(write(tmp_path / "flat.csv", [[(0, 0), (1, 1)]]))]
    assert "two columns" in failure(loft)
    loft.GuideFiles, loft.Guides = [], [doc.addObject("Part::Line", "Line")]
    assert "Line is not a ShapeSpline curve" in failure(loft)
    with pytest.raises(ss.InputError, match="points"):
        make_loft(ENDS, guide=[[(0, 0, 0), "far"]])
