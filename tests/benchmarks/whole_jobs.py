"""Times whole jobs beside build123d: a point file becomes a solid, and that a STEP or an STL file. Prints JSON rows.

Both sides have started before they are timed, take turns, and may use every core. Ours is what the command does, with
all its checks; the peer checks nothing. For STL, the peer's mesher gets our deflection and angle, which is several
times faster than `export_stl` with its defaults.

After `./run bench` has built what it needs: build/venv/bin/python tests/benchmarks/whole_jobs.py [PART ...]
"""

import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import build123d as bd
import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

BUILD = Path(__file__).resolve().parents[2] / "build"
sys.path.insert(0, str(BUILD / "python"))
import shapespline as ss  # noqa: E402

RUNS = 21
LONG_RUN = 3  # seconds; a side that takes longer is not run again
LARGEST_TURN = 0.5  # radians, as in our meshes
SAME_PART = 0.06  # of the volume: the mesh of a thin wire is 4% short, and the sides choose different splines


def vase():
    return [np.array([(32, 0), (44, 22), (56, 55), (55, 88), (40, 120), (24, 146), (21, 168), (30, 190)], float)]


def blade(sections, points):
    """A cambered NACA 0012 that tapers and twists. Each section starts and ends at its sharp edge."""
    angle = np.linspace(0, 2 * np.pi, points + 1)
    x = (1 + np.cos(angle)) / 2
    half = 0.6 * (0.2969 * np.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))))
    flat = x - 0.25 + 1j * (0.12 * x * (1 - x) + np.where(angle < np.pi, half, -half))
    placed = {s: (200 - 80 * s) * flat * np.exp(0.5j * s) for s in np.linspace(0, 1, sections)}
    return [np.c_[z.real, z.imag, np.full(len(z), 600 * s)] for s, z in placed.items()]


def hull():
    """13 half stations of 11 points, from the keel to the sheer."""
    height = np.linspace(0, 1, 11)
    stations = []
    for x in np.linspace(0, 6000, 13):
        u = 0.9 - 1.5 * x / 6000
        y = 950 * (1 - u * u) * (1 - (1 - height) ** 3)
        stations.append(np.c_[np.full(11, x), y, 300 * u * u + (900 - 50 * u * u) * height])
    return stations


def pipe():
    return [np.array([(0, 0, 0), (5, 50, 5), (45, 90, 25), (100, 85, 65), (125, 45, 105)], float)]


def spring():
    angle = np.linspace(0, 40 * np.pi, 321)
    return [np.c_[20 * np.cos(angle), 20 * np.sin(angle), 8 * angle / (2 * np.pi)]]


def spline(points):
    return bd.Edge.make_spline([bd.Vector(*point) for point in points.tolist()])


def peer_vase(blocks):
    points = np.insert(blocks[0], 1, 0, axis=1)
    corners = [tuple(points[-1]), (0, 0, points[-1, 2]), (0, 0, points[0, 2]), tuple(points[0])]
    edges = [spline(points), *map(bd.Edge.make_line, corners[:-1], corners[1:])]
    return bd.Solid.revolve(bd.Face(bd.Wire(edges)), 360, bd.Axis.Z)


def peer_blade(blocks):
    return bd.Solid.make_loft([bd.Wire([spline(section)]) for section in blocks])


def peer_hull(blocks):
    def station(half):
        image = half[::-1] * (1, -1, 1)
        return bd.Wire([spline(image), spline(half), bd.Edge.make_line(tuple(half[-1]), tuple(image[0]))])

    return bd.Solid.make_loft([station(half) for half in blocks])


def peer_tube(*radii):
    def make(blocks):
        path = spline(blocks[0])
        outer, *inner = (bd.Wire.make_circle(radius, bd.Plane(path @ 0, z_dir=path % 0)) for radius in radii)
        return bd.Solid.sweep(outer, path, inner_wires=inner, is_frenet=True)  # its default fails on the spring

    return make


PARTS = {
    "vase": (vase(), "revolve", {}, peer_vase),
    "blade": (blade(10, 60), "loft", {}, peer_blade),
    "hull": (hull(), "loft", {"mirror": "y"}, peer_hull),
    "pipe": (pipe(), "sweep", {"radius": 22, "thickness": 6}, peer_tube(22, 16)),
    "blade_large": (blade(50, 200), "loft", {}, peer_blade),
    "spring": (spring(), "sweep", {"radius": 2}, peer_tube(2)),
}


