"""Sections and guides from formulas, and files of them."""

import numpy as np


def ring(z, radius, count=24, start=0.0, squash=1.0):
    angles = start + 2 * np.pi * np.arange(count) / count
    return [(radius * np.cos(angle), squash * radius * np.sin(angle), z) for angle in angles]


def loop(z, radius, count=24):
    """A ring that ends where it starts."""
    points = ring(z, radius, count)
    return [*points, points[0]]


def naca(thickness, count):
    """A symmetric section of chord 1 with the formula's blunt edge. Its area is 0.68508 times its thickness."""
    angle = np.linspace(-np.pi, np.pi, 2 * count + 1)
    x = (1 - np.cos(angle)) / 2
    half = 5 * thickness * (0.2969 * x**0.5 - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    return np.c_[x, -np.sign(angle) * half].round(6).tolist()


def wigley(places=(-50, -45, -35, -20, 0, 20, 35, 45, 50), count=9):
    """Half stations from the keel up. The whole hull holds 4/9 · 100 · 10 · 6."""
    depths = np.linspace(-1, 0, count)
    return [[(x, 5 * (1 - (x / 50) ** 2) * (1 - z * z), 6 * (1 + z)) for z in depths] for x in places]


def rails(bulge=3, count=4):
    """Parabolas from a ring of radius 10 at z = 0 to one at z = 40."""
    shares = np.linspace(0, 1, 5)
    return [[ring(40 * t, 10 + 4 * bulge * t * (1 - t), count)[k] for t in shares] for k in range(count)]


def write(path, blocks, header=""):
    rows = ("".join(",".join(f"{value:.12g}" for value in point) + "\n" for point in block) for block in blocks)
    path.write_text((header and f"{header}\n") + "\n".join(rows))
    return path
