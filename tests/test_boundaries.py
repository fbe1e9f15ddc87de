"""Data flows one way, and each library stays on its own side."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = ("engine", "commands", "plugin", "sample_data", "scripts")
SOURCES = [*ROOT.glob("*.py"), *(p for folder in FOLDERS for p in (ROOT / folder).rglob("*.py"))]

# Each part of the engine may import those before it, and the shared modules at its top.
FLOW = (
    *("plan", "site", "marina", "network", "mechanics", "checks", "analysis", "results"),
    *("verify", "construction", "design", "report", "files", "doors"),
)
QT = {"qgis", "PyQt5", "PyQt6", "processing", "sip"}
FILE_LIBRARIES = {"pyproj", "geopandas", "rasterio", "fiona", "pyogrio"}
MOST_LINES = 400
MOST_DOORS = 7


def module_name(path):
    return ".".join(["moorcheck", *path.relative_to(ROOT).with_suffix("").parts])


def imports(path):
    package = module_name(path).rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def edges():
    """Pairs of importer and imported, each split at its dots."""
    return [(module_name(p).split("."), name.split(".")) for p in SOURCES for name in imports(p)]


def stage(parts):
    return FLOW.index(parts[2]) if parts[2] in FLOW else -1


def test_the_engine_imports_only_what_lies_before_it(edges):
    inner = [(a, b) for a, b in edges if a[1] == "engine" and b[0] == "moorcheck"]
    assert len(inner) > 100
    assert [(a, b) for a, b in inner if b[1] not in ("engine", "__version__")] == []
    assert [(a, b) for a, b in inner if b[1] == "engine" and stage(b) > stage(a)] == []


def test_the_plugin_enters_the_engine_by_its_doors_and_uses_all_that_they_offer(edges):
    taken = {tuple(b[2:]) for a, b in edges if a[1] == "plugin" and b[1:2] == ["engine"]}
    offered = {("doors", a[3], b[-1]) for a, b in edges if a[1:3] == ["engine", "doors"]}
    assert taken == offered
    assert len({door for _, door, _ in offered}) <= MOST_DOORS


def test_each_door_loads_only_the_libraries_that_it_names():
    steps = [
        ("basics", "numpy pandas"),
        ("plans, results, design, exports", "pyproj matplotlib openpyxl rasterio"),
        ("importing", "matplotlib openpyxl rasterio"),
    ]
    script = "import sys\n" + "".join(
        f"from moorcheck.engine.doors import {doors}\n"
        f"print(*set({libraries.split()}) & set(sys.modules))\n"
        for doors, libraries in steps
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []


def test_only_the_plugin_and_its_scripts_import_qgis(edges):
    assert {a[1] for a, b in edges if b[0] in QT} <= {"plugin", "scripts"}


def test_qt_comes_through_qgis(edges):
    assert [a for a, b in edges if b[0] in ("PyQt5", "PyQt6")] == []


def test_pyproj_and_the_file_libraries_stay_in_the_files_adapter(edges):
    users = {tuple(a[1:3]) for a, b in edges if b[0] in FILE_LIBRARIES and a[1] != "scripts"}
    assert users == {("engine", "files")}


def test_the_plugin_and_the_command_line_do_not_import_each_other(edges):
    crossings = {(a[1], b[1]) for a, b in edges if b[0] == "moorcheck"}
    assert not crossings & {("plugin", "commands"), ("plugin", "cli"), ("commands", "plugin")}


def test_no_modules_import_each_other_in_a_circle_even_for_their_types(edges):
    """The root is left out: it holds the version, and loads the plugin only when QGIS asks."""

    def named(parts):
        return ".".join(parts).removesuffix(".__init__")

    needs = {named([module_name(path)]): set() for path in SOURCES}
    del needs["moorcheck"]
    for importer, imported in edges:
        module = named(imported if named(imported) in needs else imported[:-1])
        if module in needs and module != named(importer):
            needs.get(named(importer), set()).add(module)
    assert len(list(TopologicalSorter(needs).static_order())) > 300  # a circle raises CycleError


def test_the_source_imports_itself_relatively_so_that_its_folder_can_have_any_name():
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
            if isinstance(node, ast.ImportFrom) and not node.level:
                assert not node.module.startswith("moorcheck"), path


def test_no_file_has_outgrown_its_job():
    lengths = {path: len(path.read_text(encoding="utf-8").splitlines()) for path in SOURCES}
    assert {path: count for path, count in lengths.items() if count > MOST_LINES} == {}
