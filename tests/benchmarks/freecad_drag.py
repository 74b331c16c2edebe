"""How long the FreeCAD workbench takes to follow the mouse on a curve of 200 points.

Run it after building the workbench: python3 tests/benchmarks/freecad_drag.py

It opens the real window under Xvfb and sends mouse moves to the 3D view. An update is all that one move causes: the
search for shape parameters, the spline, FreeCAD's edge and its display mesh, the comb, the handles and the panel.
A frame is the repaint that follows, which Xvfb does in software.
"""

import math
import statistics
import sys
import tempfile
import time
from pathlib import Path

POINTS = 200
MOVES = 60
CASES = {
    "eh, C2": {},
    "eh, local": {"tangents": "local"},
    "catmull-rom": {"family": "catmull-rom"},
    "alpha-b": {"family": "alpha-b"},
}


def timed(action, *arguments):
    """In milliseconds: on the clock, and on this thread's processor."""
    wall, cpu = time.perf_counter(), time.thread_time()
    action(*arguments)
    return 1e3 * (time.perf_counter() - wall), 1e3 * (time.thread_time() - cpu)


def measure_drag(curve, place):
    import user
    from PySide import QtCore, QtGui

    viewport = user.view().graphicsView().viewport()
    start = viewport.mapFromGlobal(user.on_screen(curve, place))

    def send(kind, offset=(0, 0)):
        at, left = QtCore.QPointF(start + QtCore.QPoint(*offset)), QtCore.Qt.LeftButton
        QtGui.QApplication.sendEvent(viewport, QtGui.QMouseEvent(kind, at, left, left, QtCore.Qt.NoModifier))

    length = curve.Shape.Length
    send(QtCore.QEvent.MouseButtonPress)
    updates, frames = [], []
    for move in range(MOVES):
        offset = round(8 * math.cos(move / 3)), round(8 * math.sin(move / 3))
        updates.append(timed(send, QtCore.QEvent.MouseMove, offset))
        frames.append(timed(viewport.repaint)[0])
    send(QtCore.QEvent.MouseButtonRelease)
    assert curve.Shape.Length != length, "the drag changed nothing"
    wall, cpu = zip(*updates, strict=True)
    return (
        statistics.median(wall),
        statistics.quantiles(wall, n=20)[-1],
        statistics.median(cpu),
        statistics.median(frames),
    )


def measure():
    import FreeCAD
    import user

    from freecad.shapespline import make_curve
    from freecad.shapespline.gui.view_provider import edit

    turns = [2 * math.pi * k / POINTS for k in range(POINTS)]
    radii = [100 + 12 * math.sin(17 * turn) + 5 * math.cos(5 * turn) for turn in turns]
    points = [(r * math.cos(turn), r * math.sin(turn)) for r, turn in zip(radii, turns, strict=True)]
    print(f"| {POINTS} points | Handle | Update: median, ms | 95th percentile | Median CPU | Frame |\n|{'---|' * 6}")
    for name, options in CASES.items():
        document = FreeCAD.newDocument()
        curve = make_curve(points, closed=True, **options)
        edit(curve)
        user.view().viewDefaultOrientation("Top", 260)
        user.pause(200)
        handles = curve.ViewObject.Proxy.panel.handles
        for handle in ("point", "shape"):
            figures = measure_drag(curve, (handles.points if handle == "point" else handles.middles)[3])
            print(f"| {name} | {handle} | " + " | ".join(f"{figure:.1f}" for figure in figures) + " |")
        FreeCAD.closeDocument(document.Name)
    print("finished")


def main():
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "plugin/freecad"))
    import host

    with tempfile.TemporaryDirectory() as folder:
        installed = host.install(Path(folder))
        code = f"import runpy; runpy.run_path({str(Path(__file__).resolve())!r})['measure']()"
        output = installed.stderr or host.run_in_window(Path(folder), code)
    if "\nfinished" not in output:
        sys.exit(output)
    print("\n".join(line for line in output.splitlines() if line.startswith("|")))


if __name__ == "__main__":
    main()
