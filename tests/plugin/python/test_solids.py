import pickle
from math import pi

import numpy as np
import occt
import pytest
from distributed import Client, LocalCluster
from support import PACKAGE_PATH, VASE, close, default_spline, revolved_volume

import shapespline as ss

SQUARE = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
FLAT = ss.surface([[(0, 0, 0), (0, 3, 0)], [(2, 0, 0), (2, 3, 0)]])
PATH = ss.line((0, 0, 0), (0, 10, 0))


@pytest.mark.parametrize(
    ("solid", "volume", "area", "centroid", "faces"),
    [
        (ss.revolution(ss.line((3, 0), (0, 4))).solid(), 12 * pi, 24 * pi, (0, 0, 1), 2),
        (ss.revolution(ss.line((3, 0), (0, 4))).solid(sheet=True), 0, 15 * pi, (0, 0, 4 / 3), 1),
        (ss.extrusion(ss.circle((1, 0), 2), -3).solid(), 12 * pi, 20 * pi, (1, 0, -1.5), 3),
        (ss.loft([SQUARE, SQUARE], at=[0, 3], closed=True, corners="auto").solid(), 12, 32, (0, 0, 1.5), 6),
        (ss.loft([ss.circle((0, 0), 3), [(0, 0)]], at=[0, 4]).solid(), 12 * pi, 24 * pi, (0, 0, 1), 2),
        (ss.sweep(PATH, radius=2).solid(thickness=1), 30 * pi, 66 * pi, (0, 5, 0), 4),
        (ss.sweep(PATH, SQUARE, profile_corners="auto").solid(), 40, 88, (0, 5, 0), 6),
        (FLAT.solid(thickness=-0.5), 3, 17, (1, 1.5, -0.25), 6),
        (FLAT.solid(sheet=True), 0, 6, (1, 1.5, 0), 1),
    ],
)
def test_every_surface_has_a_solid_with_its_true_measures(solid, volume, area, centroid, faces):
    for twin in (solid, pickle.loads(pickle.dumps(solid))):
        close((twin.volume, twin.area, *twin.centroid), (volume, area, *centroid))
        assert (twin.face_count, twin.is_sheet) == (faces, volume == 0)
        assert len(occt.parts(twin.to_ocp(), "Face")) == faces


def test_measures_are_in_the_unit_of_the_points_and_shapes_in_millimetres():
    solid = ss.revolution(ss.curve(VASE, unit="cm")).solid()
    close(solid.volume, revolved_volume(default_spline(VASE)))
    close(occt.volume_by_spans(solid.to_ocp()), 1000 * solid.volume)


def test_a_solid_takes_its_conversion_when_it_is_made_or_handed_over():
    surface = ss.extrusion(ss.curve(SQUARE, closed=True, family="alpha-b"), 1)
    rough = {"conversion": "polynomial", "tolerance": 1e-3}
    assert 1e-9 < abs(surface.solid(**rough).volume / surface.solid().volume - 1) < 1e-3
    close(occt.volume_by_spans(surface.solid().to_ocp(**rough)), surface.solid(**rough).volume)


def test_only_a_moved_profile_has_an_outline():
    close(ss.extrusion(ss.curve(SQUARE, closed=True, corners="auto"), 1).solid(thickness=0.5).outline.area, 3)
    assert FLAT.solid(thickness=1).outline is None


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (FLAT.solid, "give a thickness, or make a sheet"),
        (lambda: FLAT.solid(sheet=True, thickness=1), "a sheet has no thickness"),
        (lambda: ss.loft([SQUARE, SQUARE], at=[0, 3], closed=True).solid(open="top"), "give a thickness too"),
    ],
)
def test_a_solid_that_cannot_be_meant_is_refused(call, words):
    with pytest.raises(ss.InputError, match=words):
        call()


def test_a_loft_scales_its_tangents():
    sections = ss.parse_points("x,y,z,dx,dy,dz\n" + "\n".join(f"0,0,{z},0,1,0\n2,0,{z},0,-1,0\n" for z in (0, 3)))
    small, large = (ss.loft(sections, knots="chord", scale=scale).solid(sheet=True).area for scale in (1, 10))
    close(large, 100 * small)
    close(ss.loft(sections.scaled(10, "chord"), knots="chord").solid(sheet=True).area, large)


def test_solids_are_made_on_a_dask_cluster(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(PACKAGE_PATH[0]))
    pipes = [ss.sweep(PATH, radius=radius) for radius in (1, 2, 3)]
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client:
        solids = client.gather(client.map(ss.Sweep.solid, pipes, thickness=0.5))
    close([occt.volume_by_spans(solid.to_ocp()) for solid in solids], 10 * pi * (np.array([1, 2, 3]) - 0.25))
