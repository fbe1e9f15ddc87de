"""The slips that only the whole marina shows, and what each bad feature was meant to load."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Indices, norm, picked
from ..geometry import close_pairs
from ..language import tr
from ..notes import WARNING, Note
from ..plan.settings import Settings
from .berths import FOUR_POINT, STERN_TO
from .ground_slips import fault_ground_chains_under_floats
from .holding import fault_piles, holder_counts, spread_estimates
from .items import Items
from .marina import Marina
from .pontoons import NONE
from .unknowns import BAD_SPANS, BOATS, SPANS, spread

NEAR_MISS = 5.0  # m; what is this near a loose end may be what it was meant for
_CHAIN_REACH = 25.0  # m; and a float this near an idle block may have hung from it
_MOST_STRETCH = (
    1.05  # of its length, to which a rope can be hauled when tying up; our own judgement
)


def spread_unknown_loads(marina: Marina, settings: Settings) -> None:
    """Complete `marina.findings`. Each step marks where an unknown starts, and then all spread."""
    fault_ground_chains_under_floats(marina, settings["snap"])
    _fault_unheld_floats(marina)
    fault_piles(marina, settings["snap"], settings["water.low"])
    _fault_loaded_loose_ends(marina)
    _fault_short_ropes(marina, settings)
    _mark_boats(marina)
    _mark_around_unlinked_chains(marina)
    _mark_around_lost_chains(marina)
    _mark_around_loose_berths(marina, settings["snap"])
    _mark_ground_chains_under_faulty_berths(marina, settings["snap"])
    _mark_blocks_of_faulty_chains(marina)
    _mark_lines_on_bad_holders(marina)
    marina.findings.unknown_loads = spread(marina, marina.findings.unknown_loads)
    spread_estimates(marina)
    _fault_idle_blocks(marina, settings["snap"])
    _warn_of_idle_ground_chains(marina)


def _fault_unheld_floats(marina: Marina) -> None:
    pontoons, buoys = marina.pontoons, marina.buoys
    adrift = picked(holder_counts(marina) == 0, pontoons.body, False)
    pontoons.items.fault_each(
        adrift,
        lambda pontoon, _: tr(
            "{feature} floats, but no chain holds it, nor any pile. Draw its moorings, set its "
            "kind to fixed, or move it against the pontoon that it is joined to.",
            feature=pontoon,
        ),
    )
    buoys.items.fault_each(
        ~np.isin(buoys.body, marina.legs.body),
        lambda buoy, _: tr(
            "{feature} is held by no chain. Draw one from its block to it.", feature=buoy
        ),
    )


def _mark_floats_near(marina: Marina, points: Array, radius: float, cause: str) -> None:
    near = marina.pontoons.near(points, radius).owner
    marina.findings.mark_unknown("pontoons", near[marina.pontoons.floating[near]], cause)
    marina.findings.mark_unknown(
        "buoys", close_pairs(points, marina.buoys.position, radius)[1], cause
    )


def _mark_around_unlinked_chains(marina: Marina) -> None:
    findings = marina.findings
    for route in marina.rigging.unlinked:
        cause = findings.faults["chains"][route.chain]
        findings.mark_unknown("anchors", route.blocks, cause)
        for end in (route.first, route.last):
            point = end.point[None]
            linked = end.block != NONE or end.buoy != NONE or end.pontoon != NONE
            _mark_floats_near(marina, point, 0.0 if linked else NEAR_MISS, cause)
            findings.mark_unknown("pontoons", [end.pontoon] if end.pontoon != NONE else [], cause)
            findings.mark_unknown("buoys", [end.buoy] if end.buoy != NONE else [], cause)
            if linked:
                continue
            findings.mark_unknown(
                "anchors", close_pairs(point, marina.blocks.position, NEAR_MISS)[1], cause
            )
            met = marina.chains.paths.near(point, NEAR_MISS)
            for chain, station in zip(met.owner, met.station):
                _mark_spans(marina, _spans_at(marina, chain, station), cause)


def _mark_around_lost_chains(marina: Marina) -> None:
    """A chain with no place on the map may be that of any block that has none."""
    lost = _unplaced(marina.chains.items)
    if not lost:
        return
    cause = marina.findings.faults["chains"][lost[0]]
    bare = np.setdiff1d(np.arange(len(marina.blocks.items)), marina.rigging.chained_blocks())
    marina.findings.mark_unknown("anchors", bare, cause)
    idle = np.setdiff1d(bare, marina.bow_lines.block)
    _mark_floats_near(marina, marina.blocks.position[idle], _CHAIN_REACH, cause)


def _unplaced(items: Items) -> list[int]:
    return [item for item, part in enumerate(items.parts) if not len(part.vertices)]


def _mark_around_loose_berths(marina: Marina, snap: float) -> None:
    """A faulty berth's load is missing from whatever it was meant to be moored to."""
    berths = marina.berths
    for berth in _unplaced(berths.items):
        text = tr(
            "{feature} has no place in the marina, so its boat loads no pontoon, chain or block.",
            feature=berths.items.describe(berth),
        )
        marina.findings.notes.append(Note(WARNING, text, "berths", int(berths.items.row[berth])))
    attached = (berths.pontoon() != NONE) | (berths.buoy != NONE)
    for berth, cause in marina.findings.unknown_loads["berths"].items():
        part = berths.items.parts[berth]
        if len(part.vertices) and (part.fault or not attached[berth]):
            points = np.concatenate([part.vertices, berths.space.centre[[berth]]])
            _mark_floats_near(marina, points, snap if attached[berth] else NEAR_MISS, cause)
            reach = 2 * berths.space.length[berth] + NEAR_MISS
            if not (marina.bow_lines.berth == berth).any() and not attached[berth]:
                near = close_pairs(points[-1:], marina.blocks.position, reach)[1]
                marina.findings.mark_unknown("anchors", near, cause)


