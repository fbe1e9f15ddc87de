"""Seeded docks on every kind of mooring, to count how often the solver converges."""

import numpy as np
from shapely.geometry import Point, box

from moorcheck.tests import plans

LINE_TYPES = (None, "tether", "weighted_chain", "swing_mooring", "buoyed")
TUBE = {"diam_mm": 508, "wall_mm": 12.7, "fy_mpa": 355, "embed_m": 8, "top_m": 4}
BUOYED = (
    {"part": "chain", "diam_mm": 20},
    {"part": "float", "mass_kg": 10, "volume_m3": 0.05},
    {"part": "rope", "diam_mm": 24, "family": "polyester", "length_m": 4},
)
FROM_QUAY = 6.0  # m


def mixed_dock(seed):
    """A dock of hinged or rigid pieces off a quay, on lines of any type, ties, struts or a pile."""
    rng = np.random.default_rng(seed)
    depth = rng.uniform(3, 14)
    drawing = plans.quay(plans.by_default(plans.blank(turn=rng.uniform(0, 360), depth=depth)))
    drawing.values.update({"wind.speed": rng.uniform(5, 40), "wind.step": 60})
    drawing.values.update({"water.high": rng.uniform(0, 2), "water.low": -rng.uniform(0, 1.5)})
    for seq, part in enumerate(BUOYED, start=1):
        drawing.add("line_types", name="buoyed", seq=seq, **part)
    drawing.add("line_types", name="bar", seq=1, part="strut", mbl_kn=200, ea_kn=2e5)
    drawing.add("seabed", box(-200, -200, 200, 200), phi_deg=32, gamma_kn=9)

    joint, length = rng.choice(["hinge", "rigid"]), rng.uniform(8, 24)
    line_type, reach = rng.choice(LINE_TYPES), 8 + depth * rng.uniform(0.5, 3)
    starts = FROM_QUAY + length * np.arange(rng.integers(1, 4))
    for start in starts:
        deck = box(-1.2, start, 1.2, start + length)
        drawing.add("pontoons", deck, kind="floating", body="dock", joint=joint, freeboard=0.5)
        _moor_boats(drawing, start, length, rng)
    for y in (FROM_QUAY + 1, *(starts + length - 1)):
        for side in (-1, 1):
            foot = (side * reach, y + rng.uniform(0, 0.5) * reach)
            plans.block(drawing, f"A{side} {y:.0f}", *foot)
            plans.chain(drawing, f"c{side} {y:.0f}", foot, (side, y), line_type=line_type)
    _hold_the_root(drawing, rng.choice(["ties", "struts", "pile"]))
    return drawing


def _moor_boats(drawing, start, length, rng):
    for y in np.arange(start + 2, start + length - 2, 4):
        if rng.random() < 0.5:
            outline = box(1.2, y - 2, 11.2, y + 2)
            drawing.add("berths", outline, mooring="finger", **plans.BOAT)


def _hold_the_root(drawing, holder):
    if holder == "pile":
        drawing.add("piles", Point(0, FROM_QUAY - 0.3), **TUBE)
        return
    for side in (-1, 1):
        ends = (4 * side, 0), (side, FROM_QUAY)
        plans.chain(drawing, f"T{side}", *ends, line_type="bar" if holder == "struts" else None)


def unsolved_dock_cases(seed):
    """How many cases of all its scenarios find no balance, and how many there are."""
    situations = plans.run(mixed_dock(seed)).analysis.situations
    poses = {situation.scenario: situation.response.pose for situation in situations}
    unsolved = np.isnan(np.concatenate(list(poses.values()))).any(axis=(1, 2))
    return np.array([unsolved.sum(), len(unsolved)])
