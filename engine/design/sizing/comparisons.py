"""Screws in place of blocks, and piles in place of a pontoon's chains, at the user's prices."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from shapely.geometry import Point

from ...arrays import Array, Indices, Mask
from ...language import tr
from ...marina.marina import Marina
from ...marina.pontoons import NONE
from ...plan.plan import Plan
from ...plan.schema.results import DRAWN, WAVES
from ...results.results import Results
from ..edits import Edits
from ..factors import passes
from ..proposal import listed
from .holders import needed_torques, pile_sizes, pile_utilisations, steel_masses
from .savings import every_situation
from .trials import Trials
from .typed_legs import leg_costs

_PILE_SPACING, _FROM_THE_END = 18.0, 2.0  # m; our own judgement
_ROUNDS = 2  # a stiffer pile draws more load


def comparisons(results: Results) -> Iterator[str]:
    """Whole sentences. Only what has a price is compared."""
    if results.settings["price.screw"] is not None:
        yield from _with_screws(results)
    if results.settings["price.pile"] is not None:
        yield from _with_piles(results)


def _with_screws(results: Results) -> Iterator[str]:
    settings, blocks = results.settings, results.analysis.situation.marina.blocks
    torque, price = needed_torques(every_situation(results)), settings["price.screw"]
    cost = blocks.mass / 1e3 * settings["price.block"]
    compared = blocks.is_block & np.isfinite(cost + torque)
    dearer = compared & (cost > price)
    if dearer.any():
        yield tr(
            "Screw anchors would be cheaper than {count} of the {blocks} blocks, by about "
            "€{saved:.0f} in all, if the bed lets them reach a torque of {torque:.1f} kN·m.",
            count=int(dearer.sum()),
            blocks=int(compared.sum()),
            saved=float((cost[dearer] - price).sum()),
            torque=float(torque[dearer].max()),
        )
    elif compared.any():
        yield tr("No block costs more than a screw anchor.")


def _with_piles(results: Results) -> Iterator[str]:
    """An estimate: the piles are sized for a coarse sweep, with the boats' loads as by hand."""
    drawn, settings = results.analysis.situation, results.settings
    marina, legs, count = drawn.marina, drawn.marina.legs, len(drawn.marina.body_centre)
    on_pontoon = (legs.body != NONE) & (legs.buoy == NONE) & ~np.isin(legs.body, marina.piles.body)
    bodies = np.unique(legs.body[on_pontoon])
    if not len(bodies):
        return
    chain = leg_costs(drawn)
    sharers = np.bincount(legs.block)[legs.block]
    block = np.nan_to_num(marina.blocks.mass[legs.block]) / 1e3 * settings["price.block"] / sharers
    on_chains = np.bincount(legs.body[on_pontoon], (chain + block)[on_pontoon], count)[bodies]

    on_piles = _steel_by_body(results, on_pontoon, bodies)[bodies] * settings["price.pile"]
    known = np.isfinite(on_piles + on_chains)

    def names(chosen: Mask) -> str:
        items = np.flatnonzero(np.isin(marina.pontoons.body, bodies[chosen]))
        return listed(marina.pontoons.items.name(item) for item in items)

    for chosen in (known & (on_piles < on_chains), known & (on_piles >= on_chains)):
        if chosen.any():
            yield tr(
                "{names}: guide piles would cost about €{piles:.0f}, "
                "against €{chains:.0f} for the blocks and chains.",
                names=names(chosen),
                piles=float(on_piles[chosen].sum()),
                chains=float(on_chains[chosen].sum()),
            )
    if not known.all():
        yield tr(
            "{names}: no piles could be sized to compare. They need a seabed area with phi_deg "
            "and gamma_kn, or with su_kpa.",
            names=names(~known),
        )


def _steel_by_body(results: Results, replaced: Mask, bodies: Indices) -> Array:
    """[t] of the piles that would stand in for the `replaced` legs. NaN where none would do."""
    marina, settings = results.analysis.situation.marina, results.settings
    plan = _without_rows(
        results.plan, "chains", marina.chains.items.row[marina.legs.chain[replaced]]
    )
    edits = Edits()
    for place in _pile_places(marina, bodies):
        edits.add("piles", Point(place))
    scenarios = ",".join(name for name in settings.scenarios if name in (DRAWN, WAVES))
    by_hand = {"boat.model": "split", "wind.centre": settings["wind.centre"]}
    trials = Trials(edits.applied_to(plan), settings.updated({**by_hand, "scenarios": scenarios}))
    for done in range(_ROUNDS + 1):
        situations = trials.in_every_scenario(trials.coarse_cases)
        piles = situations[0].marina.piles
        if done < _ROUNDS:
            trials.keep(pile_sizes(situations, np.isin(piles.body, bodies), 1.1))
    tonnes = np.where(
        passes(pile_utilisations(situations, piles)), steel_masses(piles) / 1e3, np.nan
    )
    total = np.bincount(piles.body + 1, tonnes, len(marina.body_centre) + 1)[1:]
    return np.where(total > 0, total, np.nan)


def _pile_places(marina: Marina, bodies: Indices) -> Array:
    """Evenly along each walkway."""
    pontoons, places = marina.pontoons, []
    is_walkway = [kind not in ("finger", "gangway") for kind in pontoons.items.texts("kind")]
    for item in np.flatnonzero(np.isin(pontoons.body, bodies) & is_walkway):
        deck = pontoons.extent[np.array([item])]
        length = float(deck.length[0])
        reach = 1 - 2 * min(_FROM_THE_END, length / 4) / length
        along = np.linspace(-reach, reach, int(np.ceil(length * reach / _PILE_SPACING - 1e-3)) + 1)
        places += deck.points(along.tolist(), [0] * len(along))[0].tolist()
    return np.reshape(places, (-1, 2))


def _without_rows(plan: Plan, role: str, rows: Indices) -> Plan:
    layer = plan.layer(role)
    kept = np.setdiff1d(np.arange(len(layer)), rows)
    shapes = [layer.geometries[row] for row in kept]
    return plan.with_layer(
        replace(layer, attributes=layer.attributes.iloc[kept], geometries=shapes)
    )
