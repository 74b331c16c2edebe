"""Everything that needs FreeCAD's window. The objects work without it."""

from pathlib import Path


def icon(name: str) -> str:
    """Return the path of one of the workbench's icons."""
    return str(Path(__file__).parent.parent / "icons" / f"{name}.svg")
