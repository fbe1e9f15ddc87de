"""The sample, ten times the sample, and the tools that work on it."""

import json
from dataclasses import replace

import numpy as np
from shapely import affinity
from shapely.geometry import LineString

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.files.plans.write_plan import write_geopackage
from moorcheck.engine.samples import SAMPLES
from moorcheck.sample_data import anzio
from moorcheck.tests.bench.measure import moorcheck, timed
from moorcheck.tests.design.draws import with_berths_taken_at_random, with_wrong_lengths
from moorcheck.tests.network.every_trial import search_over_every_trial

SAMPLE = SAMPLES["anzio"].path
COPIES = [(column * 480.0, row * -420.0) for column in range(5) for row in range(2)]
THREAD = {"part": "rope", "mass_kg_m": 0.001, "mbl_kn": 10, "ea_kn": 100}
AS_DRAWN = {"scenarios": "drawn"}


def engine_time(path, changes, repeats=3):
    """Each run gets a survey of its own, which it has to triangulate."""
    plan = read_plan(path)
    settings = read_settings(plan, changes)
    return timed(lambda: verify(replace(plan, survey=replace(plan.survey)), settings), repeats)


def sample(folder):
    for work, changes, target in (
        ("The sample as drawn, in the engine", AS_DRAWN, 3),
        ("The same, in every default scenario", {}, 8),
        ("The same, as drawn, by the hand method", {**AS_DRAWN, "boat.model": "split"}, 0.45),
    ):
        seconds, _ = engine_time(SAMPLE, changes)
        yield work, f"{target} s", f"{seconds:.1f} s", seconds <= target


def search(folder):
    plan = read_plan(SAMPLE)
    drawn = verify(plan, read_settings(plan, AS_DRAWN)).analysis.situation
    for name in ("empty", "built", "broken"):
        of_anchors, _, share = search_over_every_trial(drawn, name)
        yield (
            f"The search in `{name}`, beside every trial",
            "at most 5 % low",
            f"at worst {1 - of_anchors.min():.1%} low for a block, from {share:.0%} of the trials",
            of_anchors.min() >= 0.95,
        )


def draws(folder):
    moorcheck("size", SAMPLE, "-o", folder / "sized.gpkg")
    plan = read_plan(folder / "sized.gpkg")
    drawn = verify(plan, read_settings(plan, AS_DRAWN)).analysis.situation
    target = 0.95 * drawn.settings["scenario.required"]
    for what, draw in (("lengths", with_wrong_lengths), ("occupancy", with_berths_taken_at_random)):
        least = draw(drawn, np.arange(len(drawn.cases))).min()
        yield (
            f"The sized sample, in 50 random draws of {what}",
            f"a factor of {target:.3f}",
            f"{least:.3f} for the worst block",
            least >= target,
        )


def ten_joined_samples():
    """Slack threads, which pull next to nothing, tie all the floating pontoons into one network."""
    drawing = anzio.draw()
    for features in drawing.features.values():
        if features[0][0] is not None:
            features[:] = [(affinity.translate(s, *by), v) for by in COPIES for s, v in features]
    drawing.soundings = np.concatenate([drawing.soundings + (*by, 0) for by in COPIES])
    drawing.add("line_types", name="thread", seq=1, **THREAD)
    decks = [s.centroid for s, v in drawing.features["pontoons"] if v["kind"] == "floating"]
    for one, other in zip(decks, decks[1:]):
        tie = LineString([one, other])
        drawing.add("chains", tie, line_type="thread", length_m=1.1 * tie.length + 10)
    return drawing


def tenfold(folder):
    drawing = ten_joined_samples()
    path = folder / "tenfold.gpkg"
    write_geopackage(path, drawing.plan(), drawing.settings())
    once, one = engine_time(SAMPLE, AS_DRAWN)
    tenfold, ten = engine_time(path, AS_DRAWN, repeats=1)
    failing = [results.counts()["anchors"]["fail"] for results in (one, ten)]
    assert failing[1] == 10 * failing[0], failing
    run = moorcheck("verify", path, "--set", "scenarios=drawn", "--json")
    assert json.loads(run.output)
    yield (
        "Ten times the sample, joined, as drawn",
        "12 times the time, 2 GB",
        f"{tenfold / once:.1f} times ({tenfold:.1f} s); the command takes {run}",
        tenfold <= 12 * once and run.gigabytes < 2,
    )


def tools(folder):
    for work, verb, output, target in (
        ("Sizing the sample", "size", "sized.gpkg", 60),
        ("Its reserve", "reserve", "reserve.gpkg", 30),
        ("Its report", "report", "report.html", 15),
    ):
        run = moorcheck(verb, SAMPLE, "-o", folder / output)
        assert (folder / output).exists()
        yield work, f"{target} s", str(run), run.seconds < target
