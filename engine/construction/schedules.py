"""The contractor's tables of what stands in one place, and the bill of quantities."""

from __future__ import annotations

import numpy as np

from ..language import tr
from ..results.results import Results
from ..results.rounding import rounded_up
from .loads import anchor_pulls, pile_loads
from .map_grid import MapGrid, longitudes_and_latitudes
from .quantities import block_descriptions, pile_descriptions, pile_lengths, quantities
from .tables import Cell, Column, Table, grid_columns, verdict_of


def setting_out_table(results: Results, grid: MapGrid) -> Table:
    blocks = results.analysis.situation.marina.blocks
    columns = (
        Column(tr("Block")),
        *grid_columns(),
        Column(tr("Latitude, WGS 84"), "°", 8),
        Column(tr("Longitude, WGS 84"), "°", 8),
        Column(tr("Depth"), "m", 2),
        Column(tr("Type")),
        Column(tr("Mass"), "t", 3),
        *(Column(label, "m") for label in (tr("Length"), tr("Width"), tr("Height"))),
        Column(tr("Density"), "kg/m³"),
        Column(tr("Embedment"), "m", 2),
        Column(tr("Ring above the bed"), "m", 2),
        Column(tr("Proof load"), "kN", 0),
        Column(tr("Result")),
    )
    proof = anchor_pulls(results)
    # These hold by a figure that was assumed, so the test must show the whole of what is relied on.
    relied_on = anchor_pulls(results, lambda situation: situation.settings["anchor.required"])
    proof = np.where(blocks.is_block, proof, relied_on)
    on_grid = grid.points(blocks.position).tolist()
    on_earth = longitudes_and_latitudes(results.plan, blocks.position)[:, ::-1].tolist()
    rows = [
        (
            blocks.items.name(block),
            *on_grid[block],
            *on_earth[block],
            blocks.depth[block],
            block_type,
            blocks.mass[block] / 1e3,
            *(size[block] for size in (blocks.length, blocks.width, blocks.height)),
            blocks.density[block] if blocks.is_block[block] else None,
            blocks.embedment[block],
            blocks.ring[block],
            rounded_up(proof[block], 0),
            verdict_of(results, "anchors", blocks.items.row[block]),
        )
        for block, block_type in enumerate(block_descriptions(blocks))
    ]
    return Table(columns, rows, tr("Setting out the blocks, in {crs}", crs=grid.name))


def piles_table(results: Results, grid: MapGrid) -> Table:
    piles = results.analysis.situation.marina.piles
    lengths = (tr("Depth"), tr("Embedment"), tr("Level of the top"), tr("Length"))
    columns = (
        *(Column(tr("Pile")), *grid_columns(), Column(tr("Type"))),
        *(Column(label, "m", 2) for label in lengths),
        *(Column(tr("Greatest load"), "kN", 1), Column(tr("Result"))),
    )
    loads = pile_loads(results)
    places, types = grid.points(piles.position).tolist(), pile_descriptions(piles)
    sizes = np.column_stack([piles.depth, piles.embedment, piles.top, pile_lengths(piles)]).tolist()
    rows = [
        (
            *(piles.items.name(pile), *places[pile], types[pile], *sizes[pile]),
            *(loads[pile], verdict_of(results, "piles", row)),
        )
        for pile, row in enumerate(piles.items.row.tolist())
    ]
    return Table(columns, rows, tr("Setting out the piles, in {crs}", crs=grid.name))


def fittings_table(results: Results, grid: MapGrid) -> Table:
    fittings = results.analysis.situation.marina.fittings
    items, kinds = fittings.items, fittings.items.layer.schema.field("kind").choices
    columns = (
        Column(tr("Fitting")),
        Column(tr("Type")),
        *grid_columns(),
        Column(tr("Rated pull"), "kN"),
        Column(tr("Pull"), "kN", 1),
        Column(tr("Upward pull"), "kN", 1),
        Column(tr("Rated energy"), "kJ"),
        Column(tr("Energy to absorb"), "kJ", 2),
        Column(tr("Reaction on the quay"), "kN", 1),
        Column(tr("Note")),
        Column(tr("Result")),
    )
    pull, energy, reaction = map(items.numbers, ("rating_kn", "energy_kj", "react_kn"))
    as_a_spring = 2 * energy / items.numbers("stroke_m")
    rows = []
    for item, (row, place) in enumerate(zip(items.row, grid.points(fittings.position).tolist())):
        found, kind = results.features["fittings"].iloc[row], fittings.kind[item]
        on_quay = _reaction(reaction[item], as_a_spring[item]) if kind == "fender" else (None, None)
        loads = pull[item], found.r_pull_kn, found.r_v_kn, energy[item], found.r_e_kj
        verdict = verdict_of(results, "fittings", row)
        rows.append((items.name(item), tr(kinds.get(kind, "")), *place, *loads, *on_quay, verdict))
    return Table(columns, rows, tr("Bollards, rings and fenders"))


def _reaction(rated: float, as_a_spring: float) -> tuple[float, str]:
    """[kN] at the fender's rated energy, which is the most that a passing one meets."""
    if np.isfinite(rated):
        return rated, tr("As rated by the maker")
    if np.isfinite(as_a_spring):
        return as_a_spring, tr("Estimate, as a linear spring")
    return np.nan, tr("Reaction not given")


def bill_table(results: Results) -> Table:
    bill = quantities(results)
    columns = (
        Column(tr("Item")),
        Column(tr("Number"), decimals=0),
        Column(tr("Length"), "m", 1),
        Column(tr("Mass"), "kg", 0),
        Column(tr("Unit price"), "€", 2),
        Column(tr("Priced by")),
        Column(tr("Cost"), "€", 2),
    )
    rows: list[tuple[Cell, ...]] = [
        (i.description, i.count, i.length, i.mass, i.price, i.price_unit or tr("piece"), i.cost)
        for i in bill.items
    ]
    total = (
        tr("Total")
        if bill.complete
        else tr("Total, without the items that have no mass or no price")
    )
    is_priced = not bill.items or np.isfinite([item.cost for item in bill.items]).any()
    rows.append((total, None, None, None, None, None, bill.cost if is_priced else None))
    return Table(columns, rows, tr("Bill of quantities"), has_total=True)
