"""The chapter on the site: wind, water, current, waves and soil."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

import numpy as np

from ..construction.tables import Cell, Column, Table, number
from ..errors import MoorCheckError
from ..language import tr
from ..plan.settings import SETTINGS
from ..plan.settings.unused import STATION_SOURCES
from ..plan.values import read_values
from ..results.results import Results
from ..results.wind_figures import return_period_figure, rose_figure
from ..site.depths import DepthModel
from ..site.design_wind import DesignWind
from ..site.rose import Rose
from ..site.station_wind import station_wind
from ..site.wind_comparison import wind_comparison
from .document import SMALL, Block, Heading, Paragraph
from .figures import design_wind_picture, picture
from .wording import field_cell, field_column, without_pointers

_CLASSES_ACROSS = 12  # a rose with more is split into several tables
_SPEEDS_ACROSS = 3


def site(results: Results) -> Iterator[Block]:
    wind = results.analysis.situation.cases.wind
    yield from _station(results)
    yield Heading(tr("Design wind"))
    yield Paragraph(without_pointers(wind.description))
    if np.ptp(wind.speeds) > 0:
        yield design_wind_picture(wind)
    yield _design_speeds(wind)
    yield _comparison(results)
    if results.settings["wind.model"] in ("drag", "projected"):
        text = tr(
            "These pressures are for comparison, and are the codes' 0.625·V² unless a note says "
            "otherwise. The forces on the boats follow from V, as the next chapter sets out."
        )
        yield Paragraph(text, SMALL)
    yield Heading(tr("Water levels, depths and current"))
    yield from _water(results)
    yield Heading(tr("Waves"))
    yield _areas(results, "waves", tr("The plan gives no waves in the basin."))
    yield Heading(tr("Seabed"))
    yield _areas(results, "seabed", tr("The plan has no map of the seabed's soil."))
    yield _friction(results)


def _station(results: Results) -> Iterator[Block]:
    """Nothing if there is no usable record: the comparison of winds then says why."""
    settings = results.settings
    with suppress(MoorCheckError):
        station = station_wind(results.plan.layers, settings)
        yield Heading(tr("Wind at the station"))
        yield _record(results)
        caption = tr("The wind rose. Speeds are as measured, with no gust factor.")
        yield picture(rose_figure(station.rose), caption)
        yield from _frequencies(station.rose)
        if settings["wind.source"] == "return_period":
            figure = return_period_figure(station.fit(), settings["wind.return_period"])
            yield picture(figure, tr("The fit of the record's extremes."))


def _record(results: Results) -> Table:
    """The station's name and years, as the import found them."""
    layer = results.plan.layer("wind_record")
    cells = read_values(layer).cells
    rows = [
        (tr("Station") if f.name == "source" else tr(f.alias), Column("").text(field_cell(f, cell)))
        for f in layer.schema.fields
        for cell in cells[f.name][:1]
        if cell is not None
    ]
    return Table([Column(""), Column("")], rows)


def _frequencies(rose: Rose) -> Iterator[Table]:
    caption = tr("Per cent of all observations, by sector and by speed in m/s")
    used = rose.classes_reached
    for first in range(0, used, _CLASSES_ACROSS):
        classes = slice(first, min(first + _CLASSES_ACROSS, used))
        columns = (
            Column(tr("Sector")),
            *(Column(label, decimals=3) for label in rose.class_labels[classes]),
            Column(tr("Greatest"), "m/s", 1),
        )
        rows = [
            (sector, *(share or None for share in shares[classes]), top)
            for sector, shares, top in zip(rose.sector_labels, rose.percent, rose.top_speeds)
        ]
        yield Table(columns, rows, caption)


def _design_speeds(wind: DesignWind) -> Table:
    """Neighbouring directions of one speed share a row."""
    runs: list[tuple[Cell, ...]] = []
    for speed, run in groupby(zip(wind.speeds.round(6), wind.directions), key=lambda pair: pair[0]):
        directions = [number(direction) for _, direction in run]
        runs.append(("–".join(dict.fromkeys((directions[0], directions[-1]))), speed))
    across = min(_SPEEDS_ACROSS, len(runs))
    down = math.ceil(len(runs) / across)
    runs += [(None, None)] * (across * down - len(runs))
    rows = [[cell for run in runs[row::down] for cell in (*run, " ")] for row in range(down)]
    columns = (Column(tr("Wind from"), "°"), Column("V", "m/s", 2), Column("")) * across
    return Table(columns, rows, tr("Design speed by direction"))


def _comparison(results: Results) -> Table:
    has_station = len(results.plan.layer("wind_rose")) > 0
    columns = (
        Column(tr("Source")),
        Column(tr("In use")),
        Column(tr("Before the gust"), "m/s", 1),
        Column("V", "m/s", 1),
        Column("p", "Pa", 0),
        Column(tr("Note")),
    )
    rows = [
        (w.label, tr("Yes") if w.in_use else "", w.mean_ms, w.speed_ms, w.pressure_pa, note)
        for w in wind_comparison(results.plan.layers, results.settings).itertuples()
        if has_station or w.source not in STATION_SOURCES
        for note in [without_pointers(w.note)]
    ]
    if has_station:
        return Table(columns, rows, tr("The station's strongest wind beside the codes'"))
    return Table(columns, rows, tr("The design wind beside the codes'"))


def _water(results: Results) -> Iterator[Block]:
    marina, settings = results.analysis.situation.marina, results.settings
    keys = ("water.high", "water.low", "water.density", "current.speed", "current.direction")
    rows = [
        (tr(SETTINGS[key].alias), settings[key], SETTINGS[key].unit)
        for key in keys
        if settings[key] is not None
    ]
    yield Table((Column(tr("Quantity")), Column(tr("Value")), Column(tr("Unit"))), rows)
    sentences = [tr("Levels are measured up from the datum, and depths down from it.")]
    if isinstance(marina.depths, DepthModel):
        sentences.append(without_pointers(marina.depths.description))
    depths = marina.blocks.depth[np.isfinite(marina.blocks.depth)]
    if len(depths):
        least, most = float(depths.min()), float(depths.max())
        sentences.append(
            tr("The blocks lie {least:.2f} to {most:.2f} m deep.", least=least, most=most)
        )
    if settings["current.speed"] > 0 and settings["current.direction"] is None:
        sentences.append(tr("The current runs with the wind in every case."))
    yield Paragraph(" ".join(sentences))


def _areas(results: Results, role: str, if_none: str) -> Block:
    layer = results.plan.layer(role)
    if not len(layer):
        return Paragraph(if_none)
    cells, fields = {**read_values(layer).cells, "name": layer.names}, layer.schema.fields
    rows = [[field_cell(f, cells[f.name][row]) for f in fields] for row in range(len(layer))]
    return Table([field_column(field) for field in fields], rows).without_blank_columns()


def _friction(results: Results) -> Table:
    sliding = results.analysis.check("sliding")
    used = next(np.asarray(term.values) for term in sliding.terms() if term.symbol == "μ")
    counted = np.isfinite(used) & results.analysis.situation.marina.blocks.is_block[sliding.item]
    values, counts = np.unique(np.round(used[counted], 3), return_counts=True)
    columns = (Column(f"{tr('Friction coefficient')} μ"), Column(tr("Blocks"), decimals=0))
    return Table(columns, list(zip(values, counts)), tr("Friction used under the blocks"))
