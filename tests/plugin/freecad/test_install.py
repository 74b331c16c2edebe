import xml.etree.ElementTree as ET

import FreeCAD
import host
import pytest

import shapespline as ss

WHERE = "import freecad.shapespline as workbench; print('found', workbench.make_curve([(0, 0), (3, 4)]).Shape.Length)"


@pytest.mark.parametrize("variable", ["XDG_DATA_HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA"])
def test_freecad_finds_the_workbench_where_it_was_put(tmp_path, variable):
    (tmp_path / "own data").mkdir()
    chosen = {variable: str(tmp_path / "own data")}
    assert host.install(tmp_path, **chosen).returncode == 0
    assert "found 5" in host.run_headless(tmp_path, WHERE, **chosen)


def test_an_older_copy_is_replaced_whole(home):
    mod = home / ".local/share/FreeCAD/Mod"
    (mod / "ShapeSpline/stale.py").touch()
    assert host.install(home).returncode == 0
    assert [path.name for path in mod.iterdir()] == ["ShapeSpline"]
    assert not (mod / "ShapeSpline/stale.py").exists()


def test_a_link_is_replaced_and_what_it_led_to_is_kept(home):
    installed = home / ".local/share/FreeCAD/Mod/ShapeSpline"
    (home / "Mod").mkdir()
    (home / "Mod/ShapeSpline").symlink_to(installed)
    assert host.install(home, host.BUILT, home / "Mod").returncode == 0
    assert not (home / "Mod/ShapeSpline").is_symlink()
    assert (installed / "package.xml").exists()


def test_a_folder_that_is_not_the_workbench_is_neither_installed_nor_replaced(tmp_path):
    notes = tmp_path / "ShapeSpline/notes.txt"
    notes.parent.mkdir()
    notes.touch()
    refused = host.install(tmp_path, host.BUILT, tmp_path)
    assert (refused.returncode, notes.exists()) == (2, True)
    assert "move it away" in refused.stderr
    assert "not the built workbench" in host.install(tmp_path, host.ROOT / "plugin/freecad").stderr


def test_the_metadata_and_the_icons_are_sound():
    metadata = FreeCAD.Metadata(str(host.BUILT / "package.xml"))
    assert metadata.Version.startswith(ss.__version__)
    assert metadata.supportsCurrentFreeCAD()
    for icon in [host.BUILT / metadata.Icon, *host.BUILT.rglob("*.svg")]:
        assert ET.parse(icon).getroot().tag.endswith("svg")
