"""The kernel and plugin/common assume neither POSIX nor GCC. `./run windows` shows it for MinGW, which forgives much
that MSVC does not; these checks and -Wpedantic look for the rest."""

import functools
import re

import pytest
from test_layers import ROOT, includes, sources

PARTS = [ROOT / "kernel", ROOT / "plugin/common"]
FILES = [path for part in PARTS for path in sources(part)]
SYSTEM = {ROOT / "plugin/common/src/system" / name for name in ("posix.cpp", "windows.cpp")}

# The standard headers in use, each with a pattern for its names. Which header includes which differs between libraries.
STANDARD = {
    "algorithm": r"ranges::\w+|(all|any|none)_of|adjacent_find|clamp|copy\w*(?<!sign)|count(_if)?|equal|fill(_n)?"
    r"|find(_if\w*)?|(min|max|minmax)(_element)?|nth_element|reverse|rotate|(stable_)?sort|transform|unique|\w+_bound",
    "array": "array",
    "atomic": r"atomic|memory_order_\w+",
    "bit": "bit_cast|countr_one",
    "cerrno": "",
    "charconv": "(from|to)_chars|chars_format",
    "cmath": r"abs|a?(sin|cos|tan)|atan2|cbrt|ceil|copysign|exp\w?\d?|floor|fmod|hypot|is(finite|inf|nan)|lerp|l*round"
    r"|log\d*|pow|remainder|remquo|sqrt",
    "complex": "complex|polar",
    "cstddef": "",
    "cstdint": r"u?int\w+_t",
    "cstdio": "FILE|f(open|close|read|error)",
    "cstring": "mem(cpy|cmp|move|set)",
    "deque": "deque",
    "exception": r"exception_ptr|\w+_exception",
    "filesystem": "filesystem",
    "functional": r"function|c?ref|invoke|(less|greater)(_equal)?",
    "initializer_list": "",
    "iterator": "back_inserter|next|prev|reverse_iterator",
    "limits": "numeric_limits",
    "map": "(multi)?map",
    "memory": "(shared|unique)_ptr|make_(shared|unique)|to_address",
    "mutex": "call_once|once_flag|mutex|scoped_lock",
    "numbers": "numbers",
    "numeric": "accumulate|adjacent_difference|gcd|inner_product|iota|midpoint|partial_sum",
    "optional": "optional|nullopt",
    "random": r"mt19937\w*",
    "set": "set",
    "span": "span",
    "stdexcept": r"\w+_error",
    "string": "string|to_string",
    "string_view": "string_view",
    "system_error": "errc|error_code|generic_category",
    "tuple": "tuple|tie",
    "type_traits": r"is_\w+_v|remove_\w+_t|integral_constant|invoke_result_t",
    "utility": "exchange",
    "variant": "variant|visit|get_if|holds_alternative",
    "vector": "vector",
}
LIBRARIES = ("boost/", "Eigen/", "hwy/", "oneapi/", "muParser.h", "shapespline/")

# What is not the same on Windows, with an example of each.
UNPORTABLE = {
    "an extension of GCC": (r"\b__\w+|#\s*pragma\s+(?!once)|\b(typeof|asm|alloca)\b", "__builtin_expect(a, 0)"),
    "a name from POSIX": (r"\b(M_[A-Z0-9_]+|ssize_t|u_?int|strn?casecmp|strdup|sincos)\b", "2 * M_PI"),
    "long, which has 32 bits, or long double, which is double": (r"\blong\b|\b\d[\d.']*[uU]?[lL]\b", "1UL << 40"),
    "a path in the machine's code page": (r"\.(generic_)?string\(\)|\bfopen\b", "path.string()"),
    "random numbers that differ by library": (r"\w+_distribution\b|std::(ranges::)?(shuffle|sample)", "std::shuffle("),
    "the locale": (r"\b(is(alnum|alpha|digit|space)|to(lower|upper)|sto[df]|strto[df]|atof|\w*printf)\(", "stod(a)"),
}
# Users may include <windows.h> before our headers.
WINDOWS_MACROS = r"\b(min|max)\s*\(|\b(near|far|small|hyper|interface|pascal|cdecl)\b"


@functools.cache
def code(path):
    """Without comments and the text of literals."""
    literal = r"""R"\(.*?\)"|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])+'"""
    return re.sub(rf"//[^\n]*|/\*.*?\*/|{literal}", " ", path.read_text(encoding="utf-8"), flags=re.DOTALL)


def foreign_headers(path):
    return set(re.findall(r"^#include <(.+?)>", code(path), re.MULTILINE))


@functools.cache
def headers_seen(path):
    """Those that it includes itself, or through our own headers."""
    return foreign_headers(path).union(*map(headers_seen, includes(path)))


def missing_headers(path):
    names = set(re.findall(r"\bstd::((?:ranges::)?\w+)", code(path)))
    needed = {header for header, pattern in STANDARD.items() if any(re.fullmatch(pattern, name) for name in names)}
    return needed - headers_seen(path)


def test_only_the_files_for_one_system_include_its_headers():
    found = [(path.name, header) for path in set(FILES) - SYSTEM for header in foreign_headers(path) - STANDARD.keys()]
    assert found
    assert [(name, header) for name, header in found if not header.startswith(LIBRARIES)] == []


def test_each_file_includes_the_standard_headers_that_it_uses():
    assert {str(path.relative_to(ROOT)): missing for path in FILES if (missing := missing_headers(path))} == {}


@pytest.mark.parametrize("what", UNPORTABLE)
def test_nothing_differs_on_windows(what):
    pattern, example = UNPORTABLE[what]
    assert re.search(pattern, example)
    assert [(path.name, found[0]) for path in set(FILES) - SYSTEM for found in re.finditer(pattern, code(path))] == []


def test_public_headers_avoid_the_macros_of_windows():
    public = [path for part in PARTS for path in sources(part / "include")]
    assert [(path.name, found[0]) for path in public for found in re.finditer(WINDOWS_MACROS, code(path))] == []
