"""Fenders, after PIANC 2002: the energy of a berthing boat, and their spacing."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices
from ..language import tr
from ..marina.berths import ALONGSIDE
from ..marina.marina import Marina
from ..mechanics.cases import water_levels
from ..notes import ASSUMPTION, Note
from .check import Check, Situation, Term

BLOCK_COEFFICIENT = 0.65


def displacement(
    lbp: Array | float, beam: Array | float, draught: Array | float, water_density: float
) -> Array:
    """[kg] of a hull, from its sizes [m]."""
    return np.asarray(lbp) * beam * draught * BLOCK_COEFFICIENT * water_density


def added_mass_coefficient(clearance_ratio: Array | float) -> Array:
    """Cm, for a keel clearance in draughts. NaN for a boat that is aground."""
    return np.interp(clearance_ratio, [0, 0.1, 0.5], [1.8, 1.8, 1.5], left=np.nan)


def berthing_energy(
    mass: Array | float,
    speed: Array | float,
    ce: Array | float,
    cm: Array | float,
    cc: Array | float,
) -> Array:
    """[J] of a normal impact of a mass [kg] at a speed [m/s]. The softness Cs is 1."""
    return 0.5 * np.asarray(mass) * np.square(speed) * ce * cm * cc


def boat_masses(situation: Situation) -> Array:
    """[kg] by berth: mass_t, else from the hull's sizes, with loa for an empty lbp."""
    boats, items = situation.marina.boats, situation.marina.berths.items
    lbp = np.where(np.isnan(items.numbers("lbp")), boats.hull.length, items.numbers("lbp"))
    of_hull = displacement(
        lbp, boats.hull.width, boats.draught, situation.settings["water.density"]
    )
    return np.where(np.isnan(items.numbers("mass_t")), of_hull, items.numbers("mass_t") * 1e3)


def check_fenders(situation: Situation, berth_depth: Array) -> list[Check]:
    return [_energy(situation, berth_depth), _spacing(situation)]


def _cushioned(marina: Marina) -> Array:
    """By fender and boat: the boat comes side on to a fixed quay, with water caught between."""
    served = marina.fittings.fenders
    fixed = np.append(~marina.pontoons.floating, False)[marina.fittings.pontoon[served.fitting]]
    return fixed & (marina.berths.mooring[served.berth] == ALONGSIDE)


def _energy(situation: Situation, berth_depth: Array) -> Check:
    """One fender takes it all, at low water, where the added mass is greatest."""
    marina, settings = situation.marina, situation.settings
    fender, berth = marina.fittings.fenders.fitting, marina.fittings.fenders.berth
    berths, low = marina.berths.items, float(water_levels(settings)[0])
    draught = marina.boats.draught[berth]
    clearance = berth_depth[berth] + low - draught
    mass, speed = boat_masses(situation)[berth], berths.numbers("speed_ms")[berth]
    ce = np.nan_to_num(berths.numbers("ce"), nan=berths.layer.schema.field("ce").default)[berth]
    cm = added_mass_coefficient(clearance / draught)
    cc = np.where(_cushioned(marina), settings["fender.cc"], 1.0)
    normal = berthing_energy(mass, speed, ce, cm, cc) / 1e3
    abnormal = normal * settings["fender.abnormal"]
    rated = marina.fittings.items.numbers("energy_kj")[fender]
    return Check(
        "fender_energy",
        "fittings",
        fender,
        demand=abnormal,
        capacity=rated,
        unit="kJ",
        formula="Cm = min(1.8, max(1.5, 1.875 − 0.75·c/T))\nE = ½·M·v²·Ce·Cm·Cc\nsf = Er / (Ca·E)",
        terms=lambda: (
            Term("M", tr("Displacement"), "t", mass / 1e3),
            Term("v", tr("Berthing speed"), "m/s", speed),
            Term("T", tr("Draught"), "m", draught),
            Term("c", tr("Clearance under the keel"), "m", clearance),
            Term("Ce", tr("Eccentricity coefficient"), "", ce),
            Term("Cm", tr("Added mass coefficient"), "", cm),
            Term("Cc", tr("Berth configuration coefficient"), "", cc),
            Term("E", tr("Energy of a normal impact"), "kJ", normal),
            Term("Ca", tr("Factor for an abnormal impact"), "", settings["fender.abnormal"]),
            Term("Er", tr("Rated energy"), "kJ", rated),
        ),
        needs_loads=False,
        level=low,
        missing=tr(
            "It needs its energy_kj, and a surveyed berth in which the boat floats at low water."
        ),
        advice=lambda entry: tr(
            "The boat in berth {berth} needs a fender of {energy:.2f} kJ.",
            berth=berths.name(berth[entry]),
            energy=float(np.ceil(abnormal[entry] * 100) / 100),
        ),
    )


def _spacing(situation: Situation) -> Check:
    """Along a boat that lies alongside. Each boat is checked, so the shortest governs."""
    marina, share = situation.marina, situation.settings["fender.spacing"]
    served, hull = marina.fittings.fenders, marina.boats.hull
    abeam = np.abs(served.place[:, 1]) >= hull.width[served.berth] / 4
    served = served[abeam & (marina.berths.mooring[served.berth] == ALONGSIDE)]
    loa = hull.length[served.berth]
    row = 2 * served.berth + (served.place[:, 1] > 0)
    gap = np.round(_wider_gaps(row, served.place[:, 0], loa / 2), 2)  # as true as a drawing is
    return Check(
        "fender_spacing",
        "fittings",
        served.fitting,
        demand=gap,
        capacity=share * loa,
        unit="m",
        formula="sf = k·L / s",
        terms=lambda: (
            Term("s", tr("Distance to the next fender, or to the end of the hull"), "m", gap),
            Term("k", tr("Fender spacing, in boat lengths"), "", share),
            Term("L", tr("Length overall"), "m", loa),
        ),
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "The boat in berth {berth} needs a fender every {spacing:.2f} m. Add one beside it.",
            berth=marina.berths.items.name(served.berth[entry]),
            spacing=float(share * loa[entry]),
        ),
    )


def _wider_gaps(row: Indices, station: Array, half_length: Array) -> Array:
    """[m] on the wider side of each fender. Past the last of a row, it is the hull left bare."""
    ahead, astern = half_length - station, half_length + station
    order = np.lexsort((station, row))
    same_row = row[order[:-1]] == row[order[1:]]
    one, following = order[:-1][same_row], order[1:][same_row]
    ahead[one] = astern[following] = station[following] - station[one]
    return np.maximum(ahead, astern)


def fender_notes(situation: Situation) -> list[Note]:
    marina, settings = situation.marina, situation.settings
    berths = marina.berths.items
    fendered = np.isin(np.arange(len(berths)), marina.fittings.fenders.berth)
    unweighed = fendered & np.isnan(berths.numbers("mass_t"))
    sentences = {
        tr("mass_t is empty and taken as 0.65 of lbp × beam × draught in water."): unweighed,
        tr("lbp is empty and taken as loa."): unweighed & np.isnan(berths.numbers("lbp")),
        tr("ce is empty, so the boat meets its fenders amidships."): fendered
        & np.isnan(berths.numbers("ce")),
    }
    notes = [
        note for text, chosen in sentences.items() for note in berths.note(ASSUMPTION, chosen, text)
    ]
    if _cushioned(marina).any() and "fender.cc" not in settings.chosen():
        text = tr("Fenders are taken to be on a solid quay. For one on piles, set fender.cc to 1.")
        notes.append(Note(ASSUMPTION, text))
    return notes
