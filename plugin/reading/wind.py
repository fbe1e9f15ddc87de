"""The wind reader's options from text, and its outcome as text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ...engine.doors.basics import MoorCheckError, tr
from ...engine.doors.importing import WindImport, WindOptions

_LIST_SEPARATORS = {"missing": None, "drop_peaks": ","}  # None splits at spaces


def wind_options(typed: Mapping[str, str]) -> WindOptions:
    """An empty value leaves the choice to the reader, which also checks the numbers."""
    known = [field.name for field in fields(WindOptions)]
    options: dict[str, Any] = {}
    for name, text in typed.items():
        if name not in known:
            raise MoorCheckError(
                tr(
                    'There is no wind option "{name}". Use one of: {names}.',
                    name=name,
                    names=", ".join(known),
                )
            )
        if name in _LIST_SEPARATORS and text.strip():
            options[name] = tuple(item.strip() for item in text.split(_LIST_SEPARATORS[name]))
        elif text.strip():
            options[name] = text.strip()
    return WindOptions(**options)


def describe_wind(wind: WindImport) -> list[str]:
    lines = []
    if wind.records is not None:
        lines.append(tr("Readings with speed and direction: {count}", count=wind.records))
    if wind.first_day is not None:
        lines.append(tr("From {first} to {last}", first=wind.first_day, last=wind.last_day))
    lines.append(
        tr(
            "Strongest: {speed:.1f} m/s from {direction:.0f}°",
            speed=wind.max_speed,
            direction=wind.max_direction,
        )
    )
    for reason, count in wind.dropped.items():
        lines.append(tr("Rows dropped ({reason}): {count}", reason=reason, count=count))
    return lines
