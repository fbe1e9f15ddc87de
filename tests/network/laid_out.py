"""Seeded marinas as Lay out draws them, to count how often the solver converges."""

import numpy as np
from shapely.geometry import LineString, box

from moorcheck.engine.design.layout.attempts import unsized_attempt
from moorcheck.engine.design.layout.spacing import Weather
from moorcheck.engine.progress import no_progress
from moorcheck.engine.verify import verify
from moorcheck.tests import plans


def laid_out(seed):
    """One to three pontoons of any length, boats, depth, tide and wind, some of them off a quay."""
    rng = np.random.default_rng(seed)
    drawing = plans.on_lines(plans.blank(turn=rng.uniform(0, 360), depth=rng.uniform(3, 12)))
    loa, speed = rng.choice([6, 8, 10, 12, 15]), rng.uniform(10, 40)
    drawing.values.update({"wind.speed": speed, "wind.step": 60, "layout.loa": loa})
    drawing.values.update({"water.high": rng.uniform(0, 1.5), "water.low": -rng.uniform(0, 1)})
    drawing.values.update({"boat.slack": rng.uniform(0, 0.8), "ground.sag": rng.uniform(4, 25)})
    drawing.values["rope.family"] = rng.choice(["nylon", "polyester"])
    drawing.values["current.speed"] = rng.choice([0, 0.5])
    for number in range(rng.integers(1, 4)):
        x = number * (3.8 * loa + rng.uniform(6, 9))
        line = LineString([(x, 6), (x + rng.uniform(-1, 1), rng.uniform(20, 40))])
        drawing.add("pontoons", line, kind="fixed" if rng.random() < 0.2 else "floating")
    if rng.random() < 0.5:
        drawing.add("pontoons", box(-40, -5, 180, 0), kind="fixed", freeboard=rng.uniform(1.5, 2.5))
    plan, settings = drawing.plan(), drawing.settings()
    edits = unsized_attempt(plan, settings, Weather(speed), no_progress).edits
    for anchor in edits.added["anchors"]:
        anchor.cells.update(mass_t=10, ring_m=rng.choice([0, 0.7]))
    return edits.applied_to(plan), settings


def unsolved_cases(seed):
    """How many cases find no balance for some part, how many there are, and how many boats."""
    situation = verify(*laid_out(seed)).analysis.situation
    if any(situation.marina.findings.unknown_loads.values()):
        return np.zeros(
            3, dtype=int
        )  # Lay out could not moor it all, which is not the solver's doing
    poses = [pose for state in situation.response.settled for pose in state[:3]]
    unsolved = np.any([np.isnan(pose).any(axis=(1, 2)) for pose in poses], axis=0)
    return np.array([unsolved.sum(), len(unsolved), situation.marina.rig.on_lines.sum()])
