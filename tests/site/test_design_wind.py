from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from moorcheck.engine.errors import MoorCheckError
from moorcheck.engine.plan.layer import Layer
from moorcheck.engine.plan.settings import Settings
from moorcheck.engine.site.design_wind import design_wind, return_period_of
from moorcheck.engine.site.station_wind import station_wind
from moorcheck.engine.site.wind_comparison import wind_comparison

COLUMNS = ["dir_from", "dir_to", "v_min", "v_max", "count"]
QUARTERS = [(315, 45, 0, 10, 5), (45, 135, 0, 20, 5), (135, 225, 0, 12, 5), (225, 315, 0, 8, 5)]
MAXIMA = [15.2, 17.9, 14.1, 20.0, 16.4, 15.8, 18.3, 14.9, 16.9, 17.2, 15.5, 19.1]


def table(role, rows, columns=None):
    return {role: Layer(role, role, pd.DataFrame(rows, columns=columns))}


def rose(rows):
    return table("wind_rose", rows, COLUMNS)


def record():
    peaks = table("wind_peaks", {"kind": "annual", "speed": MAXIMA})
    return {**rose(QUARTERS), **peaks, **table("wind_record", {"years": [12.0]})}


def wind(layers, **given):
    values = {
        f"wind.{key}": value for key, value in {"gust_factor": 1, "floor": 0, **given}.items()
    }
    return design_wind(layers, Settings(values))


def speed_from(result, direction):
    return result.speeds[result.directions == direction].item()


def said(result):
    return " ".join(note.text for note in result.notes)


def test_observed_is_the_top_occupied_class_times_the_gust_factor():
    result = design_wind(rose([*QUARTERS, (45, 135, 20, 30, 0)]), Settings({"wind.floor": 0}))
    assert result.directions.tolist() == list(range(0, 360, 5))
    assert speed_from(result, 90) == pytest.approx(25.2)
    assert speed_from(result, 0) == speed_from(result, 350) == pytest.approx(12.6)
    assert result.pressures.max() == pytest.approx(0.625 * 25.2**2)
    assert "unknown length" in result.description


def test_a_boundary_takes_the_windier_side():
    result = wind(rose(QUARTERS))
    assert [speed_from(result, d) for d in (45, 135, 225, 315)] == [20, 20, 12, 10]


@pytest.mark.parametrize(
    "north",
    [
        [(-45, 45, 0, 10, 5)],
        [(315, 405, 0, 10, 5)],
        [(315, 360, 0, 10, 2), (0, 45, 0, 6, 3)],
        [(315, 0, 0, 6, 2), (360, 45, 0, 10, 3)],
    ],
)
def test_every_spelling_of_north_is_one_sector(north):
    assert wind(rose(north + QUARTERS[1:])).speeds.tolist() == wind(rose(QUARTERS)).speeds.tolist()


def test_one_sector_may_be_the_whole_compass():
    result = wind(rose([(0, 360, 0, 18, 1)]))
    assert set(result.speeds) == {18}
    assert "says nothing" not in said(result)


def test_only_a_sector_between_swept_directions_adds_one():
    result = wind(rose([(4, 1, 0, 10, 9), (1, 4, 0, 30, 1)]))
    assert len(result.directions) == 73
    assert speed_from(result, 2.5) == 30


def test_a_gap_takes_the_strongest_wind_and_warns():
    result = wind(rose(QUARTERS[:3]))
    assert speed_from(result, 270) == 20
    assert "says nothing of 225° to 315°" in said(result)


def test_whole_degree_edges_leave_no_gap():
    result = wind(rose([(0, 179, 0, 10, 1), (180, 359, 0, 20, 1)]), step=0.5)
    assert speed_from(result, 179.5) == 10
    assert "says nothing" not in said(result)


def test_a_sector_counted_as_empty_has_no_wind_and_warns():
    result = wind(rose([*QUARTERS[:3], (225, 315, 0, 8, 0)]))
    assert speed_from(result, 270) == 0
    assert "no wind from 225° to 315°" in said(result)


