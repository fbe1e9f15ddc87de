"""The crew's tables: their ends, their names, their hardware, and what they would build."""

import csv
import math

import pytest
from pytest import approx
from shapely.geometry import LineString, Point

from moorcheck.api import read_plan, read_settings
from moorcheck.engine.construction.names import named_plan
from moorcheck.engine.files.exports.export import export
from moorcheck.engine.results.fingerprint import fingerprint
from moorcheck.sample_data import brindisi
from moorcheck.tests import plans
from moorcheck.tests.plans import edit, run


@pytest.fixture
def tables(tmp_path):
    def tables(results):
        export("csv", tmp_path / "tables", results)
        return {
            path.stem: list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
            for path in (tmp_path / "tables").glob("*.csv")
        }

    return tables


def from_the_quay():
    """Ground chain G runs north from the quay, over two blocks."""
    drawing = plans.quay(plans.blank())
    for y in (10, 30):
        plans.block(drawing, f"A{y}", 0, y)
    plans.chain(drawing, "G", (0, 0), (0, 10), (0, 30), length_m=33)
    return drawing


def test_a_ground_chain_from_a_quay_names_that_end_and_places_it(tables):
    found = tables(run(from_the_quay()))
    ((cut,), (fixing,)) = found["cutting_list"], found["attachments"]
    assert (cut["From"], cut["To"], fixing["On"]) == ("Quay", "A30", "Quay")
    assert [(s["From"], s["To"]) for s in found["spans"]] == [("Quay", "A10"), ("A10", "A30")]
    lengths = [
        float(s[column]) for s in found["spans"] for column in ("Distance [m]", "Length [m]")
    ]
    assert lengths == approx([10, 11, 20, 22], abs=1e-3)
    places = [
        [float(r[c]) for c in ("East [m]", "North [m]")] for r in (fixing, found["setting_out"][0])
    ]
    assert math.dist(*places) == approx(10, abs=0.01)
    assert fixing["Greatest load [kN]"] == found["spans"][0]["Greatest tension [kN]"] != ""


def test_every_exported_name_is_unique(tables):
    drawing = plans.ground_row(berths_at=(5,), blocks_at=(0, 10, 20, 30))
    for (_, values), name in zip(drawing.features["anchors"], ("A", "A", None, " ")):
        values["name"] = name
    drawing.features["berths"][0][1]["name"] = "G"
    found = tables(run(drawing))
    blocks = [row["Block"] for row in found["setting_out"]]
    assert len(set(blocks)) == 4
    assert all(name.startswith("A-") for name in blocks)
    assert [row["From"] for row in found["spans"]] == blocks[:3]
    lines = [row["Name"] for row in found["cutting_list"]]
    assert len(set(lines)) == len(lines) == 2


def test_a_given_name_outlives_sorting_other_features_and_another_crs():
    def names(places, crs):
        drawing = plans.blank(crs=crs)
        for place in places:
            drawing.add("anchors", Point(place), mass_t=1)
        return dict(zip(places, named_plan(drawing.plan()).layer("anchors").names))

    first, second = (
        names([(0, 0), (9, 3)], "EPSG:32633"),
        names([(7, 50), (9, 3), (0, 0)], "EPSG:4326"),
    )
    assert first.items() <= second.items()


def test_hardware_of_the_listed_rating_passes_and_a_weaker_one_fails(tables):
    drawing = plans.swing_mooring(plans.pontoon(plans.blank()), "S", 80, 0)
    drawing.values["wind.speed"] = 40
    rows = tables(run(drawing))["hardware"]
    assert [row["Name"] for row in rows if row["Item"] == "Swivel"] == ["cS"]
    fields = {"Shackle": "shackle_kn", "Swivel": "swivel_kn", "Anchor's ring": "ring_kn"}

    def verdicts(less):
        for row in (row for row in rows if "/" not in row["Name"]):
            role = "anchors" if "ring" in row["Item"] else "chains"
            rating = float(row["Breaking load needed [kN]"]) - less
            drawing.features[role][plans.position(drawing, role, row["Name"])][1].update(
                {fields[row["Item"]]: rating}
            )
        checks = run(drawing).checks
        return set(checks.loc[checks["check"].isin(["hardware", "ring"]), "status"])

    assert (verdicts(0), verdicts(1)) == ({"pass"}, {"fail"})


def test_fittings_are_counted_and_a_fender_has_its_reaction(tables):
    drawing = edit(brindisi.draw(), "fittings", "FT1", react_kn=300)
    edit(drawing, "fittings", "FT2", stroke_m=0.4)
    found = tables(run(drawing, {"price.bollard": 500}))
    reactions = [float(row["Reaction on the quay [kN]"]) for row in found["fittings"][:2]]
    assert reactions == [300, approx(2 * 53.8 / 0.4)]
    bill = {row["Item"]: (row["Number"], row["Cost [€]"]) for row in found["quantities"]}
    assert (bill["Bollard 49.05 kN"], bill["Fender 53.8 kJ"]) == (("8", "4000.00"), ("26", ""))


def test_shapefiles_read_back_with_the_same_fingerprint(tmp_path):
    drawing = plans.small_marina(25)
    drawing.features["pontoons"].insert(
        1, (LineString([(100, 90), (120, 90)]), {"name": "Line", "kind": "fixed"})
    )
    edit(drawing, "anchors", "G1", mass_t=44 / 3)
    results = run(drawing, {"project.purpose": "Long. " * 90})
    export("shp", tmp_path / "shp", results)
    again = read_plan(tmp_path / "shp")
    code = fingerprint(results.plan, results.settings)
    assert fingerprint(again, read_settings(again)) == code
    assert (
        fingerprint(edit(drawing, "anchors", "G1", mass_t=14.667).plan(), results.settings) != code
    )


def test_a_boat_s_ropes_have_their_lengths_their_slack_and_their_loads(tables):
    drawing = edit(plans.on_lines(plans.lone_boat()), "berths", "B", slack_m=0.4, freeboard=1)
    results = run(drawing)
    found = tables(results)
    ropes = {row["Name"]: row for row in found["ropes"]}
    assert [ropes[name]["Made fast to"] for name in ("B/L", "B/D1", "B/D2")] == [
        "A",
        "Quay",
        "Quay",
    ]
    # The stem is 7.5 m short of the block, and 5 m above it.
    assert float(ropes["B/L"]["Length [m]"]) == approx(math.hypot(7.5, 5) + 0.4, abs=1e-3)
    assert [row["Slack [m]"] for row in ropes.values()] == ["0.40", "0.00", "0.00"]
    greatest = max(float(row["Greatest tension [kN]"]) for row in ropes.values())
    assert greatest == approx(plans.check(results, "B", "rope").demand, abs=0.06)
    assert [row["Line"] for row in found["attachments"]] == ["B/D1", "B/D2"]


def test_an_attachment_s_load_covers_the_scenarios(tables):
    def load(changes):
        drawing = plans.by_default(plans.pontoon(plans.blank()))
        return float(tables(run(drawing, changes))["attachments"][0]["Greatest load [kN]"])

    assert load({"scenarios": "broken"}) > 1.2 * load({"scenarios": "drawn"})
