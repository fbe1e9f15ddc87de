"""A register of swing moorings, laid out and verified."""

import json

import numpy as np
import pytest
from pyproj import Geod

from moorcheck.api import MoorCheckError, read_plan, read_settings, verify
from moorcheck.engine.design.layout import lay_out
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.plan.schema import ROLES
from moorcheck.tests.plans import by_name, check

WIND = {"wind.source": "uniform", "wind.speed": 20, "wind.step": 90}
MOORING = {"mass_t": "2 tonne", "loa": 9, "depth_m": 5, "chain_mm": 16, "chain_m": 20}
EARTH = Geod(ellps="WGS84")


def laid_out(folder, *moorings):
    """Each is a longitude, a latitude, and its cells."""
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [longitude, latitude]},
            "properties": {**MOORING, "name": f"M{number}", **cells},
        }
        for number, (longitude, latitude, cells) in enumerate(moorings, 1)
    ]
    path = folder / "anchors.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    plan = read_plan(path)
    return lay_out(plan, read_settings(plan, WIND))


@pytest.mark.parametrize(
    ("text", "kilograms"),
    [
        ("2 tonne", 2000),
        ("1,500 kg", 1500),
        ("1.500 Kg", 1500),
        ("1 500kg", 1500),
        ("1,5 t", 1500),
        ("750kgs", 750),
        ("1,000 lb", 453.59237),
    ],
)
def test_a_weight_is_read_in_its_own_unit(text, kilograms):
    assert ROLES["anchors"].field("mass_kg").parse(text) == pytest.approx(kilograms)
    assert ROLES["anchors"].field("mass_t").parse(text) == pytest.approx(kilograms / 1000)


@pytest.mark.parametrize("text", ["2 x 500 kg", "2 ton", "train wheel", "1-2 t"])
def test_a_doubtful_weight_is_not_guessed(text):
    with pytest.raises(MoorCheckError, match="not a number"):
        ROLES["anchors"].field("mass_t").parse(text)


def test_each_mooring_gets_a_verdict_and_a_circle_on_its_own_depth(tmp_path):
    proposal = laid_out(
        tmp_path,
        (174.800, -36.8, {}),
        (174.802, -36.8, {"mass_t": "100 kg"}),
        (174.804, -36.8, {"depth_m": 0.6}),
        (174.806, -36.8, {"mass_t": "train wheel"}),
        (174.808, -36.8, {"loa": None}),
    )

    results = proposal.results
    anchors = by_name(results, "anchors")
    assert anchors["r_status"][["M1", "M2", "M4"]].tolist() == ["pass", "fail", "unchecked"]
    assert "train wheel" in anchors["r_note"]["M4"]
    assert by_name(results, "berths")["r_status"][["M1", "M3"]].tolist() == ["pass", "fail"]
    assert by_name(results, "buoys")["r_status"]["M1"] == "pass"
    assert check(results, "M1", "depth")["capacity"] == 5
    assert len(results.outputs["swing_circles"]) == 4
    assert "Moorings M5 get no buoy" in " ".join(note.text for note in proposal.notes)
    assert not lay_out(proposal.plan, results.settings).edits.roles


def test_harbours_far_apart_and_across_180_degrees_give_the_same_results(tmp_path):
    places = [(174.8, -36.8), (168.3, -46.6), (179.9998, -16.8), (-176.5, -43.9)]
    pairs = [(place, EARTH.fwd(*place, 90, 70)[:2]) for place in places]
    proposal = laid_out(tmp_path, *((*place, {}) for pair in pairs for place in pair))
    write_geopackage(tmp_path / "laid.gpkg", proposal.plan, proposal.results.settings)
    plan = read_plan(tmp_path / "laid.gpkg")

    results = verify(plan, read_settings(plan))

    assert results.all_pass
    position = results.analysis.situation.marina.blocks.position
    assert position[1::2] - position[::2] == pytest.approx(np.tile([70, 0], (4, 1)), abs=0.01)
    assert np.ptp(results.features["anchors"]["r_sf"].to_numpy()) < 1e-3
    back = plan.frame.from_local("EPSG:4326", position[::2])
    assert back == pytest.approx(np.array(places), abs=1e-8)
