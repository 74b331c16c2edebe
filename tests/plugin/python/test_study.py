import re
import sys

import numpy as np
import pytest
from distributed import LocalCluster
from support import PACKAGE_PATH, ROOT, run

import shapespline as ss

SAMPLE = ROOT / "samples" / "python" / "study.py"


@pytest.fixture(scope="module")
def printed():
    return run(sys.executable, SAMPLE, path=PACKAGE_PATH)


def test_the_study_finds_the_best_variant(printed):
    points = np.loadtxt(ROOT / "samples" / "data" / "vase.csv", delimiter=",", skiprows=1)

    def sampled_radius(alpha):
        c = ss.curve(points, family="catmull-rom", alpha=alpha)
        u = np.linspace(*c.domain, 2000)
        return 1 / max(c.curvature([*u, *c.knots]).max(), c.curvature(c.knots, "before").max())

    best = max((sampled_radius(alpha), alpha) for alpha in np.linspace(-1, 1, 101))
    alpha, radius = map(float, re.fullmatch(r"best of 101: alpha (\S+), least radius (\S+)\n", printed).groups())
    assert (radius, alpha) == pytest.approx(best, rel=1e-4)


def test_it_runs_unchanged_on_a_dask_cluster(printed):
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert run(sys.executable, SAMPLE, cluster.scheduler_address, path=PACKAGE_PATH) == printed
        assert any(name.startswith("variant") for name in cluster.scheduler.task_prefixes)
