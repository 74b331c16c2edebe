"""Times the Python package beside OCP, SciPy and tinyspline, on one thread, and prints JSON rows.

OCP has Open CASCADE 8, and is the peer wherever a call is long enough for its binding not to matter; its arrays are
filled beforehand. Run it with build/venv/bin/python, after building the target shapespline_python.
"""

import json
import sys
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import tinyspline
from OCP.BRep import BRep_Tool
from OCP.collections import Array2_gp_Pnt, HArray1_gp_Pnt
from OCP.Extrema import Extrema_ExtAlgo_Tree, Extrema_ExtFlag_MIN
from OCP.GeomAbs import GeomAbs_C2
from OCP.GeomAPI import (
    GeomAPI_Interpolate,
    GeomAPI_PointsToBSpline,
    GeomAPI_PointsToBSplineSurface,
    GeomAPI_ProjectPointOnSurf,
)
from OCP.gp import gp_Pnt
from scipy.interpolate import BSpline, PPoly

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "build" / "python"))
import shapespline as ss

Row = dict[str, Any]

RUNS = 7
# tinyspline moves a parameter that is within 1e-4 of a knot onto it, so no parameter is that near one.
CLEARANCE = 2e-4


def compared(name: str, peer_name: str, ours: Callable[[], Any], peer: Callable[[], Any], items: int = 1) -> Row:
    """The least seconds for each item, of runs that take turns."""
    timers = [timeit.Timer(ours), timeit.Timer(peer)]
    counts = [max(1, int(0.02 / timer.timeit(1))) for timer in timers]
    runs = [[timer.timeit(n) / n for timer, n in zip(timers, counts, strict=True)] for _ in range(RUNS)]
    own, theirs = np.min(runs, axis=0) / items
    return {"name": f"python_{name}", "peer_name": peer_name, "ours": own, "peer": theirs, "ratio": theirs / own}


def surface_rows(size: str, side: int) -> Iterator[Row]:
    x, y = np.mgrid[:side, :side].astype(float)
    grid = np.stack([x, y, 5 * np.sin(0.11 * x) * np.cos(0.07 * y)], axis=-1)
    array = Array2_gp_Pnt(1, side, 1, side)
    for i, j in np.ndindex(side, side):
        array.SetValue(i + 1, j + 1, gp_Pnt(*grid[i, j]))
    yield compared(
        f"build_surface{size}",
        "OCP's GeomAPI_PointsToBSplineSurface",
        lambda: ss.surface(grid).to_nurbs(),
        lambda: GeomAPI_PointsToBSplineSurface().Interpolate(array),
    )

    ours = ss.surface(grid)
    (u0, u1), (v0, v1) = ours.domain
    random = np.random.default_rng(2)
    scan = ours(*random.uniform(0.1, 0.9, (2, 1000)) * [[u1], [v1]]) + random.uniform(-0.1, 0.1, (1000, 3))
    points = [gp_Pnt(*point) for point in scan]
    projector = GeomAPI_ProjectPointOnSurf()
    projector.Init(BRep_Tool.Surface_s(ours.to_ocp()), u0, u1, v0, v1, Extrema_ExtAlgo_Tree)
    projector.SetExtremaFlag(Extrema_ExtFlag_MIN)

    def project() -> list[float]:
        return [projector.Perform(point) or projector.LowerDistance() for point in points]

    np.testing.assert_allclose(ss.closest_point(ours, scan).distance, project(), rtol=0, atol=1e-7 * ours.size)
    peer_name = "OCP's GeomAPI_ProjectPointOnSurf, tree, minimum only"
    yield compared(f"closest_on_surface{size}", peer_name, lambda: ss.closest_point(ours, scan), project, len(scan))


def profile_rows(size: str, count: int) -> Iterator[Row]:
    """The wall of a vase: through its points, and within 0.2 of them once they have noise."""
    height = np.linspace(0, 150, count)
    points = np.c_[30 + 12 * np.sin(height / 22) + 3 * np.sin(height / 9), height, np.zeros(count)]
    noisy = points + np.random.default_rng(3).uniform(-0.1, 0.1, (count, 1)) * (1, 0, 0)
    array, noisy_array = HArray1_gp_Pnt(1, count), HArray1_gp_Pnt(1, count)
    for i in range(count):
        array.SetValue(i + 1, gp_Pnt(*points[i]))
        noisy_array.SetValue(i + 1, gp_Pnt(*noisy[i]))
    yield compared(
        f"build_curve{size}",
        "OCP's GeomAPI_Interpolate",
        lambda: ss.curve(points, no_verify=True).to_nurbs(),
        lambda: GeomAPI_Interpolate(array, False, 1e-7).Perform(),
    )
    yield compared(
        f"smooth{size}",
        "OCP's GeomAPI_PointsToBSpline",
        lambda: ss.curve(noisy, smooth=0.2, no_verify=True).to_nurbs(),
        lambda: GeomAPI_PointsToBSpline(noisy_array.Array1(), 3, 8, GeomAbs_C2, 0.2),
    )


def curve_rows(size: str, segments: int, parameters: int) -> Iterator[Row]:
    random = np.random.default_rng(1)
    t = np.arange(segments + 1) * 0.3
    points = np.column_stack([10 * np.cos(t), 10 * np.sin(t), t]) + random.uniform(-0.5, 0.5, (len(t), 3))
    ours = ss.curve(points, family="catmull-rom", alpha=0.875)

    nurbs = ours.to_nurbs()
    knots = np.repeat(nurbs.knots, nurbs.multiplicities)
    bspline = BSpline(knots, nurbs.poles, nurbs.degree)
    taylor = [bspline(nurbs.knots[:-1], k) / np.prod(np.arange(1.0, k + 1)) for k in range(nurbs.degree, -1, -1)]
    ppoly = PPoly(np.array(taylor), nurbs.knots)
    tiny = tinyspline.BSpline(len(nurbs.poles), 3, nurbs.degree)
    tiny.control_points = nurbs.poles.ravel().tolist()
    tiny.knots = knots.tolist()

    segment = random.integers(segments, size=parameters)
    shuffled = random.uniform(nurbs.knots[segment] + CLEARANCE, nurbs.knots[segment + 1] - CLEARANCE)
    for order, u in {"sorted": np.sort(shuffled), "random": shuffled}.items():
        peers = {"ppoly": (ppoly, u), "bspline": (bspline, u), "tinyspline": (tiny.eval_all, u.tolist())}
        for name, (peer, at) in peers.items():
            np.testing.assert_allclose(np.reshape(peer(at), (-1, 3)), ours(u), rtol=0, atol=1e-12 * ours.size)
            yield compared(f"{order}_{name}{size}", name, partial(ours, u), partial(peer, at))


def main() -> None:
    ss.set_thread_count(1)
    rows = [*curve_rows("_everyday", 120, 1000), *curve_rows("", 1000, 1_000_000)]
    rows += [*profile_rows("_everyday", 121), *profile_rows("", 3000)]
    print(json.dumps([*rows, *surface_rows("_everyday", 40), *surface_rows("", 200)], indent=1))


if __name__ == "__main__":
    main()
