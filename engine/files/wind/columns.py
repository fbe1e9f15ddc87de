"""Which of a record's columns give the wind. Where that is in doubt, the user is asked."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...errors import MoorCheckError
from ...language import tr
from ..text.text_table import Table
from .cells import read_speeds
from .header import Header
from .headings import DOUBTFUL, TIME_KINDS, Heading
from .heights import STANDARD_HEIGHT
from .labels import speed_class
from .log import Log, NoWindError, listed
from .options import WindOptions

Source = tuple[Heading, ...]  # a speed column, or the u and v columns

# The gust factor is made for means. But the mean of a whole day hides its storm.
_PREFERENCE = {"peak": 0, "mean": 1, "": 1, "vector": 2, "gust": 3}
_DAILY_PREFERENCE = {"peak": 0, "gust": 1, "": 2, "mean": 3, "vector": 4}
_ROUNDING = 1.05  # one wind in two columns, as in two units, may differ by this ratio
_MOST_COLUMNS = 40  # in a message


class Survey(NamedTuple):
    values: int  # how many
    greatest: float  # m/s


def source_name(source: Source) -> str:
    return " + ".join(heading.name for heading in source)


def wind_columns(
    table: Table, header: Header, options: WindOptions, log: Log
) -> tuple[list[Source], list[Heading]]:
    """The possible sources of speed, and the possible directions. One may be empty."""
    file = table.name
    if not options.speed:
        _refuse_classes(file, header)
    speeds: list[Source] = [(heading,) for heading in header.of_kind("speed", "coded")]
    directions = header.of_kind("direction", "coded")
    pairs = [(u, v) for u in header.of_kind("u") for v in header.of_kind("v")]
    level: list[Source] = [(u, v) for u, v in pairs if u.height == v.height]
    log.choose("speed", file, None, [*map(source_name, speeds + level), *header.names])
    log.choose("direction", file, None, [*(heading.name for heading in directions), *header.names])
    if options.direction:
        directions = [header.find(file, options.direction)]
    if options.speed:
        chosen = header.find_all(file, options.speed)[:2]
        if len(chosen) == 2:
            chosen.sort(key=lambda heading: heading.kind == "v")
            _refuse_uneven(file, *chosen)
        return [tuple(chosen)], [d for d in directions if d not in chosen or d.kind == "coded"]
    if pairs and not level and not (speeds and directions):
        _refuse_uneven(file, *pairs[0])
    sources = speeds + level if directions or not level else level
    if not sources and not directions:
        raise NoWindError(
            tr(
                "{file} is neither a wind frequency table nor a record with columns for wind speed "
                "and direction. Its columns are: {columns}. Choose the speed and direction "
                "columns, by name or number.",
                file=file,
                columns=columns_with_maxima(table, header),
            )
        )
    return [s for s in sources if s[0] not in directions or s[0].kind == "coded"], directions


def columns_with_maxima(table: Table, header: Header) -> str:
    """Every column for a question, with the greatest figure of those that could be the wind."""
    by_promise = sorted(header.headings, key=lambda h: h.kind not in ("speed", DOUBTFUL))
    shown = sorted(by_promise[: _MOST_COLUMNS + 1], key=lambda heading: heading.column)
    body = table.columns([heading.column for heading in shown], header.first_row)
    texts = []
    for heading in shown:
        values = read_speeds(body[heading.column], WindOptions()).values
        if heading.kind in TIME_KINDS or np.isnan(values).all():
            texts.append(heading.name)
        else:
            greatest = float(np.nanmax(values))
            texts.append(tr("{column} (up to {value:g})", column=heading.name, value=greatest))
    return listed(texts, _MOST_COLUMNS)


def choose_source(
    file: str,
    surveys: Mapping[Source, Survey],
    is_daily: bool | None,
    options: WindOptions,
    log: Log,
) -> Source:
    """`is_daily` is None where the dates do not tell. Of equals, the windiest wins."""
    preference = _DAILY_PREFERENCE if is_daily else _PREFERENCE
    known = [source for source in surveys if source[0].kind != DOUBTFUL] or list(surveys)
    fullest = max(surveys[source].values for source in known)

    def rank(source: Source) -> tuple[object, ...]:
        heading, (count, greatest) = source[0], surveys[source]
        height_ratio = _height(heading) / (options.height or STANDARD_HEIGHT)
        return (
            count == 0,
            bool(is_daily) and not heading.is_maximum,
            count < fullest / 2,
            preference[heading.statistic],
            round(abs(math.log(height_ratio)), 2),
            heading.kind == "coded" or len(source) > 1,
            not heading.says("wind"),
            -greatest,
        )

    chosen = min(known, key=rank)
    others = [source for source in surveys if source != chosen and surveys[source].values]
    higher = [s for s in others if surveys[s].greatest > _ROUNDING * surveys[chosen].greatest]
    if not all(_is_higher_by_nature(source[0], chosen[0], is_daily) for source in higher):
        raise _which_speed_error(file, {source: surveys[source] for source in (chosen, *others)})
    log.choose("speed", file, source_name(chosen))
    if others:
        log.warn(
            tr(
                '{file} has several speed columns. "{chosen}" is used, and not: {others}. '
                "If another is right, choose it.",
                file=file,
                chosen=source_name(chosen),
                others=listed(map(source_name, others)),
            )
        )
    return chosen


def _height(heading: Heading) -> float:
    return heading.height or STANDARD_HEIGHT


def _is_higher_by_nature(other: Heading, chosen: Heading, is_daily: bool | None) -> bool:
    """Whether we know why another column is windier, so that it may be passed over."""
    if other.kind == DOUBTFUL:
        return other.is_maximum and is_daily is False
    if other.statistic == "gust" and chosen.statistic != "gust":
        # Without dates, the chosen mean may be that of a whole day.
        return is_daily is not None or chosen.is_maximum
    return other.height is not None and other.height > _height(chosen)


def _which_speed_error(file: str, surveys: Mapping[Source, Survey]) -> MoorCheckError:
    candidates = (
        tr("{column} (up to {speed:.1f} m/s)", column=source_name(source), speed=survey.greatest)
        for source, survey in surveys.items()
    )
    return MoorCheckError(
        tr(
            "It is not clear which column of {file} gives the design wind: {columns}. Choose the "
            "speed column. If a row stands for a whole day, choose its maximum or gust.",
            file=file,
            columns=listed(candidates, _MOST_COLUMNS),
        )
    )


def choose_direction(
    file: str, directions: list[Heading], counts: list[int], speed: Heading | None, log: Log
) -> Heading:
    """The direction that goes with the speed: same height and statistic, then the nearest."""
    partner = speed or Heading(directions[0].column, "")

    def rank(index: int) -> tuple[object, ...]:
        heading = directions[index]
        return (
            counts[index] < max(counts) / 2,
            (heading.kind == "coded") != (partner.kind == "coded"),
            abs(_height(heading) - _height(partner)),
            (heading.statistic or "mean") != (partner.statistic or "mean"),
            heading.statistic == "gust",
            not heading.says("wind"),
            abs(heading.column - partner.column),
            heading.column < partner.column,
        )

    chosen = directions[min(range(len(directions)), key=rank)]
    log.choose("direction", file, chosen.name)
    others = [d.name for d, count in zip(directions, counts) if d != chosen and count]
    if others:
        log.warn(
            tr(
                '{file} has several direction columns. "{chosen}" is used, and not: {others}. '
                "If another is right, choose it.",
                file=file,
                chosen=chosen.name,
                others=listed(others),
            )
        )
    if chosen.height and partner.height and chosen.height != partner.height:
        log.warn(
            tr(
                "{file} gives the speed at {speed:g} m, but the direction at {direction:g} m.",
                file=file,
                speed=partner.height,
                direction=chosen.height,
            )
        )
    return chosen


def _refuse_classes(file: str, header: Header) -> None:
    """The counts of a frequency table that was not recognised must not pass for speeds."""
    classes = [name for name in header.names if (found := speed_class(name)) and not found.is_bare]
    if len(classes) > 1:
        raise MoorCheckError(
            tr(
                "{file} has speed classes ({classes}), but no column of sectors that go round "
                "the compass. Label each row with a compass point, its degrees, or its two edges.",
                file=file,
                classes=listed(classes, 3),
            )
        )


def _refuse_uneven(file: str, u: Heading, v: Heading) -> None:
    if u.height and v.height and u.height != v.height:
        raise MoorCheckError(
            tr(
                'In {file}, "{u}" is the wind at a height of {u_height:g} m and "{v}" at '
                "{v_height:g} m, so they are not components of one wind. Export both at 10 m.",
                file=file,
                u=u.name,
                v=v.name,
                u_height=u.height,
                v_height=v.height,
            )
        )
