"""The contractor's tables: setting out, cutting list and bill of quantities."""

from __future__ import annotations

from ..language import tr
from ..results.results import Results
from .map_grid import MapGrid, longitudes_and_latitudes
from .pieces import CHAIN, USES, pieces
from .quantities import block_descriptions, quantities
from .tables import Cell, Column, Table, Verdict


def setting_out_table(results: Results, grid: MapGrid) -> Table:
    blocks = results.analysis.situation.marina.blocks
    columns = (
        Column(tr("Block")),
        Column(tr("East"), "m", 3),
        Column(tr("North"), "m", 3),
        Column(tr("Latitude, WGS 84"), "°", 8),
        Column(tr("Longitude, WGS 84"), "°", 8),
        Column(tr("Depth"), "m", 2),
        Column(tr("Type")),
        Column(tr("Mass"), "t", 2),
        Column(tr("Result")),
    )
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
            _verdict(results, "anchors", blocks.items.row[block]),
        )
        for block, block_type in enumerate(block_descriptions(blocks))
    ]
    return Table(columns, rows, tr("Setting out the blocks, in {crs}", crs=grid.name))


def cutting_list(results: Results) -> Table:
    columns = (
        Column(tr("Name")),
        Column(tr("Use")),
        Column(tr("From")),
        Column(tr("To")),
        Column(tr("Family")),
        Column(tr("Diameter"), "mm"),
        Column(tr("Length"), "m", 2),
        Column(tr("Mass"), "kg", 1),
        Column(tr("Shackles"), decimals=0),
        Column(tr("Result")),
    )
    rows = [
        (
            piece.name,
            tr(USES[piece.use]),
            piece.ends[0] if piece.ends else None,
            piece.ends[-1] if piece.ends else None,
            piece.family,
            piece.diameter,
            piece.length,
            piece.mass,
            piece.shackles,
            _verdict(results, piece.role, piece.row),
        )
        for piece in pieces(results)
        if piece.kind == CHAIN
    ]
    return Table(columns, rows, tr("Chain cutting list"))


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
    total = tr("Total") if bill.complete else tr("Total, without the items of unknown mass")
    rows.append((total, None, None, None, None, None, bill.cost))
    return Table(columns, rows, tr("Bill of quantities"), has_total=True)


def _verdict(results: Results, role: str, row: int) -> Verdict:
    return Verdict(results.features[role]["r_status"].iat[row])
