"""What `moorcheck wind` prints: in full for programs, and in sections for people."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ..engine.errors import MoorCheckError
from ..engine.language import tr, translatable
from ..engine.notes import ASSUMPTION

if TYPE_CHECKING:
    from ..engine.files.wind import WindImport

_RETURN_PERIODS = (2.0, 5.0, 10.0, 25.0, 50.0, 100.0)
_SHOWN_SUSPECTS = 50


def wind_data(wind: WindImport) -> dict[str, Any]:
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


def wind_text(wind: WindImport) -> str:
    facts = wind_data(wind)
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
        if body:
            lines += ["", title, *body]
    return "\n".join(lines)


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
        shown = list(set(made.values()))
        if len(shown) > 1:
            shown = [f"{value} ({file})" for file, value in made.items()]
        if shown:
            lines.append(f"  --{name.replace('_', '-'):<11} {'; '.join(shown)}")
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
