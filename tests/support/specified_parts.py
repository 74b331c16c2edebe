"""Pipes, plates, walls and drawings made from formulas, as the command would be asked for them, and their volumes."""

from math import hypot, pi
from typing import NamedTuple

import numpy as np


def table(header, *blocks):
    rows = ("".join(",".join(f"{x:.6f}" for x in point) + "\n" for point in block) for block in blocks)
    return f"{header}\n" + "\n".join(rows)


def circle(centre, radius, steps):
    return [(z.real, z.imag) for z in centre + radius * np.exp(2j * pi * np.arange(steps + 1) / steps)]


def entity(kind, layer, *pairs):
    return f"0\n{kind}\n8\n{layer}\n" + "".join(f"{code}\n{value}\n" for code, value in pairs)


def at(code, *coordinates):
    return [(code + 10 * axis, value) for axis, value in enumerate(coordinates)]


def line(layer, start, end):
    return entity("LINE", layer, *at(10, *start), *at(11, *end))


def ring(layer, radius, *centre):
    return entity("CIRCLE", layer, *at(10, *centre), (40, radius))


def polyline(layer, *corners, closed=True):
    """Each corner is x, y and the bulge of the side after it."""
    sides = (pair for x, y, bulge in corners for pair in (*at(10, x, y), (42, bulge)))
    return entity("LWPOLYLINE", layer, (90, len(corners)), (70, int(closed)), *sides)


def drawing(*entities, unit=4):
    """The unit is 4 for millimetres and 5 for centimetres."""
    header = f"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$INSUNITS\n70\n{unit}\n0\nENDSEC\n"
    return f"{header}0\nSECTION\n2\nENTITIES\n{''.join(entities)}0\nENDSEC\n0\nEOF\n"


#: A slot with a hole that has an island, and beside it a triangle of loose lines with an elliptic hole.
CUT = (
    ring("Cut", 3, 20, 20),
    line("Cut", (70, 0), (100, 0)),
    polyline("Cut", (10, 10, 0), (40, 10, 1), (40, 30, 0), (10, 30, 0)),
    line("Cut", (70, 40), (100, 0)),
    ring("Cut", 6, 20, 20),
    entity("ELLIPSE", "Cut", *at(10, 78, 10), *at(11, 0, 6), (40, 0.5), (41, 0), (42, 2 * pi)),
    line("Cut", (70, 0), (70, 40)),
    entity("TEXT", "Notes", *at(10, 0, 50), (40, 3), (1, "Two parts and a plug")),
)
CUT_AREA = 600 + 50 * pi - 36 * pi + 9 * pi + 600 - 18 * pi
#: Its first moment about the y axis. That of a half disc about its diameter is 2 r³ / 3.
CUT_MOMENT = 600 * 25 + (50 * pi * 40 + 2000 / 3) - 27 * pi * 20 + 600 * 80 - 18 * pi * 78

_turn, _half = np.linspace(0, 6 * pi, 97), np.linspace(0, 1, 25)
ROUTE = [(0, 0, 0), (100, 0, 0), (100, 80, 0), (100, 80, 60)]
HORN = np.c_[60 * np.cos(pi * _half), 60 * np.sin(pi * _half), 0 * _half, 12 - 6 * _half]
HEIGHTS = [[20 + (column - 4) ** 2 + row for column in range(9)] for row in range(6)]

FILES = {
    "route.csv": table("x,y,z", ROUTE),
    "helix.csv": table("x,y,z", np.c_[20 * np.cos(_turn), 20 * np.sin(_turn), 6 * _turn / pi]),
    "strip.csv": table("x,y", [(-3, -1), (3, -1), (3, 1), (-3, 1)]),
    "horn.csv": table("x,y,z,r", HORN),
    "block.csv": table("x,y", [(10, 10), (-10, 10), (-10, -10), (10, -10)]),
    "flange.csv": table("x,y", *(circle(24 * np.exp(2j * pi * k / 3), 5, 12) for k in range(3)), circle(0, 40, 24)),
    "nozzle.csv": table("r,z", [(10, 0), (30, 60)]),
    "terrain.txt": "".join(" ".join(map(str, row)) + "\n" for row in HEIGHTS),
    "parts.dxf": drawing(*CUT),
    "layers.dxf": drawing(*CUT, polyline("Frame", (0, -5, 0), (110, -5, 0), (110, 60, 0), (0, 60, 0))),
    "elbow.dxf": drawing(
        polyline("Path", (0, 0, 0), (50, 0, np.tan(pi / 8)), (80, 30, 0), (80, 70, 0), closed=False),
        ring("Bores", 8, 0, 0),
        ring("Bores", 2, 4, 0),
        ring("Bores", 2, -4, 0),
    ),
    "cone.dxf": drawing(ring("Stations", 20, 0, 0, 0), ring("Stations", 10, 0, 0, 30), ring("Other", 1, 50, 0, 10)),
    "crossed.dxf": drawing(ring("0", 10, 0, 0), ring("0", 10, 15, 0)),
}


