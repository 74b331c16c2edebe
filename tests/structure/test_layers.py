"""Every dependency points one way: between the project's parts, the kernel's folders, and the Python modules."""

import ast
import graphlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
KERNEL = ROOT / "kernel"
WORKBENCH = ROOT / "plugin/freecad/freecad/shapespline"
PACKAGE = ROOT / "plugin/python/shapespline"

TEXT = "occt_adapter/src/text"

# The kernel's headers that other parts see and users do not.
LENT = {
    "occt_adapter": {"body/integrals.hpp", "core/parallel.hpp", "nurbs/stream.hpp"},
    "plugin/python": {"body/integrals.hpp"},
}

# What each part may include besides itself.
PARTS = {
    "kernel": set(),
    TEXT: {"kernel"},
    "occt_adapter": {"kernel", TEXT},
    "plugin/common": {"kernel"},
    "plugin/python": {"kernel", TEXT, "plugin/common"},
    "plugin/job": {"kernel", "occt_adapter", "plugin/common"},
    "plugin/cli": {"kernel", "occt_adapter", "plugin/common", "plugin/job"},
    "plugin/draw": {"kernel", "occt_adapter", "plugin/common", "plugin/job"},
}

# The folders of kernel/src from the lowest up, with their public headers. Each may use only those before it.
FOLDERS = {
    "core": "point error text unit runtime curve_options curve cleaning_report drawing",
    "spline": "",
    "analysis": "analysis energy",
    "nurbs": "nurbs",
    "shape": "",
    "family": "basis",
    "construct": "conics",
    "edit": "edit join",
    "fit": "fit",
    "measured": "measured",
    "outline": "outline",
    "drawn": "",
    "surface": "surface sheet",
    "skin": "sweep",
    "cloud": "cloud",
    "loft": "loft",
    "model": "point_set placement model edge_fit",
    "body": "body solids",
    "draft": "draft",
    "store": "serialize",
}
RANK = {folder: rank for rank, folder in enumerate(FOLDERS)}
HEADER_RANK = {header: RANK[folder] for folder, headers in FOLDERS.items() for header in headers.split()}
HEADER_RANK["shapespline"] = len(FOLDERS)


def sources(folder):
    found = sorted(folder.rglob("*.[ch]pp"))
    assert found, f"{folder} has no C++"
    return found


def part_of(path):
    if path.is_relative_to(ROOT / TEXT):
        return TEXT
    top, second = path.relative_to(ROOT).parts[:2]
    return f"{top}/{second}" if top == "plugin" else top


def includes(path):
    """The project's own files that `path` includes."""
    own = ROOT / part_of(path)
    roots = [path.parent, own / "src", own, *(ROOT / part / "include" for part in PARTS), ROOT / "plugin"]

    for bracket, name in re.findall(r'^\s*#\s*include\s*(["<])(.+?)[">]', path.read_text(), re.MULTILINE):
        # The one header of plugin/common that our front ends see and users do not.
        shared = [ROOT / "plugin/common/src"] if name == "options/request.hpp" else []
        shared += [KERNEL / "src"] if name in LENT.get(part_of(path), ()) else []
        shared += [ROOT / "occt_adapter/src"] if name.startswith("text/") else []
        found = next(((root / name).resolve() for root in roots + shared if (root / name).is_file()), None)
        assert found or bracket == "<", f"{path} includes {name}, which is in no part that it can see"
        if found:
            yield found


def edges(folder):
    return [(path, target) for path in sources(folder) for target in includes(path)]


def named(path, target):
    return f"{path.relative_to(ROOT)} -> {target.relative_to(ROOT)}"


def test_every_part_is_listed():
    files = [path for top in ("kernel", "occt_adapter", "plugin") for path in sources(ROOT / top)]
    assert {part_of(path) for path in files} == set(PARTS)


@pytest.mark.parametrize("part", PARTS)
def test_a_part_includes_only_the_parts_below_it(part):
    assert [named(*edge) for edge in edges(ROOT / part) if part_of(edge[1]) not in {part, *PARTS[part]}] == []


def test_the_text_of_files_needs_nothing_of_occt():
    assert [path.name for path in sources(ROOT / TEXT) if ".hxx>" in path.read_text()] == []


def kernel_rank(path):
    top, folder = path.relative_to(KERNEL).parts[:2]
    ranks, name = (RANK, folder) if top == "src" else (HEADER_RANK, path.stem)
    assert name in ranks, f"give {path} its place in FOLDERS"
    return ranks[name]


