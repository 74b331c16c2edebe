"""Shapes for every host. `specimens.py HOST FOLDER` has the host write each as BREP, and prints what it calls them."""

import json
import sys

import numpy as np

import shapespline as ss

VASE = [(32, 0), (44, 22), (56, 55), (40, 120), (21, 168), (30, 190)]
SPATIAL = [(0, 0, 0), (1, 2, 0.5), (3, 2.5, -1), (4, 0, 1), (7, 1, 2), (7.5, 3, 2)]
X, Y = np.meshgrid([0, 1, 2.5, 3], [-1, 0, 0.5, 2, 3], indexing="ij")
GRID = np.dstack([X, Y, np.sin(X) * np.cos(Y)])

vase = ss.curve(VASE)
square = ss.curve([(0, 0), (0, 4), (4, 4), (4, 0)], closed=True, corners="auto")
dome = ss.curve([(-1, 0), (0, 1), (1, 0)], knots="x")  # y = 1 − x²
ring = ss.circle((30, 0), 5)
half_circle = ss.trim(ss.circle((0, 0), 3), 3, 5)
side = ss.line((5, 0), (5, 10))
spire = ss.curve([(10 * (i / 4) ** 2, 10 * i / 4) for i in range(5)], knots="y")  # tangent to the axis

SHAPES = {
    "open": ss.curve(SPATIAL, mu=0.3),
    "periodic": ss.curve(SPATIAL, closed=True, family="catmull-rom", alpha=1),
    "rational": ss.curve(SPATIAL, closed=True, family="alpha-b"),
    "corners": ss.curve(SPATIAL, corners=[3, 5]),
    "closed with corners": ss.curve(SPATIAL, closed=True, corners=[3, 5]),
    "patch": ss.surface(GRID, mu_u=0.3),
    "creased": ss.surface(GRID, corners_u=[2], corners_v=[3]),
    "torus sheet": ss.revolution(ring),
    "vase sheet": ss.revolution(ss.curve(VASE, corners=[3]), angle=200),
    "frame": ss.outline(square, thickness=1),
    "dome": ss.outline(dome),
    "vase": ss.revolution(vase).solid(),
    "quarter vase": ss.revolution(vase, angle=-90).solid(),
    "vase about y": ss.revolution(vase, "y").solid(),
    "torus": ss.revolution(ring).solid(),
    "hollow torus": ss.revolution(ring).solid(thickness=1),
    "ball": ss.revolution(half_circle).solid(),
    "nearly a ball": ss.revolution(half_circle, angle=359).solid(),
    "spire": ss.revolution(spire).solid(),
    "cut spire": ss.revolution(spire, angle=-270).solid(),
    "spindle": ss.revolution(ss.curve([(z * z * (4 - z), z) for z in range(5)], knots="y")).solid(),
    "cup": ss.revolution(side).solid(thickness=1),
    "can": ss.revolution(side).solid(thickness=1, open="none"),
    "inches": ss.revolution(ss.curve([(5, 0), (5, 10)], unit="in"), origin=(1, 0)).solid(),
    "tube": ss.extrusion(square, -3).solid(thickness=1),
    "slanted": ss.extrusion(dome, (1, 2, 3)).solid(),
    "far": ss.extrusion(ss.transform(dome, ss.translation((1e6, 1e6, 1e6))), 1).solid(),
    "tiny": ss.revolution(ss.curve(VASE, scale=1e-5)).solid(),
    "huge": ss.revolution(ss.curve(VASE, scale=1e4)).solid(),
}
TOO_SMALL = {
    "speck": ss.curve(SPATIAL, scale=1e-10, corners=[3]),
    "speck of a surface": ss.surface(GRID, scale=1e-10),
    "speck of a solid": ss.extrusion(ss.transform(square, ss.scaling(1e-10)), 1).solid(),
    "film": ss.extrusion(square, 1e-9).solid(),
}


def main(host, folder):
    kinds = {}
    for name, spline in SHAPES.items():
        shape, path = getattr(spline, f"to_{host}")(), f"{folder}/{name}.brep"
        if host == "build123d":
            sys.modules[host].export_brep(shape, path)
        else:
            shape.exportBrep(path)
        kinds[name] = f"{type(shape).__module__.split('.')[0]}.{type(shape).__name__}"
    for name, spline in TOO_SMALL.items():
        try:
            kinds[name] = repr(getattr(spline, f"to_{host}")())
        except ss.GeometryError as error:
            kinds[name] = str(error)
    return kinds


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
