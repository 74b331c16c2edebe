"""Counts the poles that hold each airfoil of a folder to 1e-4 of its chord: ours, SciPy's and OCCT's.

Usage: airfoil_poles.py FOLDER [STEP], where STEP takes only one file in so many.

All three get the same points, and make an open curve. Each peer is tried over a range of settings, and keeps the fewest
poles that are truly within the tolerance. That distance is measured here, on poles and knots, alike for all.
"""

import itertools
import sys
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from OCP.Approx import Approx_ParametrizationType
from OCP.collections import Array1_gp_Pnt
from OCP.GeomAbs import GeomAbs_Shape
from OCP.GeomAPI import GeomAPI_PointsToBSpline
from OCP.gp import gp_Pnt
from scipy.interpolate import BSpline, splprep
from scipy.spatial.distance import cdist

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "build" / "python"))
import shapespline as ss

SHARE_OF_CHORD = 1e-4
TARGETS = {"splprep": 0.5, "GeomAPI_PointsToBSpline": 0.4}
SAMPLES_PER_SPAN = 24
# The nearest sample may lie on the other side of a thin tail, so those of several spans are followed.
STARTS = 6


def true_error(spline: BSpline, points: Any) -> float:
    """The distance of the farthest point: Gauss-Newton steps from the nearest samples."""
    knots = np.unique(spline.t)
    samples = np.linspace(knots[:-1], knots[1:], SAMPLES_PER_SPAN, axis=1)
    gaps = cdist(points, spline(samples.ravel())).reshape(len(points), *samples.shape)
    spans = gaps.min(axis=2).argsort(axis=1)[:, :STARTS]
    u = samples[spans, np.take_along_axis(gaps.argmin(axis=2), spans, axis=1)]
    least = np.inf
    for _ in range(8):
        miss, slope = points[:, None] - spline(u), spline(u, 1)
        least = np.minimum(least, np.linalg.norm(miss, axis=-1).min(axis=1))
        u = np.clip(u + (miss * slope).sum(-1) / ((slope**2).sum(-1) + 1e-300), knots[0], knots[-1])
    return float(np.max(least))


def fewest_poles(splines: Iterable[BSpline], points: Any, tolerance: float) -> float:
    """NaN if none is within the tolerance."""
    ascending = sorted((spline for spline in splines if np.isfinite(spline.c).all()), key=lambda spline: len(spline.c))
    return next((len(spline.c) for spline in ascending if true_error(spline, points) <= tolerance), np.nan)


def by_us(points: Any, tolerance: float) -> Iterator[BSpline]:
    nurbs = ss.curve(points, smooth=tolerance, closed=False).to_nurbs()
    yield BSpline(np.repeat(nurbs.knots, nurbs.multiplicities), nurbs.poles[:, :2], nurbs.degree)


def by_scipy(points: Any, tolerance: float) -> Iterator[BSpline]:
    """Degrees 3 to 5, chord, centripetal and even parameters, and sums of squares over five decades."""
    chords = np.linalg.norm(np.diff(points, axis=0), axis=1)
    for degree, power, share in itertools.product((3, 4, 5), (1, 0.5, 0), np.geomspace(100, 1e-3, 51)):
        u = np.concatenate([[0], np.cumsum(chords**power)])
        (knots, poles, _), _ = splprep(points.T, u=u / u[-1], k=degree, s=share * len(points) * tolerance**2, quiet=2)
        yield BSpline(knots, np.transpose(poles), degree)


def by_occt(points: Any, tolerance: float) -> Iterator[BSpline]:
    """C2, a highest degree of 3 to 8, the same parameters, and its own tolerance from 1/2 to 16 times ours."""
    array = Array1_gp_Pnt(1, len(points))
    for index, (x, y) in enumerate(points, 1):
        array.SetValue(index, gp_Pnt(x, y, 0))
    rules = Approx_ParametrizationType.__members__.values()
    for degree, rule, factor in itertools.product(range(3, 9), rules, (0.5, 1, 1.4, 2, 4, 16)):
        builder = GeomAPI_PointsToBSpline(array, rule, 3, degree, GeomAbs_Shape.GeomAbs_C2, factor * tolerance)
        if builder.IsDone():
            curve = builder.Curve()
            knots = [curve.Knot(i) for i in range(1, curve.NbKnots() + 1) for _ in range(curve.Multiplicity(i))]
            poles = [curve.Pole(i).Coord()[:2] for i in range(1, curve.NbPoles() + 1)]
            yield BSpline(knots, np.array(poles), curve.Degree())


def counts_for(path: Path) -> list[float] | None:
    """The points, and the poles of each side."""
    warnings.simplefilter("ignore")
    try:
        points = np.asarray(ss.read_points(path, layout="curve"))[:, :2]
    except ss.InputError:
        return None
    points = points[np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])]
    tolerance = SHARE_OF_CHORD * np.ptp(points[:, 0])
    counts = [fewest_poles(side(points, tolerance), points, tolerance) for side in (by_us, by_scipy, by_occt)]
    if np.isnan(counts[0]):
        raise SystemExit(f"{path}: our curve is not within {tolerance:g} of every point")
    return [len(points), *counts]


def main() -> None:
    paths = sorted(path for path in Path(sys.argv[1]).iterdir() if path.suffix == ".dat")
    with ProcessPoolExecutor() as pool:
        rows = [row for row in pool.map(counts_for, paths[:: int(sys.argv[2]) if sys.argv[2:] else 1]) if row]
    if not rows:
        raise SystemExit(f"{sys.argv[1]} has no airfoil in a .dat file")
    points, ours, *peers = np.transpose(rows)
    print(f"\nPoles within {SHARE_OF_CHORD:g} of the chord, on {len(rows)} airfoils of {np.median(points):g} points")
    print(f"{'':<24} {'median':>6} {'ours/its':>8} {'10%':>5} {'90%':>5} {'target':>6} {'unmet':>5}")
    print(f"{'shapespline':<24} {np.median(ours):>6g}")
    for (name, target), theirs in zip(TARGETS.items(), peers, strict=True):
        low, ratio, high = np.nanpercentile(ours / theirs, [10, 50, 90])
        figures = f"{np.nanmedian(theirs):>6g} {ratio:>8.2f} {low:>5.2f} {high:>5.2f} {target:>6.2f}"
        print(f"{name:<24} {figures} {np.isnan(theirs).sum():>5} {'' if ratio <= target else 'MISSED'}")


if __name__ == "__main__":
    main()