def _mark_ground_chains_under_faulty_berths(marina: Marina, snap: float) -> None:
    """A berth that is drawn out to its ground chain has no line to carry the doubt there."""
    berths, causes = marina.berths, marina.findings.unknown_loads["berths"]
    to_seabed = (berths.mooring == STERN_TO) | (berths.mooring == FOUR_POINT)
    faulty = ~berths.items.has_known_load()
    berth = np.flatnonzero(faulty & (to_seabed | ~berths.mooring_is_stated))
    lie = berths.lie[berth]
    origin = lie.centre - lie.axis * (lie.length / 2 + snap)[:, None]
    met = marina.chains.paths.crossings(origin, lie.axis, lie.length + 2 * snap)
    for seeker, chain, station in zip(met.seeker, met.owner, met.station):
        _mark_spans(marina, _spans_at(marina, chain, station), causes[berth[seeker]])


def _spans_at(marina: Marina, chain: int, station: float) -> Indices:
    spans = marina.spans
    around = (spans.stations[:, 0] <= station) & (station <= spans.stations[:, 1])
    return np.flatnonzero((spans.chain == chain) & around)


def _mark_spans(marina: Marina, spans: Indices, cause: str) -> None:
    marina.findings.mark_unknown(SPANS, spans, cause)


def _mark_boats(marina: Marina) -> None:
    """A boat with a faulty rope passes on an unknown load, as does one in a faulty berth."""
    findings, ropes = marina.findings, marina.ropes
    for rope, cause in findings.faults["ropes"].items():
        if ropes.berth[rope] != NONE and marina.berths.has_ropes[ropes.berth[rope]]:
            findings.mark_unknown("berths", [ropes.berth[rope]], cause)
            near = close_pairs(ropes.finish[[rope]], marina.blocks.position, NEAR_MISS)[1]
            findings.mark_unknown(
                "anchors", np.setdiff1d(near, marina.rigging.chained_blocks()), cause
            )
    findings.unknown_loads[BOATS].update(findings.unknown_loads["berths"])