def test_a_kernel_folder_includes_only_the_folders_below_it():
    assert [named(path, target) for path, target in edges(KERNEL) if kernel_rank(target) > kernel_rank(path)] == []


def test_a_kernel_folder_calls_only_the_folders_below_it(call):
    """A low header can declare what a high folder defines, as curve.hpp does `curve`. Only the symbols show that."""
    listing = call("nm", "--print-file-name", "--demangle", ROOT / "build/lib/libshapespline_kernel.a")
    # An object is a whole folder, or one source that is compiled alone.
    folder_of = {path.name: path.relative_to(KERNEL / "src").parts[0] for path in sources(KERNEL / "src")}
    folder_of |= {f"all_{folder}.cpp": folder for folder in FOLDERS}
    rows = re.findall(r"\.a:(\S+)\.o:[0-9a-f ]+ ([TDRBU]) (.+)", listing)
    home = {symbol: folder_of[unit] for unit, kind, symbol in rows if kind != "U"}
    calls = [(folder_of[unit], home[symbol], symbol) for unit, kind, symbol in rows if kind == "U" and symbol in home]
    assert ("construct", "core") in {(caller, callee) for caller, callee, _ in calls}
    assert [(caller, callee, symbol) for caller, callee, symbol in calls if RANK[callee] > RANK[caller]] == []


def test_no_two_kernel_headers_define_the_same_type():
    """The linker would silently take the methods and containers of one for those of the other."""
    names = []
    for path in (KERNEL / "src").rglob("*.hpp"):
        text = path.read_text()
        space = re.findall(r"^namespace (\S+) \{", text, re.MULTILINE)[-1].split("::")[-1]
        names += [(space, name) for name in re.findall(r"^(?:struct|class) (\w+) [{:]", text, re.MULTILINE)]
    assert names
    assert {name for name in names if names.count(name) > 1} == set()


FAMILY = r"(?:\w+::)*Family::\w+"
FAMILY_COMPARISON = re.compile(rf"(?:[=!<>]=|\s[<>]|\bcase)\s*{FAMILY}|{FAMILY}\s*(?:[=!<>]=|[<>]\s)")


@pytest.mark.parametrize(
    ("code", "compares"),
    [
        ("if (o.family == Family::eh)", True),
        ("shapespline::Family::eh != curve.family()", True),
        ("case Family::alpha_b:", True),
        ("family > Family::eh", True),
        ("options.family = Family::eh;", False),
        ("chosen<Family>(options).value_or(Family::eh)", False),
    ],
)
def test_a_comparison_of_families_is_recognised(code, compares):
    assert bool(FAMILY_COMPARISON.search(code)) == compares


@pytest.mark.parametrize("part", PARTS)
def test_only_its_own_folder_asks_which_family_it_is(part):
    others = [path for path in sources(ROOT / part) if path.parent != KERNEL / "src/family"]
    found = {(path.name, text) for path in others for text in FAMILY_COMPARISON.findall(path.read_text())}
    assert found == set()


def imports(folder, package):
    """For each module, those of the same package that it imports: at the top, in a function, or only for types."""
    files = {
        ".".join((package, *path.relative_to(folder).with_suffix("").parts)).removesuffix(".__init__"): path
        for path in [*folder.rglob("*.pyi"), *folder.rglob("*.py")]
    }
    graph = {module: set() for module in files}
    for module, path in files.items():
        if path.suffix == ".pyi":  # it stands for a compiled module, and is never run
            continue
        parents = module.split(".") if path.stem == "__init__" else module.split(".")[:-1]
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                graph[module] |= {alias.name for alias in node.names} & files.keys()
            elif isinstance(node, ast.ImportFrom):
                start = parents[: len(parents) + 1 - node.level] if node.level else []
                source = ".".join([*start, *filter(None, [node.module])])
                names = [f"{source}.{alias.name}" for alias in node.names]
                graph[module] |= {name if name in files else source for name in names} & files.keys()
    assert any(graph.values())
    return graph


@pytest.mark.parametrize(("folder", "package"), [(PACKAGE, "shapespline"), (WORKBENCH, "freecad.shapespline")])
def test_python_modules_import_in_no_circle(folder, package):
    graph = imports(folder, package)
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(graph)  # a circle raises, with its members


def test_the_workbench_needs_no_window_outside_gui():
    def is_gui(module):
        return module.split(".")[2:3] in (["gui"], ["init_gui"])  # FreeCAD loads init_gui only with a window

    graph = imports(WORKBENCH, "freecad.shapespline")
    assert any(map(is_gui, graph))
    assert [(module, used) for module in graph if not is_gui(module) for used in graph[module] if is_gui(used)] == []
