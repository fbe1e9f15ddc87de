"""The sample, built again by a crew that has only the exported tables for its moorings."""

import csv
from dataclasses import replace

import pandas as pd
from pytest import approx
from shapely.geometry import LineString, Point

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.files.exports.export import export
from moorcheck.engine.plan.layer import Layer
from moorcheck.engine.samples import SAMPLES


def rows(folder, name):
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def place(row):
    return float(row["East [m]"]), float(row["North [m]"])


def layer(plan, role, features):
    values, shapes = zip(*features)
    return Layer(role, role, pd.DataFrame(values), shapes, plan.crs)


def cast_blocks(folder):
    """From their sizes and density. Their listed mass is not read."""
    columns = {
        "length_m": "Length [m]",
        "width_m": "Width [m]",
        "height_m": "Height [m]",
        "density": "Density [kg/m³]",
        "embed_m": "Embedment [m]",
        "ring_m": "Ring above the bed [m]",
    }
    for row in rows(folder, "setting_out"):
        sizes = {field: float(row[heading]) for field, heading in columns.items()}
        yield {"name": row["Block"], **sizes}, Point(place(row))


def cut_chains(folder):
    blocks = {row["Block"]: place(row) for row in rows(folder, "setting_out")}
    fixings = {(row["Line"], row["On"]): place(row) for row in rows(folder, "attachments")}
    spans = rows(folder, "spans")
    for row in rows(folder, "cutting_list"):
        if row["Use"] == "Boat's line":
            continue
        name = row["Name"]
        own = [span for span in spans if span["Chain"] == name] or [row]
        stops = [own[0]["From"], *(span["To"] for span in own)]
        values = {"name": name, "family": row["Family"], "diam_mm": float(row["Diameter [mm]"])}
        values["length_m"] = sum(float(span["Length [m]"]) for span in own)
        yield values, LineString([fixings.get((name, stop)) or blocks[stop] for stop in stops])


def tie_up(plan, folder):
    """The berths, with the ropes and the slack of the table."""
    bow_lines = {row["Berth"]: row for row in rows(folder, "ropes") if "/L" in row["Name"]}
    berths = plan.layers["berths"]
    table = berths.attributes.copy()
    for field, heading in (
        ("rope_mm", "Diameter [mm]"),
        ("slack_m", "Slack [m]"),
        ("rope", "Family"),
    ):
        kept = table.get(field, [None] * len(table))
        table[field] = [
            bow_lines[name][heading] if name in bow_lines else old
            for name, old in zip(berths.names, kept)
        ]
    return replace(berths, attributes=table)


def test_the_tables_build_the_marina_that_was_checked(tmp_path):
    plan = read_plan(SAMPLES["anzio"].path)
    settings = read_settings(plan, {"wind.step": 90, "scenarios": "drawn"})
    designed, folder = verify(plan, settings), tmp_path / "tables"
    export("csv", folder, designed)

    site = plan.with_layer(layer(plan, "anchors", cast_blocks(folder)))
    site = site.with_layer(layer(plan, "chains", cut_chains(folder))).with_layer(
        tie_up(plan, folder)
    )
    built = verify(site, settings)

    assert built.counts() == designed.counts()
    for role, table in designed.features.items():
        assert list(built.features[role]["r_status"]) == list(table["r_status"])
        for field in {"r_util", "r_sf"} & set(table):
            assert list(built.features[role][field]) == approx(
                list(table[field]), rel=0.01, nan_ok=True
            )

    export("csv", tmp_path / "built", built)
    lengths = [
        [float(r["Length [m]"]) for r in rows(f, "ropes")] for f in (folder, tmp_path / "built")
    ]
    assert len(lengths[0]) > 1000
    assert lengths[1] == approx(lengths[0], abs=0.01)
