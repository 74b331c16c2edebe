"""How the window hears of the objects, which know nothing of it. FreeCAD loads this at its start, so it stays light."""

from collections.abc import Callable
from typing import Any

#: Each is called with an object that has just been made, copied, or read from a document.
on_arrival: list[Callable[[Any], None]] = []
#: Each is called with an object whose points are being cleaned and the share that is done; then with None at the end.
on_progress: list[Callable[[Any, float | None], None]] = []


def announce(obj: Any) -> None:
    """Tell the listeners that `obj` is complete."""
    for listener in on_arrival:
        listener(obj)


def tell_progress(obj: Any, share: float | None) -> None:
    """Tell the listeners how far the work on `obj` is."""
    for listener in on_progress:
        listener(obj, share)
