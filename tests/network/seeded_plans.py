"""Seeded drawings of boats on their lines, for the tests and the benchmarks."""

import numpy as np
from shapely.geometry import box

from moorcheck.tests import plans


def boats_at_a_pontoon(seed, ground_chains=False):
    """A pontoon on uneven chains, with boats of mixed sizes and rigs stern to both its sides."""
    rng = np.random.default_rng(seed)
    drawing = plans.on_lines(plans.blank(turn=rng.uniform(0, 360), depth=rng.uniform(3, 8)))
    drawing.values.update({"wind.speed": rng.uniform(15, 30), "wind.step": 60})
    drawing.values.update({"water.high": rng.uniform(0, 0.8), "water.low": -rng.uniform(0, 0.5)})
    count, width = rng.integers(1, 4), 4.6
    half = count * width / 2 + 2
    drawing.add("pontoons", box(-half, -1.25, half, 1.25), name="P", kind="floating")
    for number, (east, north) in enumerate(((-1, -1), (1, -1), (1, 1), (-1, 1))):
        foot = (east * (half + rng.uniform(4, 9)), north * rng.uniform(8, 12))
        plans.block(drawing, f"P{number}", *foot, ring_m=rng.choice([0, 0.7]))
        plans.chain(drawing, f"c{number}", foot, (east * (half - 1), -north * 1.25), diam_mm=20)
    for north in (1, -1):
        loa, ahead = rng.uniform(8, 13), rng.uniform(7, 13)
        bow = north * (1.25 + loa + 3)
        for index in range(count):
            x, name = (index - (count - 1) / 2) * width, f"{'N' if north > 0 else 'S'}{index}"
            rig = {"rope": rng.choice(["nylon", "polyester"]), "slack_m": rng.uniform(0, 0.6)}
            outline = box(x - width / 2, north * 1.25, x + width / 2, bow)
            boat = {**plans.BOAT, "loa": loa, "beam": loa / 3.2, "mooring": "stern_to", **rig}
            drawing.add("berths", outline, name=name, **boat)
            if not ground_chains:
                plans.block(drawing, f"a{name}", x + rng.uniform(-1, 1), bow + north * ahead)
        if ground_chains:
            stops = [(x, bow + north * ahead) for x in (-half, rng.uniform(-1, 1), half)]
            for number, stop in enumerate(stops):
                plans.block(drawing, f"G{north}{number}", *stop)
            plans.chain(drawing, f"G{north}", *stops, length_m=2 * half * rng.uniform(1.005, 1.06))
    return drawing


def two_pontoons(boats=4):
    """P and Q share the ground chain G, and each has one of its own. R has finger berths alone."""
    drawing = plans.on_lines(plans.blank())
    drawing.values.update({"wind.step": 45, "water.high": 0.4})
    for name, y in (("P", 0), ("Q", 42), ("R", -80)):
        plans.pontoon(drawing, name, y)
    plans.berth(drawing, "finger", 0, -79, mooring="finger")
    for name, y in (("F", -21), ("G", 21), ("H", 63)):
        stops = [(x, y) for x in (-14, 0.5, 14)]
        for number, stop in enumerate(stops):
            plans.block(drawing, f"{name}{number}", *stop)
        plans.chain(drawing, name, *stops)
    for index, x in enumerate(np.arange(boats) * 4 - 2 * (boats - 1)):
        for name, y in (("P", 0), ("Q", 42)):
            plans.berth(drawing, f"{name}n{index}", x, y + 1, loa=9)
            plans.berth(drawing, f"{name}s{index}", x, y - 1, northward=False, loa=9)
    return drawing
