"""Parametric shapespline objects for FreeCAD: `make_curve`, `make_surface`, `make_revolution` and `reload_points`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .curve import make_curve
    from .revolution import make_revolution
    from .sources import reload_points
    from .surface import make_surface

__all__ = ["make_curve", "make_revolution", "make_surface", "reload_points"]

_MODULES = {
    "make_curve": "curve",
    "make_revolution": "revolution",
    "make_surface": "surface",
    "reload_points": "sources",
}


def __getattr__(name: str) -> object:
    # FreeCAD imports this package at every start, which should not pay for NumPy and the kernel.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
