import re

import occt
from support import ROOT

import shapespline as ss

MANUAL = ROOT / "docs" / "python.md"


def test_the_examples_run_in_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = MANUAL.read_text(), {}
    for example in re.finditer(r"```python\n(.*?)```", text, re.DOTALL):
        exec(compile("\n" * text.count("\n", 0, example.start(1)) + example[1], MANUAL, "exec"), names)
    assert occt.is_valid(*occt.parts(occt.read(tmp_path / "vase.step"), "Solid"))
    assert "plate" in names


def test_it_names_only_what_exists():
    assert set(re.findall(r"\bss\.(\w+)", MANUAL.read_text())) <= set(ss.__all__)
