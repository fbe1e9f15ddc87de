"""The zip, installed into an empty profile of the QGIS desktop and of qgis_process."""

import configparser
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from itertools import product
from pathlib import Path

import pytest
from qgis.PyQt.QtGui import QImage

import moorcheck
from moorcheck.scripts.build_zip import build_zip
from moorcheck.scripts.styles.symbols import FAILING
from moorcheck.tests.plugin.desktop import install, run, run_in_desktop

FOLDER = "moorcheck-main"  # as a download of the repository is named
SLOW_TO_IMPORT = {"numpy", "pandas", "scipy", "shapely", "pyproj", "geopandas", "matplotlib"}


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    with zipfile.ZipFile(build_zip(tmp_path_factory.mktemp("dist"))) as archive:
        yield archive


@pytest.fixture
def profiles(archive, tmp_path):
    return install(archive, tmp_path / "qgis", FOLDER)


def test_the_zip_is_one_plugin_without_tests(archive):
    names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {"moorcheck"}
    assert not [name for name in names if re.search(r"/tests?[/_]|__pycache__|/\.", name)]
    metadata = configparser.ConfigParser()
    metadata.read_string(archive.read("moorcheck/metadata.txt").decode())
    assert metadata["general"]["version"] == moorcheck.__version__
    assert {"moorcheck/LICENSE", f"moorcheck/{metadata['general']['icon']}"} <= set(names)


def test_the_zip_passes_bandit(archive, tmp_path):
    archive.extractall(tmp_path)
    command = [sys.executable, "-m", "bandit", "--quiet", "--recursive", str(tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_the_desktop_loads_it_lightly_and_verifies_the_sample(profiles):
    script, seen_file = Path(__file__).with_name("in_desktop.py"), profiles / "seen.json"
    run_in_desktop(script, profiles, PLUGIN_FOLDER=FOLDER, SEEN_FILE=str(seen_file))
    seen = json.loads(seen_file.read_text())
    assert "error" not in seen, seen["error"]
    assert seen["started"]
    assert not SLOW_TO_IMPORT & set(seen["imported"])
    assert f"{FOLDER}.engine.verify" not in seen["imported"]
    assert re.fullmatch(r"\d+ fail, 0 unchecked, \d+ pass\.", seen["message"])
    assert seen["statuses"] == ["fail", "pass"]
    assert {"verify", "wind"} <= set(seen["dialogs"])
    assert seen["unloaded"]
    assert not seen["left"]


def test_qgis_process_verifies_a_plan(profiles, plan_file, tmp_path):
    # Debian 12's wrapper passes a flag that the program refuses.
    program = (
        shutil.which("qgis_process.bin", path=Path(shutil.which("qgis")).parent) or "qgis_process"
    )
    run([program, "plugins", "enable", FOLDER], profiles)
    parameters = [f"PLAN={plan_file}", f"OUTPUT={tmp_path / 'out.gpkg'}", "SETTINGS=water.high=0.2"]
    printed = run([program, "--json", "run", "moorcheck:verify", "--", *parameters], profiles)
    results = json.loads(printed[printed.index("{") :])["results"]
    assert (results["FAILED"], results["PASSED"]) == (1, 10)
    assert (tmp_path / "out.gpkg").exists()


def test_the_demo_leaves_a_geopackage_a_project_and_a_map(tmp_path):
    command = [sys.executable, "-m", "moorcheck.scripts.demo", str(tmp_path)]
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Failing, worst first" in done.stdout
    assert {".gpkg", ".qgz", ".png"} <= {file.suffix for file in tmp_path.iterdir()}
    picture = QImage(str(next(tmp_path.glob("*.png"))))
    pixels = product(range(0, picture.width(), 6), range(0, picture.height(), 6))
    assert FAILING.colour in {picture.pixelColor(x, y).name() for x, y in pixels}
