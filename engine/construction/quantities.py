"""The bill of quantities: blocks, chain, rope, shackles and fittings, with their costs."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..language import tr
from ..marina.blocks import Blocks
from ..marina.chains import STEEL_DENSITY
from ..marina.piles import Piles
from ..plan.line_types import CHAIN, ROPE
from ..plan.schema import ROLES
from ..plan.settings import SETTINGS, Settings
from ..results.results import Results
from .lines import Line, Piece
from .rigged import rigged_lines
from .tables import number

BLOCK, SHACKLE = "block", "shackle"


@dataclass(frozen=True)
class BillItem:
    """NaN marks what bad input leaves unknown, or what the kind has none of."""

    kind: str  # BLOCK, SHACKLE, or the kind of a line's piece or of a fitting
    description: str
    count: int
    length: float  # m in all
    mass: float  # kg in all, in air
    price: float  # € for each `price_unit`
    price_unit: str
    cost: float  # €


@dataclass(frozen=True)
class Quantities:
    """The totals leave out what is unknown; `complete` says whether anything is."""

    items: tuple[BillItem, ...]

    @property
    def block_tonnes(self) -> float:
        return _known_sum(item.mass for item in self.items if item.kind == BLOCK) / 1e3

    @property
    def chain_metres(self) -> float:
        return _known_sum(item.length for item in self.items if item.kind == CHAIN)

    @property
    def cost(self) -> float:
        return _known_sum(item.cost for item in self.items)

    @property
    def complete(self) -> bool:
        return not any(math.isnan(item.cost) for item in self.items)


def quantities(results: Results) -> Quantities:
    """What the plan takes to build, at the price.* settings. Labour is not counted."""
    cut = [piece for line in rigged_lines(results) if line.is_supplied for piece in line.pieces]
    settings = results.settings
    return Quantities(
        (
            *_blocks(results.analysis.situation.marina.blocks, settings["price.block"]),
            *_other_anchors(results.analysis.situation.marina.blocks, settings),
            *_piles(results.analysis.situation.marina.piles, settings),
            *_lengths(cut, settings),
            *_other_parts(cut, settings),
            *_shackles(cut, settings["price.shackle"]),
            *_fittings(results),
        )
    )


def block_descriptions(blocks: Blocks) -> list[str]:
    """By block, its type in words: "7 t, 2 × 2 × 0.7 m, concrete"."""
    materials = ROLES["anchors"].field("material")
    has_density = blocks.items.numbers("density") > 0
    types = []
    for block, material in enumerate(blocks.items.texts("material")):
        if not blocks.is_block[block]:
            types.append(_other_anchor(blocks, block))
            continue
        mass = round(float(blocks.mass[block]) / 1e3, 2)
        sizes = [round(float(s[block]), 2) for s in (blocks.length, blocks.width, blocks.height)]
        words = [tr("mass unknown") if math.isnan(mass) else f"{number(mass)} t"]
        if math.isfinite(sum(sizes)):
            words.append(" × ".join(map(number, sizes)) + " m")
        if material or not has_density[block]:
            words.append(tr(materials.choices[material or materials.default]).lower())
        if has_density[block]:
            words.append(f"{number(blocks.density[block])} kg/m³")
        types.append(", ".join(words))
    return types


def _other_anchor(blocks: Blocks, anchor: int) -> str:
    name = tr(ROLES["anchors"].field("kind").choices[blocks.kind[anchor]])
    figures = {"kN": "hold_kn", "kN·m": "torque_knm"}
    given = {unit: number(blocks.items.numbers(field)[anchor]) for unit, field in figures.items()}
    return ", ".join([name, *(f"{value} {unit}" for unit, value in given.items() if value)])


def pile_descriptions(piles: Piles) -> list[str]:
    """By pile, such as "Ø 508 × 12.7 mm, 355 MPa"."""
    sizes = zip(piles.diameter * 1e3, piles.wall * 1e3, piles.yield_stress / 1e6)
    return ["Ø {} × {} mm, {} MPa".format(*(number(v) or "?" for v in own)) for own in sizes]


def pile_lengths(piles: Piles) -> Array:
    return piles.top + piles.depth + piles.embedment


def pile_masses(piles: Piles) -> Array:
    """[kg], as steel tubes."""
    return STEEL_DENSITY * np.pi * piles.wall * (piles.diameter - piles.wall) * pile_lengths(piles)


def diameter_text(diameter: float) -> str:
    return f"Ø {number(diameter) or '?'} mm"


def make_up(line: Line, with_family: bool = True) -> str:
    """From the seabed up, such as "Ø16 din764 + Ø20"."""
    return " + ".join(
        f"Ø{number(piece.diameter) or '?'} {piece.family if with_family else ''}".rstrip()
        if not piece.title
        else f"{piece.title} {number(piece.length, 2)} m".removesuffix("  m")
        for piece in line.pieces
    )


def _blocks(blocks: Blocks, price: float) -> Iterator[BillItem]:
    masses = defaultdict(list)
    for block, block_type in enumerate(block_descriptions(blocks)):
        if blocks.is_block[block]:
            masses[block_type].append(float(blocks.mass[block]))
    for block_type in sorted(masses, key=lambda key: (_unknown_last(masses[key][0]), key)):
        count, mass = len(masses[block_type]), sum(masses[block_type])
        description = tr("Block {type}", type=block_type)
        yield BillItem(BLOCK, description, count, math.nan, mass, price, "t", price * mass / 1e3)


def _other_anchors(blocks: Blocks, settings: Settings) -> Iterator[BillItem]:
    others = np.flatnonzero(~blocks.is_block).tolist()
    counts = Counter((blocks.kind[anchor], _other_anchor(blocks, anchor)) for anchor in others)
    for (kind, name), count in sorted(counts.items()):
        yield _priced(settings, kind, name, count)


def _piles(piles: Piles, settings: Settings) -> Iterator[BillItem]:
    types = np.array(pile_descriptions(piles), dtype=object)
    for name in sorted(set(types)):
        own = types == name
        length, mass = float(pile_lengths(piles)[own].sum()), float(pile_masses(piles)[own].sum())
        yield _priced(settings, "pile", tr("Pile {type}", type=name), int(own.sum()), length, mass)


def _priced(
    settings: Settings,
    kind: str,
    description: str,
    count: int,
    length: float = math.nan,
    mass: float = math.nan,
) -> BillItem:
    """In the unit of its price setting. With no price, its cost is NaN."""
    key = f"price.{kind}"
    if key not in SETTINGS or settings[key] is None:
        return BillItem(kind, description, count, length, mass, math.nan, "", math.nan)
    unit = SETTINGS[key].unit.partition("/")[2]
    amount = {"": count, "m": length, "kg": mass, "t": mass / 1e3}[unit]
    return BillItem(
        kind, description, count, length, mass, settings[key], unit, settings[key] * amount
    )


def _lengths(cut: list[Piece], settings: Settings) -> Iterator[BillItem]:
    """Pieces of unknown mass get an item of their own, so that the rest still add up."""
    groups = defaultdict(list)
    for piece in (piece for piece in cut if piece.kind in (CHAIN, ROPE)):
        size = _unknown_last(piece.diameter)
        groups[piece.kind, size, piece.family, math.isnan(piece.mass)].append(piece)
    for (kind, size, family, _), group in sorted(groups.items()):
        length, mass = sum(p.length for p in group), sum(p.mass for p in group)
        price = settings[f"price.{kind}"]
        if kind == ROPE:
            description = f"{tr('Rope {size}', size=diameter_text(size))}, {family}"
        else:
            description = tr("Chain {size}, {family}", size=diameter_text(size), family=family)
        yield BillItem(kind, description, len(group), length, mass, price, "kg", price * mass)


def _other_parts(cut: list[Piece], settings: Settings) -> Iterator[BillItem]:
    """Tethers, struts, sinkers and floats."""
    groups = defaultdict(list)
    for piece in cut:
        if piece.kind not in (CHAIN, ROPE):
            groups[piece.kind, piece.title].append(piece)
    for (kind, title), group in sorted(groups.items()):
        length, mass = sum(p.length for p in group), sum(p.mass for p in group)
        yield _priced(settings, kind, title, len(group), length, mass)


def _shackles(cut: list[Piece], price: float) -> Iterator[BillItem]:
    counts: dict[float, int] = defaultdict(int)
    for piece in cut:
        if piece.shackles:
            size = _unknown_last(piece.diameter) if piece.kind == CHAIN else 0
            counts[size] += piece.shackles
    for size, count in sorted(counts.items()):
        description = tr("Shackle for chain {size}", size=diameter_text(size))
        description = description if size else tr("Shackle")
        yield BillItem(SHACKLE, description, count, math.nan, math.nan, price, "", price * count)


def _fittings(results: Results) -> Iterator[BillItem]:
    fittings = results.analysis.situation.marina.fittings
    names = fittings.items.layer.schema.field("kind").choices
    is_fender = fittings.kind == "fender"
    numbers = fittings.items.numbers
    ratings = np.where(is_fender, numbers("energy_kj"), numbers("rating_kn"))
    counts = Counter(zip(fittings.kind.tolist(), map(_unknown_last, ratings.tolist())))
    for (kind, rating), count in sorted(counts.items()):
        words = [tr(names.get(kind, fittings.items.layer.schema.noun))]
        if math.isfinite(rating):
            words.append(f"{number(round(rating, 2))} {'kJ' if kind == 'fender' else 'kN'}")
        yield _priced(results.settings, kind, " ".join(words), count)


def _unknown_last(value: float) -> float:
    return math.inf if math.isnan(value) else value


def _known_sum(values: Iterable[float]) -> float:
    return float(sum(value for value in values if not math.isnan(value)))
