"""Warnings about the method, where a pass may mean less than it seems to."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, norm
from ..language import tr, translatable
from ..marina.unknowns import SPANS
from ..mechanics.boat_ends import bow_line_loads
from ..mechanics.ground_chains import length_to_sag
from ..notes import ASSUMPTION, WARNING, Note
from ..plan.schema.results import BROKEN, BUILT, EMPTY
from ..plan.settings import SETTINGS
from .check import Situation
from .pontoons import pontoon_movement
from .standard_factor import split_boats

_COARSE_STEP = 15.0  # degrees; up to this, a load that goes as a cosine is missed by under 1 %


def method_notes(situation: Situation, standard: Array) -> list[Note]:
    """`standard` is each block's sliding factor by the standard method."""
    warnings = [
        *_lenient_blocks(situation),
        *_split_boats(situation),
        *_standard_factors(situation, standard),
        *_left_out(situation),
        *_hand_sharing(situation),
        *_unlimited_movement(situation),
        *_odd_levels(situation),
        *_flooded_quays(situation),
        *_coarse_sweep(situation),
    ]
    return [
        *(Note(WARNING, text) for text in warnings),
        *_wave_notes(situation),
        *_sheltered_blocks(situation),
        *_bounded_neighbours(situation),
        *_fingers_on_quays(situation),
        *_computed_lengths(situation),
        *_exact_lengths(situation),
        *_slack_for_sag(situation),
        *_site_assumptions(situation),
    ]


def _lenient_blocks(situation: Situation) -> list[str]:
    settings, texts = situation.settings, []
    if not len(situation.marina.blocks.items):
        return []
    if not settings["block.buoyancy"]:
        texts.append(tr("This basis takes the blocks' weight in air, with no buoyancy."))
    if not settings["block.uplift"]:
        texts.append(tr("This basis leaves out the upward pull of the chains on the blocks."))
    if (situation.marina.blocks.soil.friction > 1).any():
        texts.append(tr("A friction coefficient above 1 is more than a block on the bed gives."))
    return texts


def _split_boats(situation: Situation) -> list[str]:
    if not split_boats(situation).any():
        return []
    return [
        tr(
            "The hand method (boat.model is split) leaves out the swing of bow lines and the real "
            "sag of ground chains. It can pass blocks that would slide."
        )
    ]


def _standard_factors(situation: Situation, standard: Array) -> list[str]:
    if not np.isfinite(standard).any():
        return []
    required = SETTINGS["block.required"].default
    facts = {
        "least": float(np.nanmin(standard)),
        "count": int((standard < required).sum()),
        "required": required,
    }
    if split_boats(situation).any():
        text = translatable(
            "By the standard method, with the boats on their lines (r_sf_std), the least sliding "
            "factor is {least:.2f}. Blocks under {required:g}: {count}."
        )
    else:
        text = translatable(
            "By the standard method under the same pulls (r_sf_std), the least sliding factor "
            "is {least:.2f}. Blocks under {required:g}: {count}."
        )
    return [tr(text, **facts)]


def _left_out(situation: Situation) -> list[str]:
    settings, marina, texts = situation.settings, situation.marina, []
    if settings.given().get("sharing", settings["sharing"]) != settings["sharing"]:
        texts.append(tr("sharing is set to tributary, but is not used while boat.model is lines."))
    if marina.has_moorings and EMPTY not in settings.scenarios:
        texts.append(tr('Empty berths are not checked, as the scenario "empty" is switched off.'))
    if len(marina.blocks.items) and BUILT not in settings.scenarios:
        texts.append(
            tr('Errors of length are not checked, as the scenario "built" is switched off.')
        )
    if BROKEN in settings.scenarios and marina.legs.swings.any():
        texts.append(tr("A buoy on a single chain is not checked with that chain broken."))
    if BROKEN in settings.scenarios and len(marina.bow_lines.berth):
        texts.append(tr('The scenario "broken" takes away no ground chain and no line of a boat.'))
    return texts


def _bounded_neighbours(situation: Situation) -> list[Note]:
    marina = situation.marina
    items, lines = marina.berths.items, marina.bow_lines
    unknown_span = np.isin(lines.span, list(marina.findings.unknown_loads[SPANS]))
    shares = np.isin(np.arange(len(items)), lines.berth[unknown_span])
    return items.note(
        WARNING,
        shares & marina.rig.on_lines & items.has_known_load(),
        tr(
            "it shares a ground chain with boats that are unchecked. It and its pontoon take the "
            "worst of those boats' pontoon held still, left free, and taken away."
        ),
    )


def _fingers_on_quays(situation: Situation) -> list[Note]:
    pontoons = situation.marina.pontoons
    return pontoons.items.note(
        WARNING,
        np.isin(pontoons.body, situation.marina.joints.clamped),
        tr(
            "only its quay holds it, so its root takes the whole force and moment of the wind and "
            "the waves. The root is not checked. Design it for that, or add a pile at the tip."
        ),
    )


def _hand_sharing(situation: Situation) -> list[str]:
    response = situation.response
    if situation.settings["sharing"] != "tributary":
        return []
    texts = [
        tr(
            "Tributary sharing ignores the angle of each chain to the load, the turning of "
            "pontoons, and the pull along ground chains on their end blocks."
        )
    ]
    by_hand = norm(response.legs.block_pull).max(axis=0)
    by_catenary = norm(response.catenaries.block_pull).max(axis=0)
    excess = np.nan_to_num(by_catenary - by_hand)
    if excess.max(initial=0) > 0:
        leg = int(excess.argmax())
        texts.append(
            tr(
                "In equilibrium, chain {chain} pulls with {more:.1f} kN, not {less:.1f} kN.",
                chain=situation.marina.chains.items.name(situation.marina.legs.chain[leg]),
                more=float(by_catenary[leg] / 1e3),
                less=float(by_hand[leg] / 1e3),
            )
        )
    return texts


