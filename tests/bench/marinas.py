"""The sample, ten times the sample, and the tools that work on it."""

import json
import statistics
from dataclasses import replace

import numpy as np
from shapely import affinity

from moorcheck.api import read_plan, read_settings, verify
from moorcheck.engine.files.write_plan import write_geopackage
from moorcheck.engine.samples import SAMPLES
from moorcheck.sample_data import anzio
from moorcheck.tests.bench.measure import moorcheck, timed

SAMPLE = SAMPLES["anzio"].path
COPIES = [(column * 480.0, row * -420.0) for column in range(5) for row in range(2)]


def read_sample(path=SAMPLE):
    plan = read_plan(path)
    return plan, read_settings(plan)


def engine_time(path):
    """Each run gets a survey of its own, which it has to triangulate."""
    plan, settings = read_sample(path)
    return timed(lambda: verify(replace(plan, survey=replace(plan.survey)), settings), repeats=5)


def sample(folder):
    seconds, results = engine_time(SAMPLE)
    cases = len(results.analysis.situation.cases)
    yield f"The sample in {cases} cases, in the engine", "1 s", f"{seconds:.2f} s", seconds <= 1
    runs = [moorcheck("verify", SAMPLE, "-o", folder / "out.gpkg") for _ in range(3)]
    seconds = statistics.median(run.seconds for run in runs)
    yield "The same, as `verify -o`", "4 s", f"{seconds:.1f} s", seconds <= 4


def tenfold(folder):
    drawing = anzio.draw()
    for features in drawing.features.values():
        if features[0][0] is not None:
            features[:] = [(affinity.translate(s, *by), v) for by in COPIES for s, v in features]
    drawing.soundings = np.concatenate([drawing.soundings + (*by, 0) for by in COPIES])
    path = folder / "tenfold.gpkg"
    write_geopackage(path, drawing.plan(), drawing.settings())
    (once, one), (tenfold, ten) = engine_time(SAMPLE), engine_time(path)
    failing = [results.counts()["anchors"]["fail"] for results in (one, ten)]
    assert failing[1] == 10 * failing[0], failing
    run = moorcheck("verify", path, "--json")
    assert json.loads(run.output)
    yield (
        "Ten times the sample",
        "12 times the time, 1 GB",
        f"{tenfold / once:.1f} times ({tenfold:.1f} s); the command takes {run}",
        tenfold <= 12 * once and run.gigabytes < 1,
    )


def tools(folder):
    for work, verb, output, target in (
        ("Sizing the sample", "size", "sized.gpkg", 20),
        ("Its reserve", "reserve", "reserve.gpkg", 30),
        ("Its report", "report", "report.html", 15),
    ):
        run = moorcheck(verb, SAMPLE, "-o", folder / output)
        assert (folder / output).exists()
        yield work, f"{target} s", str(run), run.seconds < target
