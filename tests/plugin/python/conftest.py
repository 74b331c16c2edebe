"""New virtual environments with the package installed as a user would install it."""

import shutil
import sys
from pathlib import Path

import pybind11
import pytest
from support import HERE, ROOT, SYSTEM_PYTHON, run

# Built as the test preset is, in <clone>/build, the kernel comes from ccache. So do the bindings, if pybind11 is not
# the copy in pip's temporary folder.
AS_THE_PRESET = ["--config-settings=build-dir=build", "--config-settings=cmake.define.SHAPESPLINE_WERROR=ON"]
PYBIND11 = "--config-settings=cmake.define.pybind11_DIR="


def pip(*arguments):
    run(sys.executable, "-m", "pip", *arguments, CXX="c++")


def install_host(folder, *requirements):
    """A new environment with a host in it. uv is for speed: the hosts are a gigabyte, which it links from its cache."""
    run(SYSTEM_PYTHON, "-m", "venv", "--without-pip", folder)
    python = folder / "bin" / "python"
    run(Path(sys.executable).with_name("uv"), "pip", "install", "--python", python, *requirements)
    return python


@pytest.fixture(scope="session")
def wheel(repository, tmp_path_factory):
    """Built with a recent pybind11, as pip would; the build tree has the system's."""
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--no-deps", "--wheel-dir", folder, *AS_THE_PRESET, PYBIND11 + pybind11.get_cmake_dir(), repository)
    (built,) = folder.glob("shapespline-*.whl")
    return built


@pytest.fixture(scope="session")
def cadquery_python(wheel, tmp_path_factory):
    """With CadQuery, and the package from a wheel."""
    folder = tmp_path_factory.mktemp("cadquery")
    python = install_host(folder, "--requirement", HERE / "requirements-cadquery.txt")
    pip("--python", python, "install", f"{wheel}[cadquery]")
    yield python
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def build123d_python(repository, tmp_path_factory):
    """With build123d, and the package from a git URL."""
    folder = tmp_path_factory.mktemp("build123d")
    python = install_host(folder, "build123d", "--constraint", ROOT / "tests" / "requirements.txt")
    system = "/usr/lib/cmake/pybind11"
    pip("--python", python, "install", *AS_THE_PRESET, PYBIND11 + system, f"git+{repository.as_uri()}")
    yield python
    shutil.rmtree(folder)
