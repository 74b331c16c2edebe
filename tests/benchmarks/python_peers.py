"""Times evaluation beside SciPy and tinyspline, on one thread, and prints JSON rows {name, ours, peer, ratio}.

Times are seconds for a million parameters on a quartic curve of 1,000 segments in space, the least of several runs.
The ratio is peer / ours. Run it with build/venv/bin/python, after building the target shapespline_python.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import tinyspline
from scipy.interpolate import BSpline, PPoly

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "build" / "python"))
import shapespline as ss

SEGMENTS = 1000
PARAMETERS = 1_000_000
RUNS = 7
# tinyspline moves a parameter that is within 1e-4 of a knot onto it, so no parameter is that near one.
CLEARANCE = 2e-4


def seconds(work: Callable[[Any], Any], argument: Any) -> float:
    start = time.perf_counter()
    work(argument)
    return time.perf_counter() - start


def main() -> None:
    ss.set_thread_count(1)
    random = np.random.default_rng(1)
    t = np.arange(SEGMENTS + 1) * 0.3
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

    rows = []
    segment = random.integers(SEGMENTS, size=PARAMETERS)
    shuffled = random.uniform(nurbs.knots[segment] + CLEARANCE, nurbs.knots[segment + 1] - CLEARANCE)
    for order, u in {"sorted": np.sort(shuffled), "random": shuffled}.items():
        peers = {"ppoly": (ppoly, u), "bspline": (bspline, u), "tinyspline": (tiny.eval_all, u.tolist())}
        for name, (peer, at) in peers.items():
            np.testing.assert_allclose(np.reshape(peer(at), (-1, 3)), ours(u), rtol=0, atol=1e-12 * ours.size)
            own, theirs = np.min([(seconds(ours, u), seconds(peer, at)) for _ in range(RUNS)], axis=0)
            rows.append({"name": f"python_{order}_{name}", "ours": own, "peer": theirs, "ratio": theirs / own})
    print(json.dumps(rows, indent=1))


if __name__ == "__main__":
    main()
