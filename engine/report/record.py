"""The chapters that put a run on record: its notes, its inputs and its settings."""

from __future__ import annotations

from collections.abc import Iterator

from ..construction.map_grid import MapGrid
from ..construction.tables import Cell, Column, Table
from ..construction.title_block import TitleBlock
from ..language import retranslated, tr
from ..notes import NOTE_TITLES, Note
from ..plan.fields import Field
from ..plan.layer import Layer
from ..plan.settings import GROUPS, Settings
from ..results.results import Results
from ..results.scenario_text import scenario_title
from .document import Block, Bullets, Heading, Paragraph
from .wording import field_cell, local_formula, without_pointers


def notes(results: Results) -> Iterator[Block]:
    if not results.notes:
        yield Paragraph(tr("There are none."))
    for kind, title in NOTE_TITLES.items():
        of_kind = (note for note in results.notes if note.kind == kind)
        texts = list(dict.fromkeys(_note_text(results, note) for note in of_kind))
        if texts:
            yield from (Heading(tr(title)), Bullets(texts))


def _note_text(results: Results, note: Note) -> str:
    """The notes of a wind import are stored in the language of that day."""
    stored = results.plan.layer("wind_notes").attributes.to_numpy()
    return without_pointers(
        retranslated(note.text) if note.text in stored else note.text, note.role
    )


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
    columns = [Column(label) for label in (tr("Group"), tr("Setting"), tr("Value"), tr("Set by"))]
    yield Table(columns, list(_settings(results.settings)), tr("Settings"))


def _layers(results: Results) -> Table:
    plan = results.plan
    columns = (
        *(Column(label) for label in (tr("Role"), tr("Layer"), tr("CRS"))),
        Column(tr("Rows"), decimals=0),
    )
    rows: list[tuple[Cell, ...]] = [
        (tr(layer.schema.alias), _own_title(layer), MapGrid(plan, layer.crs).name, len(layer))
        for layer in plan.layers.values()
        if len(layer)
    ]
    if plan.survey is not None:
        rows.append((tr("Bathymetry"), plan.survey.title, None, None))
    return Table(columns, rows, tr("Layers that were read")).without_blank_columns()


def _own_title(layer: Layer) -> str:
    return "" if layer.title == layer.role else layer.title


def _setting_text(settings: Settings, field: Field) -> str:
    if field.name == "scenarios":
        return "; ".join(map(scenario_title, settings.scenarios))
    if field.name == "wind.nichol_d":  # numbers, kept as a text
        return local_formula(settings[field.name])
    return Column("").text(field_cell(field, settings[field.name]))


def _settings(settings: Settings) -> Iterator[tuple[Cell, ...]]:
    given, chosen = settings.given(), settings.chosen()
    for group, field in ((group, field) for group, fields in GROUPS.items() for field in fields):
        key = field.name
        if settings[key] is None or key.startswith("project."):
            continue
        value = _setting_text(settings, field)
        source = tr("the engineer") if key in given else tr("the basis") if key in chosen else None
        label = tr(group), tr(field.alias)
        yield *label, f"{value} {field.unit}".rstrip(), source or tr("default")
