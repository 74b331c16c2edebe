"""How the kernel runs."""

from __future__ import annotations

from . import _core


def simd_target() -> str:
    """The instruction set that evaluation runs on, such as "AVX2"; "none" in a build without Highway."""
    return _core.simd_target()


def thread_count() -> int:
    """How many threads large batches use; 1 in a build without oneTBB. Results do not depend on it."""
    return _core.thread_count()


def set_thread_count(threads: int) -> None:
    """Limits them, for this package only. 0 restores one per core."""
    _core.set_thread_count(threads)
