"""What the engineer must know of the wave loads: what is left out, and which lines snatch."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Mask, greater, max_by, norm, picked
from ..language import tr
from ..marina.areas import area_wave_heights, greatest
from ..mechanics.hanging import boat_chain_lines
from ..mechanics.wave_loads import boat_wave_loads, float_bodies, float_wave_loads
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.schema.results import WAVES
from .buoys import SwingCircles
from .check import Check, Situation
from .titles import INPUT

_ROUNDING = 0.01  # m
_PHASES = 24  # of a wave, at which a line's ends are measured


def wave_load_notes(drawn: Situation) -> list[Note]:
    marina, seas = drawn.marina, drawn.marina.seas
    if WAVES not in drawn.settings.scenarios:
        return _left_out(drawn)
    notes = []
    for role, afloat in (("pontoons", marina.pontoons.floating), ("buoys", np.True_)):
        items, sea = marina.items(role), getattr(seas, role)
        typed = picked(seas.has_typed_peak, getattr(marina, role).body, False)
        notes += items.note(
            WARNING if len(marina.waves.items) else ASSUMPTION,
            afloat & ~sea.covering.any(axis=0) & ~typed & items.has_known_load(),
            tr("no wave height is given here, so the water is taken as calm."),
        )
    in_use = seas.in_use
    if not in_use.any():
        return notes
    screening = tr(
        "Wave loads are a screening estimate: a steady drift, and a static peak on pontoons and "
        "buoys. Snatch, resonance and the boats' own motion are left out, and can be much greater. "
        "Even for a slack chain, a dynamic study has given a peak over 1.5 times this one."
    )
    areas = marina.waves.items
    return [
        Note(WARNING, screening),
        *_snatch_notes(drawn),
        *notes,
        *areas.note(
            ASSUMPTION,
            in_use & np.isnan(areas.numbers("tp_s")),
            tr("tp_s is empty and taken as 3.6·√Hs, and at least 2 s. Swell is much longer."),
        ),
        *areas.note(
            ASSUMPTION,
            in_use & np.isnan(areas.numbers("wave_dir")),
            tr("wave_dir is empty, so the waves come with every wind, from its direction."),
        ),
    ]


def check_circles_in_waves(drawn: Situation, circles: SwingCircles) -> list[Check]:
    """A computed chain follows from the loads, so its circle may reach waves that they lack."""
    if WAVES not in drawn.settings.scenarios:
        return []
    marina, legs = drawn.marina, drawn.marina.legs
    reached = marina.waves.within(circles.centre, circles.radius - _ROUNDING)
    loading = marina.seas.berths.covering[:, circles.berth]
    height = area_wave_heights(marina.waves, 50)
    counted = np.nan_to_num(greatest(loading, height))
    berth = circles.berth[greatest(reached & ~loading, height) > counted]
    if not len(berth):
        return []
    buoy = marina.berths.buoy[berth]
    leg = np.isin(legs.buoy, buoy)
    missing = tr(
        "The swing circle reaches higher waves than those that load the boat. Type the chain's "
        "length_m, or draw that wave area over the berth."
    )
    return [
        Check(
            INPUT, role, item, np.full(len(item), np.nan), np.ones(len(item)), "", missing=missing
        )
        for role, item in (
            ("berths", berth),
            ("buoys", buoy),
            ("chains", legs.chain[leg]),
            ("anchors", legs.block[leg]),
        )
    ]


def _left_out(drawn: Situation) -> list[Note]:
    marina, seas = drawn.marina, drawn.marina.seas
    typed = picked(seas.has_typed_peak, marina.pontoons.body, False)
    notes = marina.pontoons.items.note(
        WARNING,
        marina.pontoons.breakwater & ~typed,
        tr("this breakwater has chains with no wave_kn, so waves, its main load, are left out."),
    )
    if any(len(items) for items in (marina.berths.items, marina.legs.chain)):
        text = tr(
            "Waves are left out of the loads, but for any wave_kn. To include them, "
            'draw wave areas and switch on the scenario "waves".'
        )
        notes.append(Note(WARNING, text))
    return notes


def snatching_lines(drawn: Situation) -> Mask:
    """By hanging line: it comes straight as its top goes round the greatest wave's orbit."""
    marina, lines, cases = drawn.marina, drawn.response.lengths.hanging, drawn.cases
    reach, rise = drawn.response.settled.together.hanging_reach, lines.rise(cases.levels)
    sway, heave = _orbits(drawn)
    longest = np.zeros(len(lines.chain))
    for phase in np.linspace(0, 2 * np.pi, _PHASES, endpoint=False):
        chord = np.hypot(norm(reach + sway * np.cos(phase)), rise + heave * np.sin(phase))
        longest = np.fmax(longest, np.fmax.reduce(np.where(heave > 0, chord, 0.0), axis=0))
    is_meant_taut = lines.has_tether | lines.is_strut
    return (
        (longest >= lines.length) & ~is_meant_taut & np.isnan(marina.chains.wave_load[lines.chain])
    )


def snatching_names(drawn: Situation) -> list[str]:
    """Of the chains that will snatch, where waves are counted."""
    if WAVES not in drawn.settings.scenarios or not drawn.marina.seas.in_use.any():
        return []
    return [drawn.marina.chains.items.layer.names[row] for row in _snatching_rows(drawn)]


def _snatching_rows(drawn: Situation) -> list[int]:
    chains = drawn.response.lengths.hanging.chain[snatching_lines(drawn)]
    return np.unique(drawn.marina.chains.items.row[chains]).tolist()


def _orbits(drawn: Situation) -> tuple[Array, Array]:
    """[m] of each hanging line's top from its foot, were both free: in plan, and upward."""
    marina, directions = drawn.marina, drawn.cases.directions
    boats = boat_wave_loads(marina, directions, drawn.settings)
    of_boats = boats.heading * boats.motion[..., None], boats.rise
    berth, tied = marina.bow_lines.berth[boat_chain_lines(marina)], marina.ties.bodies
    sway, heave = (
        # The two floats of a tie may be half a wave apart.
        np.hstack([body[:, marina.legs.body], boat[:, berth], body[:, tied].sum(axis=2)])
        for body, boat in zip(_body_orbits(drawn), of_boats)
    )
    return sway, heave


def _body_orbits(drawn: Situation) -> tuple[Array, Array]:
    """Each goes with the one of its pontoons that moves most. A last, still one is for NONE."""
    marina, count = drawn.marina, len(drawn.marina.body_centre) + 1
    floats = float_wave_loads(marina, drawn.cases.directions, drawn.settings)
    body, sway = float_bodies(marina), np.zeros((len(drawn.cases), count, 2))
    for item in np.flatnonzero(floats.motion.any(axis=0)).tolist():
        own = floats.heading[:, item] * floats.motion[:, item, None]
        sway[:, body[item]] = greater(sway[:, body[item]], own)
    return sway, max_by(body, floats.rise, count)


def _snatch_notes(drawn: Situation) -> list[Note]:
    items, rows = drawn.marina.chains.items, _snatching_rows(drawn)
    if not rows:
        return []
    text = tr(
        "These lines come straight within the greatest wave's motion, so they will snatch, and "
        "may pull far harder than is computed: {names}. Lengthen them or make them softer, "
        "or give their wave_kn from a dynamic study.",
        names=", ".join(items.layer.names[row] for row in rows),
    )
    return [Note(WARNING, text, "chains", rows[0] if len(rows) == 1 else None)]
