import json
import shutil

import pytest

from moorcheck.cli import main
from moorcheck.engine.samples import SAMPLES

FIRST_JOB, NEXT_JOB = (str(SAMPLES[name].path) for name in ("pallanza", "buoy_field"))


def verified(capsys, *arguments):
    assert main(["verify", *arguments, "--set", "wind.step=45", "--json"]) in (0, 1)
    return json.loads(capsys.readouterr().out)


def test_a_saved_basis_brings_its_method_to_the_next_job_and_leaves_its_site(tmp_path, capsys):
    basis = str(tmp_path / "studio.txt")
    changes = ["--set", "block.required=4", "--set", "wind.zone=1", "--set", "wind.category=v"]
    verified(capsys, FIRST_JOB, *changes, "--save-basis", basis)
    before, after = (
        verified(capsys, NEXT_JOB),
        verified(capsys, NEXT_JOB, "--set", f"basis={basis}"),
    )

    assert (before["status"], after["status"]) == ("pass", "fail")
    assert {row["required"] for row in after["checks"] if row["check"] == "sliding"} == {4}
    assert after["settings"]["block.load_factor"] == 1.3  # from the first job's own basis
    assert not {"water.density", "wind.zone", "wind.category"} & set(after["settings"])


@pytest.mark.parametrize("target", ["plan.gpkg", "out.gpkg"])
def test_a_basis_never_replaces_the_plan_or_the_result(tmp_path, capsys, target):
    plan = shutil.copy(SAMPLES["brindisi"].path, tmp_path / "plan.gpkg")
    output = ["-o", str(tmp_path / "out.gpkg")]
    assert main(["verify", str(plan), *output, "--save-basis", str(tmp_path / target)]) == 2
    assert "Choose another name" in capsys.readouterr().err
    assert (tmp_path / target).read_bytes().startswith(b"SQLite")
