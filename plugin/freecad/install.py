"""Copy the built ShapeSpline workbench into FreeCAD's Mod folder, in place of any older copy."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

NAME = "ShapeSpline"


def user_mod_folder() -> Path:
    """Return the folder in which FreeCAD looks for this user's add-ons."""
    for variable in ("FREECAD_USER_DATA", "FREECAD_USER_HOME"):
        chosen = os.environ.get(variable)
        if chosen and Path(chosen).is_dir():
            return Path(chosen) / "Mod"
    bases = {
        "win32": os.environ.get("APPDATA") or Path.home() / "AppData/Roaming",
        "darwin": Path.home() / "Library/Application Support",
    }
    data = Path(bases.get(sys.platform) or os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "FreeCAD"
    return data / "Mod"


def is_workbench(folder: Path) -> bool:
    """Tell whether `folder` holds some version of this workbench."""
    return (folder / "freecad/shapespline/init_gui.py").is_file()


def install(built: Path, mod: Path) -> Path:
    """Return the new copy. Until it is complete, the old one stays as it was."""
    if not (is_workbench(built) and (built / "package.xml").is_file() and any(built.glob("shapespline/_core*"))):
        raise ValueError(f"{built} is not the built workbench; build it, and give build/freecad/{NAME}")
    target = mod / NAME
    if mod.resolve().is_relative_to(built.resolve()):
        raise ValueError(f"{mod} is inside the built workbench; give FreeCAD's Mod folder")
    if target.exists() and not is_workbench(target) and (target.is_file() or any(target.iterdir())):
        raise ValueError(f"{target} is not a copy of this workbench; move it away first")

    mod.mkdir(parents=True, exist_ok=True)
    staging = Path(tempfile.mkdtemp(prefix=f".{NAME}-", dir=mod))
    new, old = staging / "new", staging / "old"
    try:
        shutil.copytree(built, new, ignore=shutil.ignore_patterns("__pycache__"))
        if os.path.lexists(target):
            target.rename(old)
        new.rename(target)
    finally:
        if os.path.lexists(old) and not os.path.lexists(target):
            old.rename(target)
        shutil.rmtree(staging, ignore_errors=True)
    return target


def main() -> int:
    """Run the command, and return its exit status."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help=f"the built folder, build/freecad/{NAME}")
    parser.add_argument("mod", type=Path, nargs="?", help="the Mod folder (default: this user's)")
    arguments = parser.parse_args()
    try:
        target = install(arguments.built, arguments.mod or user_mod_folder())
    except (ValueError, OSError) as error:
        sys.stderr.write(f"cannot install the workbench: {error}\n")
        return 2 if isinstance(error, ValueError) else 1
    sys.stdout.write(f"Installed {target}\nRestart FreeCAD and choose {NAME} in the list of workbenches.\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
