import pickle
import sys
import warnings

import numpy as np
import pytest
from support import ROOT, close

import shapespline as ss

ROWS = "0 0 0\n0 1 1\n0 2 0\n\n1 0 1\n1 1 3\n1 2 1\n"


def test_a_file_keeps_its_title_and_unit(tmp_path):
    path = tmp_path / "δοκιμή 1.csv"
    path.write_text("Düse\nr [cm]; z [cm]\n3; 0\n4,25; 3,5\n1,8; 9\n", encoding="utf-16")
    points = ss.read_points(path)
    expected = [[3, 0], [4.25, 3.5], [1.8, 9]]
    assert (points.title, points.unit, points.dimension, points.airfoil, len(points)) == ("Düse", "cm", 2, False, 3)
    assert np.asarray(points).tolist() == [list(point) for point in points] == expected
    assert np.asarray(points, np.float32).dtype == np.float32
    assert points[:, 1].tolist() == [0, 3.5, 9]
    for source in (points, path, str(path)):
        assert (ss.curve(source).unit, ss.curve(source).points.tolist()) == ("cm", expected)
    with pytest.warns(ss.SplineWarning, match="the file says cm"):
        assert ss.curve(points, unit="in").unit == "in"


def test_columns_decimal_and_grid():
    assert np.asarray(ss.parse_points("a,b,c\n1,2,3\n4,5,6", columns=["c", 1])).tolist() == [[3, 1], [6, 4]]
    assert np.asarray(ss.parse_points("950\t1,250\n960\t2,500", decimal=","))[:, 1].tolist() == [1.25, 2.5]
    assert np.asarray(ss.parse_points(ROWS.replace("\n\n", "\n"), grid=(2, 3))).shape == (2, 3, 3)


def test_tangents_in_a_file_are_used():
    c = ss.curve(ss.parse_points("x,y,dx,dy\n0,0,0,2\n1,1,3,0\n"), knots="uniform")
    close(c.derivative([0, 1]), [(0, 2), (3, 0)])


def test_an_airfoil_keeps_its_sharp_edge():
    x = (1 + np.cos(np.linspace(0, 2 * np.pi, 41))) / 2
    y = np.sign(20 - np.arange(41)) * 0.15 * np.sqrt(x) * (1 - x)
    points = ss.parse_points("Section\n" + "".join(f"{a:.6f} {b:.6f}\n" for a, b in zip(x, y, strict=True)))
    c = ss.curve(points)
    assert (points.airfoil, c.closed, c.corners, c.segments) == (True, True, (0,), 40)
    assert ss.loft([points, points], at=[0, 3]).v.corners == (0,)


def test_each_use_reads_the_file_in_its_own_layout():
    points = ss.parse_points(ROWS)
    grid = np.array(ROWS.split(), float).reshape(2, 3, 3)
    close(np.asarray(points), grid)
    close(ss.curve(points).points, grid.reshape(6, 3))
    for s in (ss.surface(points), ss.loft(points), ss.loft([ss.line((-1, 0, 0), (-1, 2, 0)), points])):
        close(ss.closest_point(s, grid).distance, np.zeros((2, 3)), 1e-8)
    assert np.asarray(ss.parse_points(ROWS, layout="curve")).shape == (6, 3)
    assert [len(block) for block in ss.parse_points(ROWS + "1 3 0\n").blocks] == [3, 4]


@pytest.mark.parametrize("corner", ["", "y\\x"])
@pytest.mark.parametrize("width", [2, 3, 5])
def test_a_table_of_heights(corner, width):
    xs, ys = 10 * np.arange(1, width + 1), [5, 8, 9]
    text = "\n".join(",".join(map(str, row)) for row in [[corner, *xs], *([y, *(xs * y)] for y in ys)])
    s = ss.surface(ss.parse_points(text))
    x, y, z = s.grid(s.u.knots, s.v.knots).T
    close(z, x * y)
    assert z.size == 3 * width


def test_a_warning_of_the_reader_is_issued_once_and_kept():
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        c = ss.curve(ss.parse_points("950;1\n1.250;2\n7;9"))
    assert [str(warning.message) for warning in issued] == list(c.warnings)
    assert len(issued) == 1


def test_standard_input(monkeypatch):
    with open(ROOT / "samples/data/vase.csv") as file:
        monkeypatch.setattr(sys, "stdin", file)
        close(np.asarray(ss.read_points("-")), np.loadtxt(file.name, delimiter=",", skiprows=1))
        assert not file.closed


def test_a_placement_table_finds_its_profiles_from_any_directory(tmp_path, monkeypatch):
    (tmp_path / "wing").mkdir()
    (tmp_path / "wing/kite.dat").write_text("1 0\n0 1\n-1 0\n0 -1\n")
    (tmp_path / "wing/table.csv").write_text("profile,z,chord,twist\nkite.dat,0,2,0\nkite.dat,5,3,90\n")
    monkeypatch.chdir(tmp_path)
    points = ss.read_points("wing/table.csv")
    monkeypatch.chdir("wing")
    close(np.asarray(points)[:, 0], [(2, 0, 0), (0, 3, 5)])
    assert points.places == points.scaled(2).places == ("wing/table.csv:2", "wing/table.csv:3")
    for source in (points, pickle.loads(pickle.dumps(points)), "table.csv"):
        close(ss.closest_point(ss.loft(source), (0, 3, 5)).distance, 0, 1e-4)
    with pytest.raises(ss.InputError, match=r"table\.csv:1: this is a placement table"):
        ss.curve(points)
    with pytest.raises(ss.InputError, match="no folder"):
        ss.parse_points("profile,z\nkite.dat,0\nkite.dat,5\n")


def test_one_file_for_each_section(tmp_path):
    paths = [tmp_path / "root.csv", tmp_path / "tip.csv"]
    paths[0].write_text("z [cm],r [cm],theta [deg]\n0,2,0\n0,2,90\n")
    paths[1].write_text("7,1,0\n7,1,90\n")
    with pytest.warns(ss.SplineWarning, match=r"tip\.csv: the file has no header, so it is read like .*root\.csv"):
        root, tip = ss.read_sections(paths)
    assert (np.asarray(tip).tolist(), tip.unit, tip.places) == ([[1, 0, 7], [0, 1, 7]], "cm", (f"{paths[1]}:1",))
    assert (len(root.warnings), len(tip.warnings)) == (0, 1)
    (alone,) = ss.read_sections(paths[1], columns="z,r,theta_deg")
    close(np.asarray(alone), np.asarray(tip))
    assert ss.read_sections([]) == []


def test_points_pickled_without_places_open():
    points = ss.parse_points(ROWS)
    del vars(points)["places"], vars(points._text)["folder"]
    old = pickle.loads(pickle.dumps(points))
    assert (old.places, len(ss.curve(old).points)) == ((), 6)


def test_refusals_name_the_place(tmp_path):
    with pytest.raises(ss.InputError, match=r"part\.csv:2: .*2\.O"):
        ss.parse_points("1,1\n2,2.O\n3,3\n", name="part.csv")
    with pytest.raises(ss.InputError, match=r"missing\.csv: No such file"):
        ss.read_points(tmp_path / "missing.csv")
    with pytest.raises(ss.InputError, match="directory"):
        ss.read_points(tmp_path)
    with pytest.raises(ss.InputError, match="layout"):
        ss.read_points(ROOT / "samples/data/vase.csv", layout="table")
    with pytest.raises(ss.InputError):
        ss.parse_points(bytes(range(256)))
