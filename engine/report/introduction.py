"""The opening chapters: the purpose, the works, and the standards used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ..construction.quantities import quantities
from ..construction.tables import Cell, Column, Table, number
from ..language import tr, translatable
from ..marina.marina import Marina
from ..results.results import Results
from .document import SMALL, Block, Paragraph
from .plan_figure import plan_picture
from .wording import field_cell

_NTC_2018 = translatable("NTC 2018, the Italian building code (D.M. 17 January 2018)")
_WIND_SOURCES = {
    "ntc2018": _NTC_2018,
    "ntc2008": translatable("NTC 2008, the Italian building code (D.M. 14 January 2008)"),
    "cnr": translatable("CNR-UNI 10012, actions on structures"),
}
_BS_6349 = translatable("BS 6349, maritime works")


def purpose(results: Results) -> Iterator[Block]:
    yield from _own_text(results, "project.purpose")
    yield Paragraph(
        tr(
            "This report checks the moorings shown on the drawings that bear its fingerprint. It "
            "finds the loads on the boats and the floating structures, follows them down to the "
            "seabed, and compares each demand with its capacity."
        )
    )


def description(results: Results) -> Iterator[Block]:
    yield from _own_text(results, "project.description")
    marina, bill = results.analysis.situation.marina, quantities(results)
    columns = (Column(tr("Works")), Column(tr("Number"), decimals=0), Column(tr("Extent")))
    rows = [*_structures(results), *_berths(marina)]
    extents = {
        "anchors": tr("{mass:.1f} t of blocks", mass=bill.block_tonnes),
        "chains": tr("{length:.0f} m, with the boats' chains", length=bill.chain_metres),
    }
    rows += [
        (tr(results.plan.layer(role).schema.alias), sum(count.values()), extents.get(role))
        for role, count in results.counts().items()
        if role not in ("pontoons", "berths")
    ]
    yield Table(columns, rows)
    yield plan_picture(results)


def standards(results: Results) -> Iterator[Block]:
    settings = results.settings
    made = {check.name for check in results.analysis.checks if len(check.item)}
    code = _WIND_SOURCES.get(settings["wind.source"])
    uses = (
        (True, code or _NTC_2018, tr("Design wind") if code else tr("A wind for comparison")),
        (settings["basis"] == "ntc2018", _NTC_2018, tr("Partial factors on the blocks")),
        (settings["wind.model"] == "drag", _BS_6349, tr("The wind's force on a boat")),
        ("pull" in made, _BS_6349, tr("Advice on the rating of bollards")),
        (
            "fender_energy" in made,
            translatable("PIANC 2002, guidelines for the design of fender systems"),
            tr("Berthing energy"),
        ),
        (
            bool(made & {"waves_5", "waves_50"}),
            translatable("AIPCN, recommendations for the design of marinas"),
            tr("Greatest waves at a berth"),
        ),
    )
    rows = [(tr(name), use) for applies, name, use in uses if applies]
    yield Table((Column(tr("Standard")), Column(tr("Used for"))), rows)
    yield Paragraph(
        tr(
            "Each is used only for what is named here. The required factors and the other limits "
            "are settings, which the last annex lists. The engineer confirms which rules apply."
        ),
        SMALL,
    )


def _own_text(results: Results, key: str) -> list[Block]:
    return [Paragraph(line) for line in (results.settings[key] or "").splitlines() if line.strip()]


def _structures(results: Results) -> Iterator[tuple[Cell, ...]]:
    items = results.analysis.situation.marina.pontoons.items
    kind, areas = items.layer.schema.field("kind"), Counter[str]()
    rows: dict[str, set[int]] = {}
    for row, name, part in zip(items.row.tolist(), items.texts("kind"), items.parts):
        if row < len(results.plan.layer("pontoons")):
            rows.setdefault(name or kind.default, set()).add(row)
            areas[name or kind.default] += part.polygon.area if part.polygon is not None else 0
    for name, members in rows.items():
        yield field_cell(kind, name), len(members), f"{areas[name]:.0f} m²"


def _berths(marina: Marina) -> Iterator[tuple[Cell, ...]]:
    moorings, field = marina.berths.mooring, marina.berths.items.layer.schema.field("mooring")
    for mooring in dict.fromkeys(moorings.tolist()):
        lengths = marina.boats.hull.length[moorings == mooring]
        known = np.round(lengths[np.isfinite(lengths)], 1).tolist()
        span = "–".join(dict.fromkeys(map(number, (min(known), max(known))))) if known else "?"
        name = str(field_cell(field, mooring) or "?").lower()
        label = f"{tr(marina.berths.items.layer.schema.alias)}: {name}"
        yield label, len(lengths), tr("boats of {lengths} m", lengths=span)
