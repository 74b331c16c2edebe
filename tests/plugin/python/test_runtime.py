import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import PACKAGE_PATH, SPATIAL, run

import shapespline as ss

C = ss.curve(SPATIAL)
S = ss.extrusion(C, (0, 0, 1))
U = np.random.default_rng(0).uniform(0, 1, 1_000_000)
QUERIES = U[:30_000].reshape(-1, 3) * 7


@pytest.mark.parametrize(
    ("batch", "arguments"),
    [
        (C, [U]),
        (C.curvature, [U]),
        (S.grid, [U[:1000], U[:1000]]),
        (ss.closest_point, [C, QUERIES]),
        (ss.closest_point, [S, QUERIES]),
    ],
)
def test_other_threads_run_during_a_batch(batch, arguments):
    """Without forced switches, this thread can only run before the worker ends if the batch releases the GIL."""
    seen = []
    inside = []

    def work():
        while not seen and len(inside) < 100:
            inside.append(True)
            batch(*arguments)
        inside.append(False)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        seen.append(inside[-1])
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert seen == [True]


def test_a_signal_ends_a_batch_before_its_last_query():
    queries = np.tile(QUERIES, (400, 1))
    queries[-1] = np.nan

    def interrupt(number, frame):
        raise KeyboardInterrupt

    handler = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt) as raised:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
            ss.closest_point(C, queries)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
    assert raised.value.__context__ is None


def test_results_do_not_depend_on_threads():
    ss.set_thread_count(1)
    try:
        assert ss.thread_count() == 1
        alone = ss.closest_point(C, QUERIES).parameter
    finally:
        ss.set_thread_count(0)
    shared = ss.curve(SPATIAL)
    with ThreadPoolExecutor(4) as pool:
        for found in pool.map(lambda _: ss.closest_point(shared, QUERIES), range(4)):
            assert np.array_equal(found.parameter, alone)


def test_it_loads_no_open_cascade_and_says_what_a_host_needs():
    script = """
import sys
import shapespline as ss
print(sorted({"OCP", "build123d", "cadquery", "FreeCAD", "scipy"} & set(sys.modules)))
print("libTK" in open("/proc/self/maps").read())
try:
    ss.line((0, 0), (1, 0)).to_freecad()
except ImportError as error:
    print(error.name, "sys.path" in str(error))
"""
    assert run(sys.executable, "-c", script, path=PACKAGE_PATH) == "[]\nFalse\nFreeCAD True\n"


def test_everything_public_has_a_docstring():
    for name in ss.__all__:
        item = getattr(ss, name)
        members = vars(item).items() if isinstance(item, type) else ()
        for key, member in [(name, item), *members]:
            if not key.startswith("_") and (callable(member) or isinstance(member, property)):
                assert member.__doc__, f"{name}.{key}"
