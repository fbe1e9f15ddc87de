"""The chapters that put a run on record: its notes, its inputs and its settings."""

from __future__ import annotations

from collections.abc import Iterator

from ..construction.map_grid import MapGrid
from ..construction.tables import Cell, Column, Table
from ..construction.title_block import TitleBlock
from ..language import tr
from ..notes import NOTE_TITLES
from ..plan.settings import GROUPS, Settings
from ..results.results import Results
from ..results.summary import note_texts
from .document import Block, Bullets, Heading, Paragraph
from .wording import field_cell


def notes(results: Results) -> Iterator[Block]:
    if not results.notes:
        yield Paragraph(tr("There are none."))
    for kind, title in NOTE_TITLES.items():
        texts = note_texts(results, kind)
        if texts:
            yield from (Heading(tr(title)), Bullets(texts))


def record(results: Results, title: TitleBlock) -> Iterator[Block]:
    yield Paragraph(
        tr(
            "Version and fingerprint: {stamp}. The fingerprint changes with any shape, value, "
            "depth, wind or setting that was read. Drawings and reports that bear the same one "
            "come from the same inputs.",
            stamp=title.stamp,
        )
    )
    yield _layers(results)
    columns = [Column(label) for label in (tr("Setting"), tr("Key"), tr("Value"), tr("Set by"))]
    yield Table(columns, list(_settings(results.settings)), tr("Settings"))


def _layers(results: Results) -> Table:
    plan = results.plan
    columns = (
        *(Column(label) for label in (tr("Role"), tr("Layer"), tr("CRS"))),
        Column(tr("Rows"), decimals=0),
    )
    rows: list[tuple[Cell, ...]] = [
        (tr(layer.schema.alias), layer.title, MapGrid(plan, layer.crs).name, len(layer))
        for layer in plan.layers.values()
        if len(layer)
    ]
    if plan.survey is not None:
        rows.append((tr("Bathymetry"), plan.survey.title, None, None))
    return Table(columns, rows, tr("Layers that were read"))


def _settings(settings: Settings) -> Iterator[tuple[Cell, ...]]:
    given, chosen = settings.given(), settings.chosen()
    for field in (field for group in GROUPS.values() for field in group):
        key = field.name
        if settings[key] is None or key.startswith("project."):
            continue
        value = Column("").text(field_cell(field, settings[key]))
        source = tr("the engineer") if key in given else tr("the basis") if key in chosen else None
        yield tr(field.alias), key, f"{value} {field.unit}".rstrip(), source or tr("default")
