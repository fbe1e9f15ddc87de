"""The validation page: its text is in page.md, and its tables are computed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from string import Template

from . import acquamorta, anzio, brindisi, catalogs, marker_buoy, pallanza, plans, waves
from .figure import Figure, Table

PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"
_FROM_THE_MAP = "From the map"
_THROUGH_VERIFY = "A whole plan, through `verify`"
_BY_FORMULA = "One formula, with the document's own inputs"
_COPIED = "A catalog entry, with its own source"
_SECTIONS = {
    _FROM_THE_MAP: plans,
    "Anzio": anzio,
    "Acquamorta": acquamorta,
    "Pallanza": pallanza,
    "Brindisi": brindisi,
    "Marker buoy": marker_buoy,
    "Catalogs": catalogs,
}


@cache
def sections() -> dict[str, list[Table]]:
    return {title: module.tables() for title, module in _SECTIONS.items()}


def every_figure() -> list[tuple[str, Figure]]:
    return [
        (section, figure)
        for section, tables in sections().items()
        for table in tables
        for figure in table.figures
    ]


def counts() -> dict[str, tuple[int, int, int, int]]:
    """By kind: all its figures, those met as printed, as their arithmetic gives them, and not."""
    kinds: dict[str, list[Figure]] = {kind: [] for kind in (_THROUGH_VERIFY, _BY_FORMULA, _COPIED)}
    for section, figure in every_figure():
        kinds[
            {_FROM_THE_MAP: _THROUGH_VERIFY, "Catalogs": _COPIED}.get(section, _BY_FORMULA)
        ].append(figure)
    return {
        kind: (
            len(figures),
            sum(figure.agrees and not figure.arithmetic for figure in figures),
            sum(figure.agrees and bool(figure.arithmetic) for figure in figures),
            sum(not figure.agrees for figure in figures),
        )
        for kind, figures in kinds.items()
    }


def page_text() -> str:
    header = ("What is compared", "Figures", "Met as printed", "Met as corrected", "Not met")
    rows = [(kind, *map(str, numbers)) for kind, numbers in counts().items()]
    return Template(Path(__file__).with_name("page.md").read_text(encoding="utf-8")).substitute(
        counts=_markdown(header, rows),
        moordyn=_markdown(*waves.moordyn_table()),
        flume=_markdown(*waves.flume_table()),
        partings=_partings(),
        tables="\n\n".join(_section(*section) for section in sections().items()),
    )


def _computed(figure: Figure) -> str:
    """With one digit more than the document, unless that is a 0."""
    text = f"{float(figure.computed):.{figure.decimals + 1}f}"
    return text.removesuffix("0").removesuffix(".")


def _partings() -> str:
    rows = [
        (f"{section}, {f.case}", f.quantity, f.printed, _computed(f), f.why)
        for section, f in every_figure()
        if f.arithmetic and section != _FROM_THE_MAP
    ]
    return _markdown(("Case", "Quantity", "Printed", "Computed", "Why"), rows)


def _section(title: str, tables: list[Table]) -> str:
    parts = [f"### {table.title}\n\n{table.method}\n\n{_grid(table.figures)}" for table in tables]
    return "\n\n".join([f"## {title}", *parts])


def _grid(figures: list[Figure]) -> str:
    """A row for each case and a column for each quantity."""
    cells = {(figure.case, figure.quantity): _cell(figure) for figure in figures}
    cases, quantities = (list(dict.fromkeys(names)) for names in zip(*cells))
    rows = [(case, *(cells.get((case, name), "") for name in quantities)) for case in cases]
    return _markdown(("Case", *quantities), rows)


def _cell(figure: Figure) -> str:
    mark = " **differs**" if not figure.agrees else " †" if figure.arithmetic else ""
    return f"{figure.printed} → {_computed(figure)}{mark}"


def _markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))
