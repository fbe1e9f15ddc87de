"""Surveyed positions, and the chains that are cut to suit them."""

import numpy as np
import pytest

from moorcheck.api import MoorCheckError, read_plan
from moorcheck.cli import main
from moorcheck.engine.design.as_laid import size_as_laid
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.files.read_positions import read_positions
from moorcheck.engine.plan.values import read_values
from moorcheck.tests import plans


def place(plan, name):
    anchors = plan.layer("anchors")
    return np.array(anchors.geometries[anchors.names.index(name)].coords[0])


def local(plan, name):
    return np.array(plan.shapes["anchors"][plan.layer("anchors").names.index(name)].coords[0])


@pytest.fixture
def row():
    """Three blocks on a ground chain 41 m long."""
    drawing = plans.ground_row(berths_at=(5,), blocks_at=(-20, 0, 20))
    return plans.edit(drawing, "chains", "G", length_m=41.0)


def test_the_command_moves_and_locks_a_block_and_its_chain_keeps_its_slack(tmp_path):
    drawing = plans.pontoon(plans.blank())
    for _, cells in drawing.features["chains"]:
        cells["length_m"] = 15.2
    plan = drawing.plan()
    source, survey, out = (str(tmp_path / n) for n in ("plan.gpkg", "laid.csv", "out.gpkg"))
    write_geopackage(source, plan, drawing.settings())
    top = np.array(plan.layer("chains").geometries[0].coords[-1])
    laid = place(plan, "P1") + 0.5 * (place(plan, "P1") - top) / np.hypot(10, 10)
    (tmp_path / "laid.csv").write_text(f"name,east,north\np1,{laid[0]},{laid[1]}\n")

    assert main(["size", source, "--surveyed", survey, "-o", out]) == 0

    after = read_plan(out)
    anchors, chains = (read_values(after.layer(role)).cells for role in ("anchors", "chains"))
    assert place(after, "P1") == pytest.approx(laid, abs=1e-3)
    assert after.layer("chains").geometries[0].coords[0] == pytest.approx(tuple(laid), abs=1e-3)
    assert [bool(locked) for locked in anchors["locked"]] == [True, False, False, False]
    assert anchors["mass_t"] == [10] * 4
    # In 4 m of water, its top could be 14.66 m from the block, and now 0.5 m further.
    assert chains["length_m"] == pytest.approx([np.hypot(15.164, 4), 15.2, 15.2, 15.2], abs=0.01)


def test_a_ground_chain_follows_each_of_its_blocks_and_keeps_its_sag(row):
    plan = row.plan()
    positions = {"A0": local(plan, "A0") + (0, 1), "A20": local(plan, "A20") + (2, 0)}

    proposal = size_as_laid(plan, row.settings(), positions=positions)

    vertices = np.array(proposal.plan.shapes["chains"][0].coords)
    assert vertices == pytest.approx(np.array([local(plan, "A-20"), *positions.values()]), abs=1e-3)
    length = 41 / 40 * (np.hypot(20, 1) + np.hypot(22, 1))
    assert proposal.edits.changed["chains"][0]["length_m"] == pytest.approx(length, abs=0.01)
    assert "A-20: not in the survey" in proposal.notes[0].text


def test_chains_are_sized_again_where_a_laid_block_would_fail(pontoon):
    """One chain is so short that it takes the whole load, and lifts its block."""
    for _, cells in pontoon.features["anchors"]:
        cells["mass_t"] = 8
    for _, cells in pontoon.features["chains"]:
        cells["length_m"] = 17.0
    pontoon.features["chains"][0][1]["length_m"] = 15.5
    pontoon.values["wind.speed"] = 28
    plan = pontoon.plan()
    positions = {name: local(plan, name) for name in plan.layer("anchors").names}

    proposal = size_as_laid(plan, pontoon.settings(), positions=positions)

    assert not proposal.before.all_pass
    assert proposal.results.all_pass
    assert all(cells == {"locked": True} for cells in proposal.edits.changed["anchors"].values())


@pytest.mark.parametrize(
    "text",
    [
        "Name,East,North\nA0,{e:.3f},{n:.3f}\nA20,,\n",
        "\ufeffRilievo\r\nCorpo morto;Nord [m];Est [m];Quota\r\n A0 ;{ni};{ei};-4,1\r\n\r\n",
        "lat\tlon\tname\n{lat:.9f}\t{lon:.9f}\tA0\n",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(row, tmp_path, text):
    plan, path = row.plan(), tmp_path / "laid.csv"
    east, north = place(plan, "A0")
    lon, lat = plan.frame.from_local("EPSG:4326", local(plan, "A0")[None])[0]
    ei, ni = (f"{value:.3f}".replace(".", ",") for value in (east, north))
    path.write_bytes(text.format(e=east, n=north, ei=ei, ni=ni, lon=lon, lat=lat).encode())

    assert read_positions(path, plan) == {"A0": pytest.approx(local(plan, "A0"), abs=2e-3)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A0,{e},{n}\n", "needs a row of headings"),
        ("name,x,y\nA0,{e},soon\n", "Line 2 of laid.csv"),
        ("name,x,y\nA0,{e},{n}\nA0,{e},{n}\n", "Line 3 of laid.csv"),
        ("name,x,y\nA7,{e},{n}\n", "A7: each surveyed position must have the name of just one"),
        ("name,x,y\nA20,{e},{n}\n", "A20: surveyed more than 10 m"),
        ("name,x,y\nA0,{n},{e}\n", "A0: surveyed more than 10 m"),
    ],
)
def test_a_doubtful_table_is_refused(row, tmp_path, text, message):
    plan, path = row.plan(), tmp_path / "laid.csv"
    path.write_text(text.format(**dict(zip("en", place(plan, "A0")))))

    with pytest.raises(MoorCheckError, match=message):
        size_as_laid(plan, row.settings(), positions=read_positions(path, plan))
