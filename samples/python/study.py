"""Sweeps α over many variants of a vase, to find the one whose tightest bend is widest.

python study.py            on this computer's cores
python study.py ADDRESS    on the Dask cluster whose scheduler is at ADDRESS
"""

import sys
from concurrent.futures import Executor, ProcessPoolExecutor

import numpy as np

import shapespline as ss

POINTS = [(32, 0), (44, 22), (56, 55), (55, 88), (40, 120), (24, 146), (21, 168), (30, 190)]


def variant(alpha: float) -> tuple[float, ss.Curve]:
    profile = ss.curve(POINTS, family="catmull-rom", alpha=alpha)
    return ss.least_radius(profile).radius, profile


def study(executor: Executor) -> None:
    results = list(executor.map(variant, np.linspace(-1, 1, 101)))
    radius, best = max(results, key=lambda result: result[0])
    print(f"best of {len(results)}: alpha {best.alpha[0]:.2f}, least radius {radius:.6f}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        from distributed import Client

        with Client(sys.argv[1]) as client:
            study(client.get_executor())
    else:
        with ProcessPoolExecutor() as pool:
            study(pool)