def _unlimited_movement(situation: Situation) -> list[str]:
    if situation.settings["pontoon.max_move"] is not None:
        return []
    movement = np.nan_to_num(pontoon_movement(situation)).max(axis=0)
    if not movement.any():
        return []
    return [
        tr(
            "Movement is not checked, as pontoon.max_move is not set. "
            "Pontoon {name} moves the most: {movement:.2f} m.",
            name=situation.marina.pontoons.items.name(int(movement.argmax())),
            movement=float(movement.max()),
        )
    ]


def _odd_levels(situation: Situation) -> list[str]:
    low = situation.settings["water.low"]
    if low <= 0:
        return []
    return [tr("water.low is {low:g} m above the datum. A level below it is negative.", low=low)]


def _flooded_quays(situation: Situation) -> list[str]:
    pontoons, high = situation.marina.pontoons, situation.settings["water.high"]
    flooded = (pontoons.kind == "fixed") & (pontoons.items.numbers("freeboard") < high)
    return [
        tr(
            "{name} is under water at high water. A quay's freeboard is its level above the "
            "datum, and not above the water.",
            name=pontoons.items.name(item),
        )
        for item in np.flatnonzero(flooded)[:1].tolist()
    ]


def _coarse_sweep(situation: Situation) -> list[str]:
    step = situation.settings["wind.step"]
    if step <= _COARSE_STEP:
        return []
    return [
        tr(
            "wind.step is {step:g}°, so the worst direction may be missed. "
            "Clear it for the final check.",
            step=step,
        )
    ]


def _wave_notes(situation: Situation) -> list[Note]:
    has_wave = np.isfinite(situation.marina.chains.wave_load).any()
    if not has_wave or situation.settings["block.wave_load"]:
        return []
    return [
        Note(WARNING, tr("This basis puts the wave load on the chains, but not on the blocks."))
    ]


def _sheltered_blocks(situation: Situation) -> list[Note]:
    """A block under a whole row is loaded most when the row is full. One boat's own is not."""
    if EMPTY in situation.settings.scenarios:
        return []
    marina, loads = situation.marina, situation.loads
    lines, blocks = marina.bow_lines, marina.blocks.items
    sheltered, alone = (
        norm(bow_line_loads(marina, f)).max(axis=0) for f in (loads.boats, loads.lone_boats)
    )
    exposed = alone > 1.01 * sheltered
    holders, boats = np.unique(lines.block, return_counts=True)
    return blocks.note(
        WARNING,
        np.isin(np.arange(len(blocks)), np.intersect1d(holders[boats == 1], lines.block[exposed])),
        tr(
            "it holds one boat, taken as sheltered, and is pulled harder when the next berths "
            "are empty. Set that berth's shield to 1 to check this."
        ),
    )


def _computed_lengths(situation: Situation) -> list[Note]:
    chains = situation.marina.chains
    hangs = np.isin(np.arange(len(chains.items)), situation.response.lengths.hanging.chain)
    return chains.items.note(
        ASSUMPTION,
        hangs & np.isnan(chains.given_length),
        tr("length_m is empty, so the results hold for a chain cut to r_length_m."),
    )


def _exact_lengths(situation: Situation) -> list[Note]:
    pontoons, settings = situation.marina.pontoons, situation.settings
    return pontoons.items.note(
        ASSUMPTION,
        np.isin(pontoons.body, situation.marina.legs.body)
        & pontoons.floating
        & (settings["sharing"] == "equilibrium")
        & (BUILT not in settings.scenarios),
        tr(
            "taut chains share the load by centimetres of length, so the results hold for chains "
            "adjusted on site to come taut as computed."
        ),
    )


def _slack_for_sag(situation: Situation) -> list[Note]:
    """In the hand method the sag is a setting, which a ground chain laid taut could not reach."""
    chains, sag = situation.marina.chains, situation.settings["ground.sag"]
    needed, is_assumed = (
        length_to_sag(situation.marina, sag),
        situation.settings["boat.model"] == "split",
    )
    text = tr(
        "the results hold for a sag of {sag:g}° (ground.sag), which needs a chain {more:.1f} % "
        "longer than drawn. A tauter one pulls much harder on itself and its end blocks.",
        sag=sag,
        more=float(100 * (1 / np.cos(np.radians(sag)) - 1)),
    )
    return [
        *chains.items.note(WARNING, (chains.given_length < needed) & is_assumed, text),
        *chains.items.note(ASSUMPTION, np.isnan(chains.given_length) & ~np.isnan(needed), text),
    ]


def _site_assumptions(situation: Situation) -> list[Note]:
    chosen, texts = situation.settings.chosen(), []
    if "water.high" not in chosen or "water.low" not in chosen:
        texts.append(tr("A water level that is not set (water.high, water.low) is the datum."))
    if "current.speed" not in chosen:
        texts.append(tr("There is no current (current.speed)."))
    if "water.density" not in chosen:
        texts.append(tr("The water is sea water. For a lake, set water.density to 1000."))
    return [Note(ASSUMPTION, text) for text in texts]