class Part(NamedTuple):
    command: str
    file: str
    options: dict
    #: In cubic millimetres, and the share by which the points may miss it.
    volume: float
    share: float = 1e-9
    solids: int = 1


_wall = 2 * hypot(1, 1 / 3)  # of the nozzle, along the radius
PARTS = {
    "mitred rod": Part("sweep", "route.csv", {"radius": 5, "corners": "auto"}, 25 * pi * 240),
    "routed pipe": Part("sweep", "route.csv", {"radius": 5, "bend": 20, "thickness": 1}, 9 * pi * (160 + 20 * pi)),
    "level strip": Part(
        "sweep",
        "helix.csv",
        {"profile": "strip.csv", "profile_corners": "auto", "up": "z"},
        36 * hypot(40 * pi, 12),
        1e-4,
    ),
    "horn": Part("sweep", "horn.csv", {}, 60 * pi * pi * (144 + 72 + 36) / 3, 2e-4),
    "twisted block": Part(
        "extrude",
        "block.csv",
        {"closed": True, "corners": "auto", "length": 50, "twist": 90, "taper": 0.5},
        20000 * 1.75 / 3,
        1e-4,
    ),
    "flange": Part("extrude", "flange.csv", {"arcs": True, "length": 8}, 8 * pi * (1600 - 75), 1e-7),
    "nozzle": Part(
        "revolve", "nozzle.csv", {"thickness": 2, "wall": "outside", "open": "both"}, 60 * pi * _wall * (40 + _wall)
    ),
    "terrain": Part("surface", "terrain.txt", {"spacing": (10, 5), "knots": "x", "base": 0}, 2000 * (22.5 + 16 / 3)),
    "steep terrain": Part(
        "surface", "terrain.txt", {"spacing": (10, 5), "scale": 2, "knots": "x", "base": 0}, 4000 * (22.5 + 16 / 3)
    ),
    "drawn plates": Part("extrude", "parts.dxf", {"length": 2}, 2 * CUT_AREA, solids=3),
    "drawn rings": Part("revolve", "parts.dxf", {"angle": 90}, pi / 2 * CUT_MOMENT, solids=3),
    "one layer": Part("extrude", "layers.dxf", {"length": 1, "layer": "Cut"}, CUT_AREA, solids=3),
    "twin bore": Part(
        "sweep",
        "elbow.dxf",
        {"layer": "Path", "profile": "elbow.dxf", "profile_layer": "Bores"},
        56 * pi * (90 + 15 * pi),
    ),
    "drawn cone": Part("loft", "cone.dxf", {"layer": "Stations"}, 10 * pi * 700, 1e-5),
    "lagged cone": Part(
        "loft",
        "cone.dxf",
        {"layer": "Stations", "thickness": 2, "wall": "outside"},
        30 * pi * _wall * (30 + _wall),
        1e-4,
    ),
}

REFUSED = {
    "short leg": ("sweep", "route.csv", {"radius": 5, "bend": 50}),
    "along up": ("sweep", "route.csv", {"profile": "strip.csv", "bend": 20, "up": "z"}),
    "no radius": ("sweep", "route.csv", {}),
    "crossed loops": ("extrude", "crossed.dxf", {"length": 1}),
    "no such layer": ("extrude", "parts.dxf", {"length": 1, "layer": "Holes"}),
    "high base": ("surface", "terrain.txt", {"spacing": (10, 5), "base": 30}),
}


def write_files(folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)
