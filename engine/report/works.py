"""The chapters for those who build the moorings, and for those who keep them up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from ..construction.hardware import hardware_table
from ..construction.instructions import instructions
from ..construction.line_tables import attachments_table, cutting_list, spans_table
from ..construction.lines import ESTIMATES
from ..construction.map_grid import MapGrid
from ..construction.rigged import rigged_lines
from ..construction.schedules import bill_table, fittings_table, piles_table, setting_out_table
from ..construction.tables import Column, Table
from ..construction.wear import WearLimit, wear_limits
from ..language import tr, translatable
from ..notes import first_names
from ..plan.settings import SETTINGS
from ..results.results import Results
from ..results.rounding import rounded_up
from .document import Block, Bullets, Heading, Paragraph

_NAMES_SHOWN = 2
_LONG_TABLE, _NARROW_TABLE = 20, 4  # rows in each half, and columns
_INSPECTIONS = {
    "chains": translatable(
        "Measure the thinnest link, looking at the top, where the chain leaves the bed, and at "
        "the shackles. Check the shackles' pins and their locking."
    ),
    "anchors": translatable(
        "Compare each position with the setting-out table. Look for tilt and scour, and for wear "
        "of the ring."
    ),
    "pontoons": translatable("Check the chains' attachments, the joints and the freeboard."),
    "berths": translatable("Look for chafe on the ropes, and measure any chain of a bow line."),
    "ropes": translatable("Look for chafe, and check the splices and the length."),
    "piles": translatable("Measure the wall where the water rises and falls. Check the guides."),
    "buoys": translatable("Check the freeboard, the eyes and the swivel."),
    "fittings": translatable("Look for corrosion, and check anchor bolts, welds and rubber."),
}


def construction(results: Results) -> Iterator[Block]:
    for title, texts in instructions(results).items():
        yield from (Heading(title), Bullets(texts))


def construction_tables(results: Results, grid: MapGrid) -> Iterator[Block]:
    bill = bill_table(results)
    if len(bill.rows) == 1:  # the total alone
        yield Paragraph(tr("The plan has no blocks, chains or mooring lines."))
        return
    yield bill
    remarks = [tr(text) for text in ESTIMATES] if rigged_lines(results) else []
    remarks.append(tr("Costs are for materials alone, without labour, plant or tax."))
    if any(key.startswith("price.") and key not in results.settings.chosen() for key in SETTINGS):
        remarks.append(tr("Unit prices that the engineer has not set are rough estimates."))
    yield Bullets(remarks)
    # The bill has the blocks' types and sizes, and the page has no room for them.
    sizes = [tr("Type"), tr("Length"), tr("Width"), tr("Height"), tr("Density")]
    if not (results.analysis.situation.marina.blocks.embedment > 0).any():
        sizes.append(tr("Embedment"))
    tables = (
        setting_out_table(results, grid).without(*sizes, tr("Ring above the bed")),
        piles_table(results, grid),
        cutting_list(results, with_boats=False),
        spans_table(results),
        attachments_table(results, grid, with_boats=False),
        _in_two_halves(hardware_table(results, with_boats=False).without_blank_columns()),
        fittings_table(results, grid),
    )
    yield from (table.without_blank_columns() for table in tables)
    if any(line.role == "berths" for line in rigged_lines(results)):
        yield Paragraph(tr("The exported tables also list each boat's lines and their hardware."))


def _in_two_halves(table: Table) -> Table:
    """Side by side, if it is long and narrow."""
    half, width = (len(table.rows) + 1) // 2, len(table.columns)
    if half < _LONG_TABLE or width > _NARROW_TABLE:
        return table
    pairs = zip_longest(table.rows[:half], table.rows[half:], fillvalue=(None,) * width)
    return replace(table, columns=[*table.columns] * 2, rows=[(*a, *b) for a, b in pairs])


def inspection(results: Results) -> Iterator[Block]:
    yield Paragraph(tr("Inspect the moorings once a year, and after each severe storm."))
    rows = [
        (tr(results.plan.layer(role).schema.alias), tr(text))
        for role, text in _INSPECTIONS.items()
        if role in results.counts()
        and (role != "pontoons" or results.analysis.situation.marina.pontoons.floating.any())
    ]
    yield Table((Column(tr("Features")), Column(tr("What to do"))), rows)
    if any(results.analysis.situation.marina.chains.line_type):
        yield Paragraph(
            tr(
                "In a line of several parts, replace a chain that has lost {limit:g} % of its "
                "diameter, or sooner if it is highly used. Replace its other parts as their "
                "makers say.",
                limit=results.settings["report.wear_limit"],
            )
        )
    if wear_limits(results):
        yield Paragraph(tr("An annex gives the diameter at which to replace each chain."))


def replacement(results: Results) -> Iterator[Block]:
    limits = wear_limits(results)
    if limits:
        yield Paragraph(
            tr(
                "Replace a chain when its thinnest link is down to the diameter below. That is "
                "the greater of two: the one at which its safety factor falls to the required "
                "one, and the one left after {limit:g} % of wear.",
                limit=results.settings["report.wear_limit"],
            )
        )
        yield _replacement_table(limits)


def _replacement_table(limits: list[WearLimit]) -> Table:
    columns = (
        Column(tr("Chain")),
        Column(tr("When new"), "mm"),
        Column(tr("Needed for strength"), "mm", 1),
        Column(tr("Replace at"), "mm", 1),
        Column(tr("Note")),
        Column(tr("Measured"), "mm"),
        Column(tr("Date")),
    )
    rows = []
    for limit in limits:
        name = first_names(limit.names, _NAMES_SHOWN)
        if limit.role == "berths":
            name = tr("Boats' chains at {berths}", berths=name)
        diameters = rounded_up(limit.by_strength, 1), rounded_up(limit.replace_at, 1)
        rows.append((name, limit.diameter, *diameters, _remark(limit), None, " " * 10))
    return Table(columns, rows, tr("Diameters at which to replace the chains"))


def _remark(limit: WearLimit) -> str:
    if limit.replace_at > limit.diameter:
        return tr("Too thin even when new")
    return "" if limit.replace_at >= 0 else tr("Unchecked")
