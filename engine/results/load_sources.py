"""A feature's neighbours on the load path: what loads it, and what holds it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..arrays import Indices, Mask
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from .results import Results

Features = dict[str, list[int]]  # rows, by role
_Items = list[tuple[str, Iterable[int]]]


def load_sources(results: Results, role: str, row: int) -> Features:
    """The boats, floats and chains whose load reaches the feature."""
    marina = results.analysis.situation.marina
    items = np.flatnonzero(marina.items(role).row == row)
    return _as_rows(marina, list(loading_items(marina, role, items).items()), role, row)


def loading_items(marina: Marina, role: str, items: Indices) -> dict[str, Indices]:
    """The same, by item. A role with none gives an empty array."""
    legs, spans, lines = marina.legs, marina.spans, marina.bow_lines
    found: _Items = []
    if role == "ropes":
        found = [("berths", marina.ropes.berth[items])]
    elif role == "anchors":
        own_legs, own_spans = np.isin(legs.block, items), np.isin(spans.blocks, items).any(axis=1)
        for leg, further in legs.tandem.items():
            own_legs[leg] |= np.isin(further, items).any()
        own_lines = np.isin(lines.block, items)
        found = [
            ("chains", [*legs.chain[own_legs], *spans.chain[own_spans]]),
            ("chains", lines.drawn_chain[own_lines]),
            *_through(marina, own_legs, own_spans, own_lines),
        ]
    elif role == "chains":
        owners = (legs.chain, spans.chain, lines.drawn_chain)
        found = _through(marina, *(np.isin(chain, items) for chain in owners))
        found += _afloat(marina, marina.ties.bodies[np.isin(marina.ties.chain, items)].ravel())
    elif role == "piles":
        found = [("berths", lines.berth[np.isin(lines.pile, items)])]
        found += _afloat(marina, marina.piles.body[items])
    elif role in ("pontoons", "buoys"):
        found = _afloat(marina, _bodies(marina, role)[items])
    by_role: dict[str, Indices] = defaultdict(lambda: np.zeros(0, dtype=int))
    for source, own in found:
        by_role[source] = np.union1d(by_role[source], _present(np.array(own, dtype=int)))
    return by_role


def holders(results: Results, role: str, row: int) -> Features:
    """What the feature passes its load to next."""
    marina = results.analysis.situation.marina
    items = np.flatnonzero(marina.items(role).row == row)
    legs, spans, lines = marina.legs, marina.spans, marina.bow_lines
    found: _Items = []
    if role == "berths":
        own = np.isin(lines.berth, items)
        found = [
            ("pontoons", marina.berths.pontoon()[items]),
            ("ropes", np.flatnonzero(np.isin(marina.ropes.berth, items))),
            ("buoys", [*marina.berths.buoy[items], *lines.buoy[own]]),
            ("chains", [*lines.ground_chain[own], *lines.drawn_chain[own]]),
            ("anchors", lines.block[own]),
            ("piles", lines.pile[own]),
            ("anchors", spans.blocks[_present(lines.span[own])].ravel()),
        ]
    elif role == "ropes":
        ropes = marina.ropes
        held_by = (ropes.pontoon, ropes.buoy, ropes.ground_chain, ropes.block)
        found = list(zip(("pontoons", "buoys", "chains", "anchors"), (h[items] for h in held_by)))
        found.append(("piles", ropes.pile[items]))
    elif role == "chains":
        own = np.isin(legs.chain, items)
        found = [
            ("anchors", legs.block[own]),
            *(("anchors", further) for leg, further in legs.tandem.items() if own[leg]),
            ("anchors", spans.blocks[np.isin(spans.chain, items)].ravel()),
            ("anchors", lines.block[np.isin(lines.drawn_chain, items)]),
            ("pontoons", marina.ties.pontoons[np.isin(marina.ties.chain, items), 0]),
        ]
    elif role in ("pontoons", "buoys"):
        bodies, ties, hinged = (
            _present(_bodies(marina, role)[items]),
            marina.ties,
            marina.joints.pontoons,
        )
        own = np.isin(legs.body, bodies)
        found = [
            ("chains", legs.chain[own]),
            ("chains", ties.chain[np.isin(ties.bodies, bodies).any(axis=1)]),
            ("anchors", legs.block[own]),
            ("piles", np.flatnonzero(np.isin(marina.piles.body, bodies))),
            ("pontoons", hinged[:, ::-1][np.isin(marina.pontoons.body[hinged], bodies)]),
        ]
    return _as_rows(marina, found, role, row)


def _through(marina: Marina, legs: Mask, spans: Mask, lines: Mask) -> _Items:
    """What loads these hanging chains, spans of ground chain and bow lines."""
    lines = lines | np.isin(marina.bow_lines.span, np.flatnonzero(spans))
    return [("berths", marina.bow_lines.berth[lines]), *_afloat(marina, marina.legs.body[legs])]


def _afloat(marina: Marina, bodies: Indices) -> _Items:
    """The floats that make up these bodies, and the boats that are made fast to them."""
    pontoons = np.flatnonzero(np.isin(marina.pontoons.body, _present(bodies)))
    buoys = np.flatnonzero(np.isin(marina.buoys.body, bodies))
    berths, lines = marina.berths, marina.bow_lines
    moored = np.isin(berths.pontoon(), pontoons) | np.isin(berths.buoy, buoys)
    boats = [*np.flatnonzero(moored), *lines.berth[np.isin(lines.buoy, buoys)]]
    return [("pontoons", pontoons), ("buoys", buoys), ("berths", boats)]


def _bodies(marina: Marina, role: str) -> Indices:
    return marina.pontoons.body if role == "pontoons" else marina.buoys.body


def _present(indices: Indices) -> Indices:
    return indices[indices != NONE]


def _as_rows(marina: Marina, found: _Items, own_role: str, own_row: int) -> Features:
    rows: dict[str, set[int]] = defaultdict(set)
    for role, items in found:
        rows[role].update(int(marina.items(role).row[item]) for item in items if item != NONE)
    rows[own_role].discard(own_row)
    rows["pontoons"] -= set(marina.land_rows)
    return {role: sorted(members) for role, members in rows.items() if members}
