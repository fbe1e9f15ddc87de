"""A record's speed column, or its two components, in m/s."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import MoorCheckError
from ...language import tr
from .cells import Numbers
from .header import Header
from .headings import OTHER_UNIT, Heading
from .log import Log
from .options import WindOptions
from .units import BEAUFORT, choose_unit, to_metres_per_second, unit_in_titles

IMPOSSIBLE_SPEED = 90.0  # m/s; no station has held a mean near it
SHORT_NINES = (99.0, 99.9, 99.99)  # marks of a missing value, but real speeds in km/h or tenths
_HIGH_MEDIAN = 13.0  # m/s; above the windiest coasts


def convert_speeds(
    file: str, header: Header, heading: Heading, read: Numbers, options: WindOptions, log: Log
) -> Array:
    """Values in m/s, signs kept. Cells that differ in their units each keep their own."""
    in_cells = [unit for unit in pd.unique(read.units) if unit]
    stated = (
        next(iter(in_cells), None)
        or heading.unit
        or _implied_unit(file, header, heading, options, log)
    )
    unit = choose_unit(file, stated, options, log)
    if unit.startswith("0.1") and not options.unit and not in_cells and np.nansum(read.values % 1):
        raise MoorCheckError(
            tr(
                "The speeds in {file} seem to be in {unit}, but they have decimals, which tenths "
                "do not. Choose the unit.",
                file=file,
                unit=unit,
            )
        )
    is_mark = np.isin(read.values, SHORT_NINES)
    values = np.where(is_mark, np.nan, read.values) if unit in ("m/s", BEAUFORT) else read.values
    speeds = to_metres_per_second(values, unit if options.unit else heading.unit or unit, file)
    if len(in_cells) > 1 or not options.unit:
        for own in in_cells:
            rows = read.units == own
            speeds[rows] = to_metres_per_second(values[rows], own, file)
    is_known = bool(stated or options.unit)
    _check_plausible(file, np.abs(speeds[np.isfinite(speeds)]), unit, is_known, log)
    return speeds


def _implied_unit(
    file: str, header: Header, heading: Heading, options: WindOptions, log: Log
) -> str | None:
    """The unit that the titles give, or the custom of the service whose file this is."""
    unknown = OTHER_UNIT.search(heading.name)
    if unknown and not options.unit:
        raise MoorCheckError(
            tr(
                'Column "{column}" of {file} is in {unit}, which is no known unit of wind speed. '
                "Choose the unit, or another column.",
                column=heading.name,
                file=file,
                unit=unknown[1],
            )
        )
    titled = unit_in_titles(header.titles)
    if titled and not options.unit:
        log.assume(
            tr(
                "The speeds in {file} are taken to be in {unit}, as its title says.",
                file=file,
                unit=titled,
            )
        )
    if titled or options.unit:
        return titled
    if not (header.publisher and header.publisher.unit):
        _refuse_borrowed_unit(file, header, heading)
        return None
    log.assume(
        tr(
            "{file} states no unit of speed. It has the columns of {service}, so {unit} is "
            "assumed. If that is wrong, choose the unit.",
            file=file,
            service=header.publisher.name,
            unit=header.publisher.unit,
        )
    )
    return header.publisher.unit


def _refuse_borrowed_unit(file: str, header: Header, heading: Heading) -> None:
    """Beside a column in knots, one with no unit is no more likely to be in m/s."""
    for other in header.of_kind("speed"):
        if other.unit not in (None, "m/s", BEAUFORT):
            raise MoorCheckError(
                tr(
                    'Column "{column}" of {file} states no unit, and "{other}" is in {unit}. '
                    "Choose the unit.",
                    column=heading.name,
                    file=file,
                    other=other.name,
                    unit=other.unit,
                )
            )


def _check_plausible(file: str, speeds: Array, unit: str, is_known: bool, log: Log) -> None:
    if len(speeds) == 0:
        return
    impossible = np.unique(speeds[speeds > IMPOSSIBLE_SPEED])
    possible = speeds[speeds <= IMPOSSIBLE_SPEED]
    median = float(np.median(possible)) if len(possible) else np.inf
    # Marks and glitches stand apart; speeds in the wrong unit run on past the limit.
    runs_on = len(impossible) > 2 and np.mean(speeds > IMPOSSIBLE_SPEED / 2) > 0.05
    if len(impossible) and median > (_HIGH_MEDIAN if runs_on else 2 * _HIGH_MEDIAN):
        raise MoorCheckError(
            tr(
                "Read as {unit}, the speeds in {file} reach {greatest:.0f} m/s, which no wind "
                "does. Choose the right unit, such as km/h or 0.1m/s, or another column.",
                unit=unit,
                file=file,
                greatest=float(speeds.max()),
            )
        )
    if len(speeds) < 100:
        return
    if median > _HIGH_MEDIAN or (median < 0.5 and speeds.max() < 5):
        log.warn(
            tr(
                "Read as {unit}, half of the speeds in {file} are above {median:.1f} m/s and half "
                "below, which is unlike any harbour. Check the unit.",
                unit=unit,
                file=file,
                median=median,
            )
        )
    elif not is_known and speeds.max() <= 12 and (speeds % 1 == 0).all():
        log.warn(
            tr(
                "The speeds in {file} are whole numbers up to 12. If they are Beaufort forces, "
                "the wind is much stronger than read: choose that unit.",
                file=file,
            )
        )
