"""The boats' ropes, with the chain at the foot of each bow line."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..arrays import size_of
from ..language import tr
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..plan.catalog import Catalog
from ..plan.line_types import CHAIN, ROPE
from ..plan.schema import ROLES
from ..results.line_lengths import bow_line_lengths, bow_line_rises
from ..results.results import Results
from .ends import bow_line_ends, on_boat, on_deck
from .lines import BOAT, End, Line, Piece
from .loads import greatest


def boat_lines(results: Results) -> list[Line]:
    """Berth by berth. B1/L leads to the seabed, and B1/D to a deck."""
    lines = [*_of_the_rig(results), *_by_the_hand_method(results)]
    return sorted(lines, key=lambda line: line.berth or 0)


def _of_the_rig(results: Results) -> Iterator[Line]:
    situation = results.analysis.situation
    marina, lengths = situation.marina, situation.response.lengths
    ropes, rises = marina.rig.ropes, bow_line_rises(situation)
    tensions = greatest(results, lambda one: size_of(one.response.own_rope_pull))
    tensions[~marina.berths.items.has_known_load()[ropes.berth]] = np.nan
    for rope, (berth, bow, drawn) in enumerate(zip(ropes.berth, ropes.bow_line, ropes.drawn)):
        if bow != NONE:
            ends = bow_line_ends(marina, bow, ropes.cleat[rope])
        else:
            deck = on_deck(marina, ropes.pontoon[rope], ropes.finish[rope])
            ends = deck, on_boat(marina, berth, ropes.cleat[rope])
        own_family = marina.ropes.items.texts("rope")[drawn] if drawn != NONE else None
        family, diameter = (
            own_family or marina.boats.rope_family[berth],
            marina.rope_figures.diameter[rope],
        )
        line = _line(marina, berth, ends, _rope(marina, family, diameter, lengths.ropes[rope]))
        line = replace(line, tension=tensions[rope], slack=lengths.slack[rope])
        if drawn != NONE:
            items = marina.ropes.items
            yield replace(line, name=items.name(drawn), role="ropes", row=int(items.row[drawn]))
        elif bow != NONE:
            yield _on_its_chain(results, line, rises[bow])
        else:
            yield replace(line, is_supplied=False)


def _by_the_hand_method(results: Results) -> Iterator[Line]:
    situation = results.analysis.situation
    marina, bows = situation.marina, situation.marina.bow_lines
    lengths, rises = bow_line_lengths(situation), bow_line_rises(situation)
    tensions = greatest(results, lambda one: one.response.bow_line_tension)
    tensions[~marina.berths.items.has_known_load()[bows.berth]] = np.nan
    for bow in np.flatnonzero((bows.drawn_chain == NONE) & ~marina.rig.on_lines[bows.berth]):
        berth, boats = bows.berth[bow], marina.boats
        rope = _rope(marina, boats.rope_family[berth], boats.rope_mm[berth], lengths[bow])
        line = _line(marina, berth, bow_line_ends(marina, bow, bows.start[bow]), rope)
        yield _on_its_chain(results, replace(line, tension=tensions[bow]), rises[bow])


def _line(marina: Marina, berth: int, ends: tuple[End, End], rope: Piece) -> Line:
    items = marina.berths.items
    name = f"{items.name(berth)}/{'D' if ends[0].role == 'pontoons' else 'L'}"
    row = int(items.row[berth])
    return Line(name, BOAT, "berths", row, ends, (rope,), rope.length, berth=int(berth))


def _rope(marina: Marina, family: str, diameter: float, length: float) -> Piece:
    mass = length * _rope_mass(marina.catalog, diameter)
    return Piece(ROPE, family_name(family), diameter, length, mass)


def family_name(family: str) -> str:
    """A rope's material in the current language. A chain's family is a code, and stays."""
    materials = ROLES["berths"].field("rope").choices
    return tr(materials[family]).lower() if family in materials else family


@lru_cache(maxsize=32)
def _rope_mass(catalog: Catalog, diameter: float) -> float:
    """[kg/m]"""
    listed = catalog.ropes
    weighed = listed["mass_kg_m"].notna().to_numpy()
    sizes, masses = (
        listed[name].to_numpy(dtype=float)[weighed] for name in ("diam_mm", "mass_kg_m")
    )
    return float(np.interp(diameter, sizes, masses, left=np.nan, right=np.nan))


def _on_its_chain(results: Results, line: Line, rise: float) -> Line:
    """A line to the seabed starts with a chain."""
    if line.ends[0].role not in ("anchors", "chains"):
        return line
    marina, family = results.analysis.situation.marina, results.settings["chain.family"]
    diameter, length = (
        float(marina.boats.chain_mm[line.berth]),
        float(np.minimum(rise, line.length / 2)),
    )
    mass = length * _chain_mass(marina.catalog, family, diameter)
    return replace(line, pieces=(Piece(CHAIN, family, diameter, length, mass, 2), *line.pieces))


@lru_cache(maxsize=32)
def _chain_mass(catalog: Catalog, family: str, diameter: float) -> float:
    return catalog.chain(family, diameter).mass_kg_m
