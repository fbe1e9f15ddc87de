"""The wheel holds all that the command needs."""

from pathlib import Path

import tomllib

ROOT = Path(__file__).parents[1]
SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]


def files_under(*folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*"))
    return {path for path in paths if path.is_file() and "__pycache__" not in path.parts}


def test_every_package_is_listed():
    modules = [path for path in files_under("commands", "engine") if path.suffix == ".py"]
    packages = {".".join(["moorcheck", *path.parent.relative_to(ROOT).parts]) for path in modules}
    assert set(SETUP["packages"]) == {"moorcheck", *packages}


def test_every_data_file_is_listed():
    listed = {path for pattern in SETUP["package-data"]["moorcheck"] for path in ROOT.glob(pattern)}
    needed = {path for path in files_under("engine", "i18n", "styles") if path.suffix != ".py"}
    assert {*needed, *ROOT.glob("sample_data/*.gpkg")} - listed == set()


def test_the_plugin_and_the_package_have_one_version():
    from moorcheck import __version__

    assert f"\nversion={__version__}\n" in (ROOT / "metadata.txt").read_text(encoding="utf-8")
