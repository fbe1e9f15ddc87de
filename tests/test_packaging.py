"""The wheel holds all that the command needs."""

import ast
import re
import sys
from pathlib import Path

import tomllib

ROOT = Path(__file__).parents[1]
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
SETUP = PYPROJECT["tool"]["setuptools"]


def files_under(*folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*"))
    return {path for path in paths if path.is_file() and "__pycache__" not in path.parts}


def test_every_package_is_listed():
    modules = [path for path in files_under("commands", "engine") if path.suffix == ".py"]
    packages = {".".join(["moorcheck", *path.parent.relative_to(ROOT).parts]) for path in modules}
    assert set(SETUP["packages"]) == {"moorcheck", *packages}


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_the_declared_libraries_are_those_that_are_imported():
    modules = [path for path in files_under("commands", "engine") if path.suffix == ".py"]
    imported = {name for path in modules for name in imported_packages(path)}
    declared = {re.split("[<>=]", line)[0] for line in PYPROJECT["project"]["dependencies"]}
    # osgeo comes with QGIS. Without it, pyogrio and rasterio do its work.
    assert imported - sys.stdlib_module_names - {"osgeo"} == declared


def test_every_data_file_is_listed():
    listed = {path for pattern in SETUP["package-data"]["moorcheck"] for path in ROOT.glob(pattern)}
    needed = {path for path in files_under("engine", "i18n", "styles") if path.suffix != ".py"}
    assert {*needed, *ROOT.glob("sample_data/*.gpkg")} - listed == set()


def test_the_plugin_and_the_package_have_one_version():
    from moorcheck import __version__

    assert f"\nversion={__version__}\n" in (ROOT / "metadata.txt").read_text(encoding="utf-8")
