import sqlite3
from contextlib import closing
from pathlib import PurePosixPath, PureWindowsPath

import geopandas
import pytest
from shapely.geometry import Point

from moorcheck.cli import main
from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.atomic import atomic_folder
from moorcheck.engine.files.geopackage import sqlite_uri
from moorcheck.engine.files.plans.read_plan import read_plan

SITE = ["--set", "wind.source=uniform", "--set", "wind.speed=15", "--set", "depth.constant=5"]


def execute(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


@pytest.fixture
def saved(drawings):
    path = drawings.folder / "saved.gpkg"
    assert main(["verify", str(drawings.plan()), *SITE, "-o", str(path)]) == 0
    return path


@pytest.mark.parametrize(
    "verb",
    [
        "verify -o",
        "verify --save-basis",
        "layout -o",
        "size -o",
        "reserve -o",
        "export --format gpkg -o",
    ],
)
def test_an_unrelated_geopackage_is_refused_though_its_tables_have_our_names(
    drawings, capsys, verb
):
    path = drawings.folder / "survey.gpkg"
    for name in ("soundings", "settings"):
        geopandas.GeoDataFrame(geometry=[Point(0, 0)], crs=32633).to_file(path, layer=name)
    before = path.read_bytes()
    name, *options = verb.split()
    assert main([name, str(drawings.plan()), *SITE, *options, str(path)]) == 2
    assert "would be lost if it were replaced: settings, soundings." in capsys.readouterr().err
    assert path.read_bytes() == before


def test_a_plan_is_replaced_until_the_user_keeps_something_else_in_it(drawings, saved, capsys):
    again = ["verify", str(drawings.plan()), *SITE, "-o", str(saved)]
    execute(saved, "PRAGMA journal_mode = WAL")  # as QGIS leaves it
    assert main(again) == 0
    execute(saved, "CREATE TABLE qgis_projects (name TEXT)")  # GDAL does not list this one
    assert main(again) == 2
    assert "replaced: qgis_projects." in capsys.readouterr().err


def test_a_file_that_cannot_be_read_is_not_replaced(drawings, capsys):
    path = drawings.folder / "damaged.gpkg"
    path.write_text("not a database, but all that is left of one")
    assert main(["verify", str(drawings.plan()), *SITE, "-o", str(path)]) == 2
    assert "cannot be read" in capsys.readouterr().err


def test_a_table_added_to_the_geopackage_of_an_exported_folder_is_kept(saved, tmp_path):
    with atomic_folder(tmp_path / "set") as draft:
        saved.rename(draft / "plan.gpkg")
    execute(tmp_path / "set" / "plan.gpkg", "CREATE TABLE as_built (name TEXT)")
    with pytest.raises(MoorCheckError, match="as_built"):
        atomic_folder(tmp_path / "set").__enter__()


def test_reading_a_plan_leaves_nothing_beside_it(saved):
    execute(saved, "PRAGMA journal_mode = WAL")
    read_plan(saved)
    assert [path.name for path in saved.parent.glob("saved*")] == ["saved.gpkg"]


# From sqlite.org/uri.html: the host is empty, and a drive letter follows a slash.
@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"C:\Porti\n#1 50%.gpkg"), "file:///C:/Porti/n%231%2050%25.gpkg"),
        (PureWindowsPath(r"\\nas\lavori\a.gpkg"), "file:////nas/lavori/a.gpkg"),
        (PureWindowsPath(r"\\?\UNC\nas\lavori\a.gpkg"), "file:////nas/lavori/a.gpkg"),
        (PureWindowsPath(r"\\?\C:\a.gpkg"), "file:///C:/a.gpkg"),
        (PurePosixPath("/Volumes/città?/a.gpkg"), "file:///Volumes/citt%C3%A0%3F/a.gpkg"),
    ],
)
def test_paths_of_every_system_as_sqlite_spells_them(path, uri):
    assert sqlite_uri(path) == uri


def test_sqlite_opens_a_network_path(tmp_path):
    """Where two leading slashes mean the root, a share's path can name a real file."""
    path = tmp_path / "città #1 50%.gpkg"
    execute(path, "CREATE TABLE found (name TEXT)")
    share = PureWindowsPath(f"/{path}")
    assert share.drive.startswith("\\\\")
    with pytest.raises(sqlite3.OperationalError, match="invalid uri authority"):
        sqlite3.connect(share.as_uri(), uri=True)
    with closing(sqlite3.connect(f"{sqlite_uri(share)}?mode=ro", uri=True)) as database:
        assert database.execute("SELECT name FROM sqlite_master").fetchall() == [("found",)]
