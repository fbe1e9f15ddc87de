import errno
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
    assert len(list(tmp_path.iterdir())) == 2
    write_text(tmp_path / "next.txt")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["next.txt", "out.txt"]


def write_text(path):
    with atomic_file(path) as draft:
        draft.write_text("whole")


def test_the_draft_of_a_run_that_is_still_writing_is_left_alone(tmp_path):
    script = (
        "import sys\n"
        "from moorcheck.engine.files.atomic import atomic_file\n"
        "with atomic_file(sys.argv[1]) as draft:\n"
        "    draft.touch()\n"
    )
    with atomic_file(tmp_path / "slow.txt") as draft:
        draft.write_text("slow")
        write_text(tmp_path / "same process.txt")
        subprocess.run([sys.executable, "-c", script, tmp_path / "another.txt"], check=True)
    assert (tmp_path / "slow.txt").read_text() == "slow"


def test_a_folder_with_no_lock_is_removed_when_old_and_gives_back_the_earlier_export(tmp_path):
    old, fresh, mine = (tmp_path / f".moorcheck-{name}" for name in ("a" * 8, "b" * 8, "notes"))
    for folder in (old / "export.previous", fresh, mine):
        folder.mkdir(parents=True)
    for folder in (old, mine):
        os.utime(folder, (0, 0))
    write_text(tmp_path / "out.txt")
    assert set(tmp_path.iterdir()) == {fresh, mine, tmp_path / "export", tmp_path / "out.txt"}


def test_drafts_are_made_in_an_ordinary_folder(tmp_path):
    """Windows turns the mode 0o700 into an access list that the files keep when they are moved."""
    (tmp_path / "ordinary").mkdir()
    with atomic_file(tmp_path / "out.txt") as draft:
        draft.touch()
        assert draft.parent.stat().st_mode == (tmp_path / "ordinary").stat().st_mode


@pytest.mark.parametrize(
    ("cause", "told"),
    [
        (OSError(errno.ENOSPC, "Spazio esaurito"), "because the disk is full"),
        (OSError("sqlite3_exec(CREATE TABLE x) failed: database or disk is full"), "disk is full."),
        (OSError("sqlite3_exec(CREATE TABLE x) failed: disk I/O error"), "was: disk I/O error."),
    ],
)
def test_a_failed_write_is_told_without_sql(tmp_path, cause, told):
    with pytest.raises(MoorCheckError, match=told) as refusal, atomic_file(tmp_path / "out.gpkg"):
        raise cause
    assert "CREATE" not in str(refusal.value)


def test_geopackage_that_is_open_elsewhere_is_refused(tmp_path):
    (tmp_path / "out.gpkg-wal").touch()
    with pytest.raises(MoorCheckError, match="is open"):
        atomic_file(tmp_path / "out.gpkg").__enter__()


def test_folder_replaces_an_earlier_export_but_not_the_users_files(tmp_path):
    folder = tmp_path / "export"
    for name in ("old.csv", "new.csv"):
        with atomic_folder(folder) as draft:
            (draft / name).touch()
        (folder / f"._{name}").touch()  # as macOS leaves on a network drive
    assert [file.name for file in folder.glob("[!.]*.csv")] == ["new.csv"]
    (folder / "letter.doc").touch()
    with pytest.raises(MoorCheckError, match="new or empty folder"):
        atomic_folder(folder).__enter__()
