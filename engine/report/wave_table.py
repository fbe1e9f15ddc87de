"""The terms of the wave loads on a floating body, in one case."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Array, bearing_of
from ..construction.tables import Cell, Column, Table
from ..language import tr
from ..marina.pontoons import NONE
from ..mechanics.wave_loads import WaveLoads, float_bodies, float_wave_loads
from .boat_table import Case
from .document import Block


def _waves(at: Case) -> WaveLoads:
    situation = at.situation
    winds = situation.cases.directions[[at.case]]
    return WaveLoads(*(v[0] for v in float_wave_loads(situation.marina, winds, situation.settings)))


def body_drift(at: Case, body: int) -> Array:
    """[N] east and north, on the float itself."""
    return _waves(at).drift_force[float_bodies(at.situation.marina) == body].sum(axis=0)


def wave_table(at: Case, body: int) -> Iterator[Block]:
    marina, waves = at.situation.marina, _waves(at)
    rows: list[tuple[Cell, ...]] = []
    for one in np.flatnonzero((float_bodies(marina) == body) & (waves.area != NONE)).tolist():
        buoy = one - len(marina.pontoons.items)
        role, item = ("pontoons", one) if buoy < 0 else ("buoys", buoy)
        sea, area = getattr(marina.seas, role), waves.area[one]
        values = (
            bearing_of(-waves.heading[one]),
            sea.height[area, item],
            sea.period[area],
            sea.depth[item],
            sea.number[area, item],
            sea.draught[item],
            waves.width[one],
            waves.drift[one] / 1e3,
            waves.peak[one] / 1e3,
            waves.motion[one],
        )
        rows.append((marina.items(role).name(item), *map(float, values)))
    columns = (
        Column(tr("Name")),
        Column(tr("From"), "°", 0),
        Column("Hs", "m", 2),
        Column("T", "s", 2),
        Column("d", "m", 2),
        Column("k", "1/m", 3),
        Column("D", "m", 2),
        Column("b", "m", 2),
        Column("Fd", "kN", 3),
        Column("Fp", "kN", 2),
        Column("a", "m", 3),
    )
    if rows:
        yield Table(columns, rows, tr("Waves on the float"))
