"""One object of each kind that pickles. `keepsakes.py FILE` writes them, with the numbers that each gives.

Every release, and every new kind of object, adds a file to pickles/,
written with the oldest NumPy at hand. None is ever written again.
"""

import pickle
import sys

import numpy as np

import shapespline as ss

DRAWING = "0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 2 0 CIRCLE 10 0 20 0 40 1 0 CIRCLE 10 5 20 0 40 1 0 ENDSEC 0 EOF"


def objects():
    vase = ss.curve([(32, 0), (44, 22), (56, 55), (40, 120)], mu=[0.1, 0, -1], lam=0.2, unit="cm")
    spatial = [(0, 0, 0), (1, 2, 0.5), (3, 2.5, -1), (4, 0, 1), (7, 1, 2)]
    grid = [[(x, y, x * y * y) for y in range(4)] for x in range(3)]
    loft = ss.loft([ss.circle((0, 0), 2), ss.circle((1, 0), 1)], at=[0, 3], no_align=True)
    pipe = ss.sweep(ss.curve(spatial[:3]), radius=0.2, tolerance=1e-3)
    drawing = ss.parse_points(DRAWING.replace(" ", "\n")).scaled(2)
    path = ss.curve(ss.parse_points("x,y,z,r\n0,0,0,1\n10,2,0,2\n20,0,5,1\n"))
    return {
        "eh": vase,
        "catmull-rom": ss.curve(spatial, family="catmull-rom", alpha=0.875, corners=[3]),
        "alpha-b": ss.curve(spatial, family="alpha-b", closed=True),
        "function": ss.curve([(0, 0), (1, 3), (4, 3.1), (5, 9)], knots="x", no_overshoot=True, plane="xz"),
        "surface": ss.surface(grid, mu_v=0.3),
        "loft": loft,
        "revolution": ss.revolution(vase, angle=200),
        "extrusion": ss.extrusion(ss.circle((0, 0), 2), 3),
        "outline": ss.revolution_outline(vase),
        "solid": ss.revolution(vase).solid(),
        "sweep": pipe,
        "swept solid": pipe.solid(thickness=0.05),
        "lofted solid": loft.solid(),
        "thickened": ss.surface(grid).solid(thickness=0.01),
        "sheet": ss.revolution(vase, angle=90).solid(sheet=True),
        "prism": ss.extrusion(vase, 3).solid(),
        "fit": ss.fit("sin(x)", (0, 3), segments=3),
        "nurbs": vase.to_nurbs(),
        "arc length": ss.ArcLength(vase),
        "points": ss.parse_points("x [m], y [m]\n0,0\n1,2\n\n3,1\n4,4\n"),
        "drawing": drawing,
        "regions": ss.outline(drawing),
        "plates": ss.extrusion(drawing, 3).solid(),
        "path with radii": path,
        "horn": ss.sweep(path),
        "route": ss.sweep(path.points, radius=1, bend=4).solid(thickness=0.1, wall="outside"),
    }


def numbers(item):
    """What the object gives through its public members, with edits that need all that it was made from."""
    if isinstance(item, ss.Curve):
        u = np.linspace(*item.domain, 7)
        edited = ss.with_point(item, 1, item.points[1] * 1.01)
        parts = [item(u), item.derivative(u, 2), item.alpha, item.lam, item.mu, edited(edited.domain[1] / 3)]
        parts += item.radii or ()
    elif isinstance(item, ss.Surface):
        parts = [item.grid(*(np.linspace(*domain, 4) for domain in item.domain)), item.u.knots, item.v.mu]
        if isinstance(item, ss.Revolution | ss.Extrusion):
            parts.append(item.solid().outline.area)
        if isinstance(item, ss.Sweep):
            parts.append(item.solid().volume)
    elif isinstance(item, ss.Outline):
        parts = [item.area, item.centroid, *(piece(piece.domain) for piece in item.loops[0])]
    elif isinstance(item, ss.Solid):
        parts = [numbers(item.outline)] if item.outline else [item.volume, item.area, item.centroid, item.face_count]
    elif isinstance(item, ss.Fit):
        parts = [item.curve(1), item.max_error]
    elif isinstance(item, ss.NurbsCurve):
        parts = [item.poles, item.knots, item.multiplicities]
    elif isinstance(item, ss.ArcLength):
        parts = [item.total]
    elif item.drawing:
        parts = [ss.outline(item).area]
    else:
        parts = [np.asarray(item), ss.curve(item).knots]
    return np.concatenate([np.ravel(part) for part in parts]).tolist()


if __name__ == "__main__":
    with open(sys.argv[1], "xb") as file:
        pickle.dump({name: (item, numbers(item)) for name, item in objects().items()}, file, protocol=4)
