"""Loads FreeCAD into this process, after installing the workbench into a scratch home."""

import atexit
import os
import shutil
import sys
import tempfile
from pathlib import Path

import host
import pytest

if "FreeCAD" not in sys.modules:  # it is for the tests in window/, which run inside FreeCAD
    HOME = Path(tempfile.mkdtemp(prefix="shapespline-freecad-"))
    atexit.register(shutil.rmtree, HOME, ignore_errors=True)
    installed = host.install(HOME)
    if installed.returncode:
        raise RuntimeError(installed.stderr)
    variables = host.environment(HOME)
    os.environ.clear()
    os.environ.update(variables)
    sys.path.append(host.LIBRARY)

import FreeCAD

# As a library, Debian's FreeCAD does not find those of its own workbenches that are packages, such as PartDesign.
sys.path.append(str(Path(host.LIBRARY).parents[1] / "freecad/Mod"))


@pytest.fixture
def doc():
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    yield document
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)


@pytest.fixture
def home(tmp_path):
    """Another home with the workbench in it, for a FreeCAD of its own."""
    assert host.install(tmp_path).returncode == 0
    return tmp_path
