"""`exports.py FOLDER` exports parts with whichever host its Python has, and fits an edge of that host."""

import importlib.util
import sys
from pathlib import Path

import shapespline as ss

PATH = ss.curve([(0, 0, 0), (40, 10, 0), (60, 40, 30)])
SOLIDS = {
    "cup": ss.revolution(ss.curve([(3, 0), (4.4, 2), (4, 8)], unit="cm", family="alpha-b")).solid(thickness=0.2),
    "pipe": ss.sweep(PATH, radius=4).solid(thickness=1),
    "duct": ss.loft([ss.circle((0, 0), 9), ss.ellipse((0, 0), (8, 0), (0, 3))], at=[0, 30]).solid(),
    "washers": ss.extrusion([ss.circle((x, 0), radius) for x in (0, 20) for radius in (4, 8)], 2).solid(),
    "fences": ss.extrusion([ss.circle((0, 0), 4), ss.circle((20, 0), 4)], 2).solid(sheet=True),
    "strip": ss.extrusion(PATH, 5, "z").solid(sheet=True),
}


def main(folder):
    for name, solid in SOLIDS.items():
        solid.export(Path(folder, f"{name}.step"), name=f"Tasse {name} é", color="red", schema="ap242")
        solid.export(Path(folder, f"{name}.igs"), output_unit="in")
    SOLIDS["washers"].export(Path(folder, "washers.dxf"))
    drawn = ss.curve([(0, 0), (10, 4), (20, 0), (10, -9)], closed=True, corners=[1, 3], family="alpha-b")
    fitted = ss.fit(drawn.to_ocp() if importlib.util.find_spec("OCP") else drawn.to_freecad(), tolerance=1e-6).curve
    assert fitted.closed and len(fitted.corners) == 2
    assert abs(ss.outline(fitted).area - ss.outline(drawn).area) < 1e-6 * ss.arc_length(drawn)


if __name__ == "__main__":
    main(*sys.argv[1:])