def test_an_open_class_closes_one_width_up_unless_told():
    layers = rose([(0, 360, 14, 17, 9), (0, 360, 17, None, 1)])
    assert wind(layers).speeds.max() == 20
    assert "taken to end at 20 m/s" in said(wind(layers))
    assert wind(layers, top_speed=24).speeds.max() == 24
    with pytest.raises(MoorCheckError, match="begins at 17"):
        wind(layers, top_speed=16)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "holds no wind"),
        ([(0, 360, 0, 10, 0)], "holds no wind"),
        ([(0, 360, 0, 0, 7)], "holds no wind"),
        ([*QUARTERS, (45, 135, 20, 30, None)], "Row #4 .* no count"),
        ([*QUARTERS, (None, 135, 20, 30, 1)], "no dir_from"),
        ([*QUARTERS, (45, 135, None, 30, 1)], "no v_min"),
        ([*QUARTERS, (45, 135, 30, 3, 1)], "v_max below v_min"),
        ([*QUARTERS, (45, 135, 20, "strong", 1)], "not a number"),
        ([*QUARTERS, (45, 135, 20, 30, -1)], "must be from"),
        ([*QUARTERS, (90, 90, 20, 30, 1)], "no width"),
        ([(0, 360, 0, None, 1), (0, 360, 5, 8, 1)], "not the top class"),
        ([(0, 360, 17, None, 1)], "Set wind.top_speed"),
    ],
)
def test_a_damaged_rose_is_refused(rows, message):
    with pytest.raises(MoorCheckError, match=message):
        wind(rose(rows))


def test_missing_sources_are_refused():
    with pytest.raises(MoorCheckError, match="no wind rose"):
        wind({})
    with pytest.raises(MoorCheckError, match="wind.speed is not set"):
        wind({}, source="uniform")
    with pytest.raises(MoorCheckError, match="dated record"):
        wind(rose(QUARTERS), source="return_period")


def test_uniform_is_used_as_typed_and_warned_of_when_unused():
    assert set(wind({}, source="uniform", speed=25, gust_factor=1.5).speeds) == {25}
    assert "is observed: wind.speed" in said(wind(rose(QUARTERS), speed=35))


def test_acquamorta_basis_gives_75_decanewtons_and_lists_q20():
    result = design_wind({}, Settings({"basis": "acquamorta"}))
    assert result.pressures == pytest.approx(750)
    assert result.speeds == pytest.approx(1200**0.5)
    assert [(n.kind, "wind.q20" in n.text) for n in result.notes] == [("assumption", True)]


def test_other_speeds_keep_the_pressure_rule():
    result = wind({}, source="uniform", speed=10, pressure="tomasicchio").with_speeds([90], [27])
    assert result.directions.tolist() == [90]
    assert result.pressures == pytest.approx([447.2], abs=0.05)


def test_return_period_is_spread_by_each_sectors_maximum():
    result = wind(record(), source="return_period", gust_factor=1.26)
    precise = partial(optimize.fmin, xtol=1e-10, ftol=1e-12)  # scipy 1.5 stops at 1e-4
    fifty = stats.gumbel_r(*stats.gumbel_r.fit(MAXIMA, optimizer=precise)).isf(1 / 50)
    assert speed_from(result, 90) == pytest.approx(1.26 * fifty)
    assert speed_from(result, 0) == pytest.approx(1.26 * fifty / 2)
    assert "12.0 years" in wind(record()).description


def test_return_period_of_inverts_the_design_wind():
    result = wind(record(), source="return_period", return_period=200, gust_factor=1.26, floor=None)
    years = return_period_of(record(), Settings(), result.speeds, result.directions)
    assert years == pytest.approx(200)
    assert np.isnan(return_period_of(rose(QUARTERS), Settings(), [20.0], [90.0])).all()
    assert np.isnan(return_period_of(record(), Settings(), [99, np.nan, 9], [0, 0, np.nan])).all()


def test_comparison_gives_each_source_or_the_reason():
    settings = Settings({"wind.zone": 3, "wind.source": "uniform", "wind.speed": 27})
    rows = wind_comparison(rose(QUARTERS), settings).set_index("source")
    assert rows.loc["observed", ["mean_ms", "speed_ms"]].tolist() == pytest.approx([20, 25.2])
    pressures = rows.loc[["ntc2008", "cnr", "tomasicchio"], "pressure_pa"]
    assert pressures.tolist() == pytest.approx([857.94, 750, 447.2], rel=3e-4)
    assert rows.index[~rows["available"]].tolist() == ["return_period"]
    assert "dated record" in rows.loc["return_period", "note"]


def test_the_rose_tabulates_shares_with_calms():
    layers = {**rose(QUARTERS), **table("wind_record", {"calms": [5]})}
    found = station_wind(layers, Settings()).rose
    assert found.sector_labels == ["315–45°", "45–135°", "135–225°", "225–315°"]
    assert found.percent.sum(axis=1).tolist() == [20, 20, 20, 20]


@pytest.mark.parametrize("source", ["observed", "return_period"])
def test_no_direction_from_a_station_is_below_the_floor(source):
    bare, floored = (wind(record(), source=source, floor=floor) for floor in (0, None))
    assert floored.speeds == pytest.approx(np.maximum(bare.speeds, 0.7 * bare.speeds.max()))
    assert floored.speeds.min() > bare.speeds.min()
    assert "wind.floor" in floored.description