def point_file(blocks, path):
    path.write_text("\n\n".join("\n".join(",".join(f"{x:.9f}" for x in row) for row in block) for block in blocks))
    return path


def peer_job(make, source, target, deflection):
    blocks = [np.loadtxt(block.splitlines(), delimiter=",") for block in source.read_text().split("\n\n")]
    solid = make(blocks)
    if target.suffix == ".step":
        bd.export_step(solid, target)
        return
    BRepMesh_IncrementalMesh(solid.wrapped, deflection, False, LARGEST_TURN, True)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    writer.Write(solid.wrapped, str(target))


def mesh_volume(path):
    facets = np.frombuffer(path.read_bytes(), [("corners", "<f4", (4, 3)), ("spare", "<u2")], offset=84)
    return np.linalg.det(facets["corners"][:, 1:].astype(float)).sum() / 6


def in_turn(*sides):
    """The least seconds of each side, which returns its own."""
    best = [np.inf] * len(sides)
    for _ in range(RUNS):
        best = [old if LONG_RUN < old < np.inf else min(old, side()) for old, side in zip(best, sides, strict=True)]
    return best


def timed(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def row(name, peer_name, ours, peer):
    return {"name": name, "peer_name": peer_name, "ours": ours, "peer": peer, "ratio": peer / ours}


def in_python(source, command, options, no_verify):
    if command == "revolve":
        return ss.revolution(ss.curve(source)).solid(no_verify=no_verify)
    if command == "loft":
        return ss.loft(source, **options).solid(no_verify=no_verify)
    thickness = options.get("thickness")
    return ss.sweep(source, radius=options["radius"]).solid(thickness=thickness, no_verify=no_verify)


def rows_of(name, server, folder):
    blocks, command, options, make = PARTS[name]
    source = point_file(blocks, folder / f"{name}.csv")

    def our_job(target, more=None):
        words = {key: str(value) for key, value in (options | (more or {})).items()}
        order = {"command": command, "input": str(source), "output": str(target), "options": words}
        print(json.dumps(order), file=server.stdin, flush=True)
        return json.loads(server.stdout.readline())

    def compare(kind):
        ours, theirs = folder / f"ours.{kind}", folder / f"peer.{kind}"
        made = our_job(ours)
        own, unchecked, peer = in_turn(
            lambda: our_job(ours)["seconds"],
            lambda: our_job(ours, {"no-verify": "true"})["seconds"],
            lambda: timed(peer_job, make, source, theirs, made["deflection"]),
        )
        for path in (ours, theirs) if kind == "stl" else ():
            np.testing.assert_allclose(mesh_volume(path), made["volume"], rtol=SAME_PART)
        sizes = {"our_bytes": ours.stat().st_size, "peer_bytes": theirs.stat().st_size}
        return row(f"{name}_{kind}", "build123d", own, peer) | {"unchecked": unchecked} | sizes

    def exported(no_verify=None):
        in_python(source, command, options, no_verify).export(folder / "python.step", no_verify=no_verify)

    rows = [compare("step"), compare("stl")]
    target = folder / "peer.step"
    own, unchecked, peer = in_turn(
        lambda: timed(exported), lambda: timed(exported, True), lambda: timed(peer_job, make, source, target, 0)
    )
    return [*rows, row(f"{name}_step_python", "build123d", own, peer) | {"unchecked": unchecked}]


def cost_of_checks(folder):
    """The whole command for the spring, start-up included, beside itself without its checks."""
    source = point_file(spring(), folder / "spring.csv")
    command = [BUILD / "bin" / "shapespline", "sweep", source, "--radius", "2", "-o", folder / "ours.step"]
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    both = in_turn(lambda: timed(run, command), lambda: timed(run, [*command, "--no-verify"]))
    return row("spring_command", "ourselves with --no-verify", *both)


def main():
    command = [BUILD / "bin" / "bench", "--jobs"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server,
    ):
        rows = [found for name in sys.argv[1:] or PARTS for found in rows_of(name, server, Path(folder))]
        rows.append(cost_of_checks(Path(folder)))
    print(json.dumps(rows, indent=1))


if __name__ == "__main__":
    main()
