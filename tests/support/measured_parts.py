"""Traced, rounded and drawn points made from formulas, and what every host must make of them."""

from collections import Counter
from math import pi
from typing import NamedTuple

import numpy as np


def vase_radius(z):
    return 28 + 9 * np.sin(z / 20)


def hill(x, y):
    return 4 * np.sin(x / 9) * np.cos(y / 12)


def bend(centre, radius, first, last, steps):
    angles = np.radians(np.linspace(first, last, steps + 1))
    return np.add(centre, radius * np.c_[np.cos(angles), np.sin(angles)])


def on_hill(x, y):
    return np.stack([x, y, hill(x, y)], axis=-1)


_random = np.random.default_rng(13)
_z, _turn = np.linspace(0, 110, 600), np.linspace(0, 3 * pi, 700)

NOISY_VASE = np.c_[vase_radius(_z) + _random.normal(0, 0.05, len(_z)), _z].round(3)
TRACED_VASE = (2 * np.c_[vase_radius(_z), _z]).round() / 2
#: Half a circle of radius 20, whose ends miss the axis by their noise.
NOISY_BALL = (bend((0, 0), 20, -90, 90, 300) + _random.normal(0, 0.02, (301, 2))).round(3)
HELIX = np.c_[35 * np.cos(_turn), 35 * np.sin(_turn), 4 * _turn].round(1)
#: 90 by 50, with corners of radius 8.
PLATE = np.concatenate(
    [bend(centre, 8, 90 * k, 90 * k + 90, 4) for k, centre in enumerate([(37, 17), (-37, 17), (-37, -17), (37, -17)])]
)
PLATE = np.r_[PLATE, PLATE[:1]].round(4)
SHOULDER = np.r_[[(35, 0), (35, 12)], bend((19, 17), 5, 270, 180, 5), [(14, 50)]].round(4)
ELBOW = np.r_[[(0, 0)], bend((80, 25), 25, -90, 0, 6), [(105, 95)]].round(4)
GRID = on_hill(*np.meshgrid(np.arange(11) * 5.0, np.arange(9) * 5.0, indexing="ij"))
SHUFFLED = _random.permutation(GRID.reshape(-1, 3))
CLOUD = on_hill(*_random.uniform(0, (50, 40), (1500, 2)).T) + _random.normal(0, (0, 0, 0.01), (1500, 3))
#: Circles of radius 10, 13 and 16 on a cone that is 40 high.
NOISY_RINGS = [
    np.c_[bend((0, 0), 10 + 0.15 * z, 0, 358, 179) + _random.normal(0, 0.01, (180, 2)), np.full(180, z)]
    for z in (0, 20, 40)
]

VASE_VOLUME = pi * (824.5 * 110 + 10080 * (1 - np.cos(5.5)) - 405 * np.sin(11))
#: A flange, a shaft and, by Pappus, the square between them less a quarter of a circle.
SHOULDER_VOLUME = pi * (35**2 * 12 + 14**2 * 38) + 2 * pi * (25 * 16.5 - 25 * pi / 4 * (19 - 20 / (3 * pi)))


class Part(NamedTuple):
    command: str
    points: object
    cleaning: dict
    shape: dict
    volume: float
    share: float
    #: How many of each kind of surface, by Open CASCADE's name for it.
    faces: dict


_TURNED = {"Plane": 2, "SurfaceOfRevolution": 1}
PARTS = {
    "noisy-vase": Part("revolve", NOISY_VASE, {"smooth": 0.2}, {}, VASE_VOLUME, 3e-3, _TURNED),
    "traced-vase": Part("revolve", TRACED_VASE, {"smooth": "auto"}, {}, VASE_VOLUME, 5e-3, _TURNED),
    "ball": Part("revolve", NOISY_BALL, {"smooth": 0.1}, {}, 4 / 3 * pi * 20**3, 3e-3, {"SurfaceOfRevolution": 1}),
    "true-ball": Part(
        "revolve", NOISY_BALL, {"smooth": 0.1, "arcs": True}, {}, 4 / 3 * pi * 20**3, 3e-3, {"SphericalSurface": 1}
    ),
    "spring": Part(
        "sweep",
        HELIX,
        {"smooth": "auto"},
        {"radius": 4},
        48 * pi**2 * np.hypot(35, 4),
        2e-3,
        {"Plane": 2, "BSplineSurface": 1},
    ),
    "plate": Part(
        "extrude",
        PLATE,
        {"arcs": True},
        {"length": 10},
        10 * (4500 - 64 * (4 - pi)),
        1e-6,
        {"Plane": 6, "CylindricalSurface": 4},
    ),
    "shoulder": Part(
        "revolve",
        SHOULDER,
        {"arcs": True},
        {},
        SHOULDER_VOLUME,
        1e-6,
        {"Plane": 3, "CylindricalSurface": 2, "ToroidalSurface": 1},
    ),
    "elbow": Part(
        "sweep",
        ELBOW,
        {"arcs": True},
        {"radius": 5},
        25 * pi * (150 + 12.5 * pi),
        1e-6,
        {"Plane": 2, "CylindricalSurface": 2, "ToroidalSurface": 1},
    ),
    "cone": Part(
        "loft",
        NOISY_RINGS,
        {"smooth": 0.05, "closed": True},
        {},
        40 * pi / 3 * 516,
        3e-3,
        {"Plane": 2, "BSplineSurface": 1},
    ),
}


def write(path, points):
    """A point file of one block, or of a list of them."""
    blocks = points if isinstance(points, list) else [points]
    path.write_text("\n".join("".join(",".join(map(repr, row)) + "\n" for row in block.tolist()) for block in blocks))
    return path


def kinds(names):
    """Counts names such as Geom_Plane, Part::GeomCylinder and GeomAbs_Torus as `Part.faces` does."""
    own = {"Cylinder": "Cylindrical", "Sphere": "Spherical", "Torus": "Toroidal", "Toroid": "Toroidal"}
    words = (name.rpartition("Geom")[2].rpartition("_")[2] for name in names)
    return Counter(own[word] + "Surface" if word in own else word for word in words)
