"""Grids in any order and scattered points, from a file to a solid."""

import math
import random
from itertools import chain

from pytest import approx


def text_of(points):
    return "".join(f"{x:.4f},{y:.4f},{z:.4f}\n" for x, y, z in points)


def scattered(count):
    """A trough of radius 40 over 30 by 20, with its corners, and with noise up to 0.01."""
    draw = random.Random(1).uniform
    places = [(x, y) for x in (-15, 15) for y in (0, 20)] + [(draw(-15, 15), draw(0, 20)) for _ in range(count)]
    return [(x, y, draw(-0.01, 0.01) - math.sqrt(40**2 - x**2)) for x, y in places]


def test_a_grid_gives_the_same_surface_in_any_order(shapespline):
    rows = [[(3 * i, 2 * j + 0.1 * j * j, math.sin(i) * j) for j in range(5)] for i in range(7)]
    in_order = list(chain(*rows))
    to_and_fro = [row[:: -1 if i % 2 else 1] for i, row in enumerate(rows)]
    expected = shapespline.report("surface", "-", "--thickness", 0.1, input=text_of(in_order))
    for text in (
        text_of(random.Random(1).sample(in_order, len(in_order))),
        text_of(chain(*to_and_fro)),
        "\n".join(map(text_of, to_and_fro)),
        text_of(in_order[:3]) + "\n" + text_of(in_order[3:]),
    ):
        assert shapespline.report("surface", "-", "--thickness", 0.1, input=text) == expected


def test_a_cloud_becomes_a_solid(shapespline):
    options = ["--smooth", 0.03, "--thickness", 2, "-o", "trough.step"]
    points = scattered(400)
    report = shapespline.report("surface", "-", *options, input=text_of(points[:90]) + "\n" + text_of(points[90:]))
    assert report["volume"] == approx(math.asin(15 / 40) * (40**2 - 38**2) * 20, rel=2e-3)
    assert 0 < report["max_error"] <= 0.03
    assert report["poles"] <= 12
    assert report["warnings"] == []


def test_a_cloud_needs_the_option(shapespline):
    done = shapespline("surface", "-", input=text_of(scattered(50)))
    assert done.returncode == 2
    assert "--smooth" in done.stderr
    assert "--grid" in done.stderr