def _fault_short_ropes(marina: Marina, settings: Settings) -> None:
    ropes, lines, pontoons = marina.rig.ropes, marina.bow_lines, marina.pontoons
    levels = np.array([[settings["water.low"]], [settings["water.high"]]])
    on_deck = picked(pontoons.freeboard, ropes.pontoon, 0.0)
    on_bed = -picked(lines.depth, ropes.bow_line, np.nan)
    stays = np.isfinite(on_bed) | picked(~pontoons.floating, ropes.pontoon, False)
    rise = marina.boats.freeboard[ropes.berth] + levels * stays - np.fmin(on_deck, on_bed)
    chord = np.hypot(norm(ropes.finish - ropes.cleat), rise).max(axis=0)
    length = marina.rope_figures.given_length
    short = np.flatnonzero(chord > _MOST_STRETCH * length)
    rope_of = dict(zip(ropes.drawn[short].tolist(), short.tolist()))
    marina.ropes.items.fault_each(
        np.isin(np.arange(len(marina.ropes.items)), list(rope_of)),
        lambda rope, item: tr(
            "{feature} is too short: it is {length:.2f} m long, but its ends are up to "
            "{chord:.2f} m apart. Lengthen it, or clear length_m to have it computed.",
            feature=rope,
            length=float(length[rope_of[item]]),
            chord=float(chord[rope_of[item]]),
        ),
    )


def _mark_blocks_of_faulty_chains(marina: Marina) -> None:
    """Along ground chains and boats' chains, whose weight and wave load reach their blocks."""
    findings, lines = marina.findings, marina.bow_lines
    for chain, cause in list(findings.unknown_loads["chains"].items()):
        if chain in findings.faults["chains"]:
            findings.mark_unknown(BAD_SPANS, np.flatnonzero(marina.spans.chain == chain), cause)
            findings.mark_unknown("anchors", lines.block[lines.drawn_chain == chain], cause)


def _mark_lines_on_bad_holders(marina: Marina) -> None:
    """Only a holder's own fault runs back up a line: a doubt about its load does not."""
    findings, lines, legs, spans = marina.findings, marina.bow_lines, marina.legs, marina.spans
    for block in np.flatnonzero(np.isnan(marina.blocks.depth)).tolist():
        cause, own_spans = findings.faults["anchors"][block], (spans.blocks == block).any(axis=1)
        findings.mark_unknown("chains", legs.chain[legs.block == block], cause)
        findings.mark_unknown(BAD_SPANS, np.flatnonzero(own_spans), cause)
        held = (lines.block == block) | picked(own_spans, lines.span, False)
        findings.mark_unknown("berths", lines.berth[held], cause)
    unheld = (lines.ground_chain != NONE) & picked(spans.loose, lines.span, True)
    for berth, chain in zip(lines.berth[unheld].tolist(), lines.ground_chain[unheld].tolist()):
        findings.mark_unknown("berths", [berth], findings.faults["chains"][chain])


def _fault_loaded_loose_ends(marina: Marina) -> None:
    spans, items = marina.spans, marina.chains.items
    loaded = np.isin(np.arange(len(spans.chain)), marina.bow_lines.span)
    every = np.arange(len(items))
    items.fault_each(
        np.isin(every, spans.chain[spans.loose & loaded]),
        lambda chain, _: tr(
            "{feature} carries boats beyond its last block. Put a block on its end.", feature=chain
        ),
    )
    items.warn(
        np.isin(every, spans.chain[spans.loose]),
        tr("the chain runs on past its last block. No boat is moored there."),
    )


def _fault_idle_blocks(marina: Marina, snap: float) -> None:
    """A block that holds nothing has most likely lost its chain, so it must not pass."""
    doubtful = marina.findings.unknown_loads["anchors"]
    in_use = [*marina.rigging.chained_blocks(), *marina.bow_lines.block, *doubtful]
    marina.blocks.items.fault_each(
        ~np.isin(np.arange(len(marina.blocks.items)), in_use),
        lambda block, _: tr(
            "{feature} holds nothing: no chain comes within {snap:g} m, and no boat is moored "
            "to it. Snap a chain to it, or delete it.",
            feature=block,
            snap=snap,
        ),
    )


def _warn_of_idle_ground_chains(marina: Marina) -> None:
    every = np.arange(len(marina.chains.items))
    marina.chains.items.warn(
        np.isin(every, marina.spans.chain) & ~np.isin(every, marina.bow_lines.ground_chain),
        tr("no boat is moored to this ground chain, so it and its blocks carry no load."),
    )
