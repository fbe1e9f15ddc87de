"""`moorcheck wind`: read a station's files, and show what was made of them."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.errors import MoorCheckError
from ..engine.language import tr, translatable
from ..engine.notes import ASSUMPTION

if TYPE_CHECKING:
    from ..engine.files.wind import WindImport, WindOptions

_COLUMN = {"metavar": "COLUMN"}
_OVERRIDES: dict[str, tuple[str, dict[str, Any]]] = {
    "unit": (translatable("m/s, kn, km/h, mph, 0.1m/s, 0.1kn or beaufort"), {"metavar": "U"}),
    "speed": (translatable('the speed\'s heading or number, or two components: "u + v"'), _COLUMN),
    "direction": (translatable("the direction's heading or number"), _COLUMN),
    "angles": (translatable("degrees, tens, radians, or towards"), {"metavar": "KIND"}),
    "time": (translatable('the time\'s heading or number, or several: "date + hour"'), _COLUMN),
    "date_order": (translatable("dmy, mdy or ymd"), {"metavar": "ORDER"}),
    "station": (translatable('one of several stations, or "all"'), {"metavar": "NAME"}),
    "height": (translatable("the instrument's height in metres"), {"metavar": "M"}),
    "sheet": (translatable("the one sheet to read in a workbook"), {"metavar": "NAME"}),
    "header": (translatable("the line of the headings, or 0 for none"), {"metavar": "LINE"}),
    "encoding": (translatable("such as utf-8, utf-16 or cp1252"), {"metavar": "NAME"}),
    "separator": (translatable("tab, semicolon, bar, comma or space"), {"metavar": "NAME"}),
    "decimal": (translatable("point or comma"), {"metavar": "NAME"}),
    "missing": (
        translatable("a further mark of a missing value; repeatable"),
        {"metavar": "MARK", "action": "append"},
    ),
    "drop_peaks": (
        translatable('drop the suspected false peak at this time, or "all"; repeatable'),
        {"metavar": "WHEN", "action": "append"},
    ),
    "drop_above": (translatable("drop readings above this speed in m/s"), {"metavar": "SPEED"}),
    "sectors": (translatable("sectors in a record's rose; usually 16"), {"metavar": "N"}),
    "years": (translatable("the length of a table's or undated record"), {"metavar": "YEARS"}),
}
_RETURN_PERIODS = (2.0, 5.0, 10.0, 25.0, 50.0, 100.0)
_PLOT_FORMATS = (".png", ".svg", ".pdf")
_SHOWN_SUSPECTS = 50


def add_parser(subparsers: Any) -> None:
    summary = tr("Read wind records or frequency tables, and show the rose and its extremes.")
    parser = subparsers.add_parser("wind", help=summary, description=summary)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    parser.add_argument(
        "-o", "--output", type=Path, metavar="ROSE.csv", help=tr("save the wind_rose table")
    )
    parser.add_argument(
        "--plot",
        type=Path,
        metavar="ROSE.png",
        help=tr("draw the rose, and beside that file the return periods; PNG, SVG or PDF"),
    )
    add_wind_options(parser, prefix="")
    parser.set_defaults(run=run)


def add_wind_options(parser: argparse.ArgumentParser, prefix: str = "wind-") -> None:
    """The overrides of a wind import, as --wind-unit and so on. The caller adds --wind."""
    group = parser.add_argument_group(tr("overrides of what is detected in wind files"))
    for name, (text, keywords) in _OVERRIDES.items():
        flag = f"--{prefix}{name.replace('_', '-')}"
        group.add_argument(flag, dest=f"wind_{name}", help=tr(text), **keywords)


def wind_options(args: argparse.Namespace) -> WindOptions:
    from ..engine.files.wind import WindOptions

    given = {name: getattr(args, f"wind_{name}") for name in _OVERRIDES}
    values: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in given.items()
        if value is not None
    }
    return WindOptions(**values)


def run(args: argparse.Namespace) -> int:
    from ..engine.files.wind import read_wind

    _check_target(args.output, (".csv",))
    _check_target(args.plot, _PLOT_FORMATS)
    wind = read_wind(args.files, wind_options(args))
    facts = _facts(wind)
    outputs = _plots(wind, args.plot) if args.plot else {}
    if args.output:
        outputs[args.output] = wind.layers[0].attributes.to_csv(index=False).encode()
    _save(outputs, args.files)
    print(json.dumps(facts, indent=2) if args.json else "\n".join(_lines(wind, facts)))
    for path in outputs:
        print(tr("Saved {file}", file=str(path)), file=sys.stderr if args.json else sys.stdout)
    return 0


def _facts(wind: WindImport) -> dict[str, Any]:
    rose = wind.rose
    sectors = zip(rose.starts, rose.ends, rose.percent.sum(axis=1), rose.top_speeds)
    return {
        "kind": wind.kind,
        "records": wind.records,
        "max_speed": _rounded(wind.max_speed),
        "max_direction": _rounded(wind.max_direction),
        "first_day": wind.first_day,
        "last_day": wind.last_day,
        "years": _rounded(wind.station.years),
        "calm_percent": _rounded(100 * rose.calms / rose.total),
        "classes": [[_rounded(a), _rounded(b)] for a, b in zip(rose.lower, rose.upper)],
        "sectors": [
            dict(zip(("dir_from", "dir_to", "percent", "max_speed"), map(_rounded, sector)))
            for sector in sectors
        ],
        **_extremes(wind),
        "choices": {name: choice.by_file for name, choice in wind.choices.items()},
        "dropped": wind.dropped,
        "suspects": [
            {**vars(peak), "speed": _rounded(peak.speed), "direction": _rounded(peak.direction)}
            for peak in wind.suspects
        ],
        "notes": [{"kind": note.kind, "text": note.text} for note in wind.notes],
    }


def _extremes(wind: WindImport) -> dict[str, Any]:
    """Return-period speeds with the name of the fit, or none with the reason."""
    try:
        fit = wind.station.fit()
    except MoorCheckError as reason:
        return {"fit": str(reason), "return_periods": []}
    rows = [(years, fit.speed(years), *fit.interval(years)) for years in _RETURN_PERIODS]
    keys = ("years", "speed", "low", "high")
    return {
        "fit": fit.description,
        "return_periods": [dict(zip(keys, map(_rounded, row))) for row in rows],
    }


def _rounded(value: Any) -> float | None:
    return None if math.isnan(value) else round(float(value), 4)


def _lines(wind: WindImport, facts: dict[str, Any]) -> list[str]:
    sector = translatable(
        "  {dir_from:6.2f}° to {dir_to:6.2f}°  {percent:5.1f} %  up to {max_speed:4.1f} m/s"
    )
    period = translatable("  {years:4.0f} years  {speed:4.1f} m/s  (95 %: {low:.1f} to {high:.1f})")
    dropped = [f"  {count:>8}  {reason}" for reason, count in wind.dropped.items()]
    sections = {
        tr("Read as"): _choice_lines(wind),
        tr("Rows dropped"): dropped,
        tr("Sectors"): [tr(sector, **row) for row in facts["sectors"]],
        tr("Return periods"): [
            f"  {facts['fit']}",
            *(tr(period, **row) for row in facts["return_periods"]),
        ],
        tr("Suspected false peaks (drop with --drop-peaks)"): _suspect_lines(wind),
        tr("Assumptions"): [f"  {note.text}" for note in wind.notes if note.kind == ASSUMPTION],
        tr("Warnings"): [f"  {note.text}" for note in wind.notes if note.kind != ASSUMPTION],
    }
    lines = _headline(wind)
    for title, body in sections.items():
        lines += ["", title, *body] if body else []
    return lines


def _headline(wind: WindImport) -> list[str]:
    from ..engine.site.design_wind import record_length

    strongest = {"speed": wind.max_speed, "direction": wind.max_direction}
    if wind.kind == "record":
        lines = [
            tr("Readings with speed and direction: {count}", count=wind.records),
            tr("Greatest speed: {speed:.1f} m/s from {direction:.0f}°", **strongest),
        ]
    else:
        lines = [
            tr(
                "Top of the table's highest class: {speed:.1f} m/s from {direction:.0f}°",
                **strongest,
            )
        ]
        lines += [tr("Observations: {count}", count=wind.records)] if wind.records else []
    if wind.first_day:
        period = {"first": wind.first_day, "last": wind.last_day}
        length = record_length(wind.station.years)
        lines.append(
            tr("From {first} to {last}: {length} without the gaps", length=length, **period)
        )
    return lines


def _choice_lines(wind: WindImport) -> list[str]:
    lines = []
    for name, choice in wind.choices.items():
        made = {file: str(value) for file, value in choice.by_file.items() if value is not None}
        values = [f"{value} ({file})" for file, value in made.items()]
        shown = set(made.values()) if len(set(made.values())) == 1 else values
        lines += [f"  --{name.replace('_', '-'):<11} {'; '.join(shown)}"] if made else []
    return lines


def _suspect_lines(wind: WindImport) -> list[str]:
    lines = [
        tr("  {when}  {speed:.1f} m/s  dropped", when=peak.when, speed=peak.speed)
        if peak.dropped
        else tr("  {when}  {speed:.1f} m/s  kept", when=peak.when, speed=peak.speed)
        for peak in wind.suspects[:_SHOWN_SUSPECTS]
    ]
    if len(wind.suspects) > _SHOWN_SUSPECTS:
        lines.append(tr("  --json lists all {count}.", count=len(wind.suspects)))
    return lines


def _plots(wind: WindImport, path: Path) -> dict[Path, bytes]:
    from ..engine.output.wind_figures import return_period_figure, rose_figure

    figures = {path: rose_figure(wind.rose)}
    with contextlib.suppress(MoorCheckError):  # the printed result says why there is no fit
        beside = path.with_name(f"{path.stem}_return_period{path.suffix}")
        figures[beside] = return_period_figure(wind.station.fit())
    images = {}
    for target, figure in figures.items():
        image = io.BytesIO()
        figure.savefig(image, format=path.suffix[1:].lower(), dpi=150)
        images[target] = image.getvalue()
    return images


def _check_target(path: Path | None, suffixes: tuple[str, ...]) -> None:
    if path and path.suffix.lower() not in suffixes:
        raise MoorCheckError(
            tr(
                "The name {file} must end in: {endings}",
                file=path.name,
                endings=", ".join(suffixes),
            )
        )


def _save(outputs: dict[Path, bytes], inputs: list[Path]) -> None:
    from ..engine.files.atomic import atomic_file

    with contextlib.ExitStack() as drafts:
        for path, content in outputs.items():
            drafts.enter_context(atomic_file(path, inputs)).write_bytes(content)
