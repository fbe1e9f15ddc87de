import os
import subprocess
import sys

import pytest

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.files.atomic import atomic_file, atomic_folder


@pytest.mark.parametrize("target", ["plan.gpkg", "sub/../plan.gpkg", "soft.gpkg", "hard.gpkg", "."])
def test_input_is_never_written_onto(tmp_path, monkeypatch, target):
    monkeypatch.chdir(tmp_path)
    plan = tmp_path / "plan.gpkg"
    plan.write_text("plan")
    (tmp_path / "sub").mkdir()
    (tmp_path / "soft.gpkg").symlink_to(plan)
    os.link(plan, tmp_path / "hard.gpkg")
    with pytest.raises(MoorCheckError, match="would replace the input"):
        atomic_file(target, [plan]).__enter__()


def test_killed_write_keeps_the_previous_file(tmp_path):
    target = tmp_path / "out.txt"
    target.write_text("previous")
    script = (
        "import os, sys\n"
        "from moorcheck.engine.files.atomic import atomic_file\n"
        "with atomic_file(sys.argv[1]) as draft:\n"
        "    draft.write_text('half')\n"
        "    os._exit(9)\n"
    )
    assert subprocess.run([sys.executable, "-c", script, target]).returncode == 9
    assert target.read_text() == "previous"


def test_geopackage_that_is_open_elsewhere_is_refused(tmp_path):
    (tmp_path / "out.gpkg-wal").touch()
    with pytest.raises(MoorCheckError, match="is open"):
        atomic_file(tmp_path / "out.gpkg").__enter__()


def test_folder_replaces_an_earlier_export_but_not_the_users_files(tmp_path):
    folder = tmp_path / "export"
    for name in ("old.csv", "new.csv"):
        with atomic_folder(folder) as draft:
            (draft / name).touch()
    assert [file.name for file in folder.glob("*.csv")] == ["new.csv"]
    (folder / "letter.doc").touch()
    with pytest.raises(MoorCheckError, match="new or empty folder"):
        atomic_folder(folder).__enter__()
