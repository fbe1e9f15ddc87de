"""The boats that load a feature in one case, as a table."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices, Mask, cross, dot, norm, towards
from ..checks.check import Situation
from ..construction.tables import Cell, Column, Table, number
from ..language import tr
from ..marina.berths import SWING
from ..mechanics.boat_ends import bow_line_loads
from ..mechanics.variation import Variation
from ..mechanics.windage import drag_pressure
from ..notes import first_names


@dataclass(frozen=True, eq=False)
class Case:
    """A situation in one of its cases."""

    situation: Situation
    case: int
    with_figures: bool = False

    @property
    def wind(self) -> int:
        return self.situation.cases.wind_index[self.case]

    @property
    def boats(self) -> Array:
        return self.situation.loads.boats[self.wind]

    @property
    def variation(self) -> Variation:
        return self.situation.variation.in_cases(np.array([self.case]))

    def occupied(self, berths: Indices) -> Mask:
        return np.broadcast_to(self.variation.occupied[0], len(self.boats))[berths]

    def line_loads(self, lines: Indices) -> Array:
        """(line, 2), what each bow line delivers."""
        return bow_line_loads(self.situation.marina, self.boats[None])[0, lines]


def force_columns() -> list[Column]:
    return [Column(label, "kN", 3) for label in (tr("Eastward"), tr("Northward"), tr("Upward"))]


def boat_table(
    at: Case, berths: Indices, delivered: Array | None = None, share: Array | None = None
) -> Table:
    """Boats that are alike share a row. With nothing `delivered`, a boat is shown unshielded."""
    items, shielding = at.situation.marina.berths.items, at.situation.loads.shielding[at.wind]
    groups = defaultdict(list)
    for index in np.flatnonzero(at.occupied(berths)).tolist():
        berth = int(berths[index])
        lever = None if share is None else round(float(share[index]), 3)
        groups[_boat_cells(at, berth), lever].append(index)
    rows: list[tuple[Cell, ...]] = []
    for (cells, lever), members in groups.items():
        names = first_names([items.name(berth) for berth in berths[members]], shown=1)
        sheltered = 1.0 if delivered is None else shielding[berths[members]].mean()
        sums = [] if delivered is None else (delivered[members].sum(axis=0) / 1e3).tolist()
        rows.append((names, *cells, sheltered, lever, *sums, *[None] * (3 - len(sums))))
    columns = (
        Column(tr("Berths")),
        Column("L × B × h", "m"),
        Column(tr("Draught"), "m"),
        Column("Cx"),
        Column("Cy"),
        Column("θ", "°", 1),
        *(Column(symbol, "kN", 3) for symbol in ("Fx", "Fy", "√(Fx² + Fy²)", "Fc", "Fd")),
        Column("S", decimals=3),
        Column(tr("Share"), decimals=3),
        *force_columns(),
    )
    return Table(columns, rows, _boats_caption(at)).without_blank_columns()


def _boat_cells(at: Case, berth: int) -> tuple[Cell, ...]:
    """Its sizes and angle to the wind; in the open, the wind along and across, current, drift."""
    marina, loads = at.situation.marina, at.situation.loads
    upwind, boats = towards(at.situation.cases.directions[at.case]), marina.boats
    bow = upwind if marina.berths.mooring[berth] == SWING else marina.berths.bow[berth]
    sizes = boats.hull.length[berth], boats.hull.width[berth], boats.height[berth]
    wind, current = loads.open_wind[at.wind, berth], norm(loads.current[at.wind, berth])
    drag = boats.cd_long[berth], boats.cd_side[berth]
    shows_drag = at.situation.settings["wind.model"] == "drag" and drag != (1, 1)
    angle = round(float(np.degrees(np.arccos(np.clip(dot(bow, upwind), -1, 1)))), 1)
    along, across = (round(abs(float(part(bow, wind))) / 1e3, 3) for part in (dot, cross))
    in_the_wind: tuple[Cell, ...] = (angle, along, across, None)
    sheer = at.situation.settings["swing.sheer"]
    if marina.berths.mooring[berth] == SWING and sheer > 0:
        # It pulls downwind, as hard as it does at the end of its sheer.
        in_the_wind = (sheer, None, None, along)
    return (
        "×".join(number(round(size, 2)) for size in sizes),
        round(boats.draught[berth], 2) if current > 0 else None,
        *(drag if shows_drag else (None, None)),
        *in_the_wind,
        round(float(current) / 1e3, 3) or None,
        round(float(norm(loads.open_drift[at.wind, berth])) / 1e3, 3) or None,
    )


def _boats_caption(at: Case) -> str:
    wind, model = at.situation.cases.wind, at.situation.settings["wind.model"]
    if model == "nichol":
        return tr("Loads from the boats")
    pressure = wind.pressures if model == "pressure" else drag_pressure(wind.speeds)
    return tr("Loads from the boats, at p = {pressure:.1f} Pa", pressure=float(pressure[at.wind]))
