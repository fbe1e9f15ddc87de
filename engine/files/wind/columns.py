"""Which of a record's columns give the wind, where several could."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...errors import MoorCheckError
from ...language import tr
from .header import Header
from .headings import WIND, Heading
from .heights import STANDARD_HEIGHT
from .labels import speed_class
from .log import Log, NoWindError, listed
from .options import WindOptions

Source = tuple[Heading, ...]  # a speed column, or the u and v columns

# The gust factor is made for means. But the mean of a whole day hides its storm.
_PREFERENCE = ("peak", "mean", "vector", "gust")
_DAILY_PREFERENCE = ("peak", "gust", "mean", "vector")


def source_name(source: Source) -> str:
    return " + ".join(heading.name for heading in source)


def wind_columns(
    file: str, header: Header, options: WindOptions, log: Log
) -> tuple[list[Source], list[Heading]]:
    """The possible sources of speed, and the possible directions. One may be empty."""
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
        raise _no_column_error(file, header.names)
    sources = [s for s in sources if s[0] not in directions or s[0].kind == "coded"]
    return sources, directions


def _no_column_error(file: str, names: list[str]) -> NoWindError:
    return NoWindError(
        tr(
            "{file} is neither a wind frequency table nor a record with columns for wind speed "
            "and direction. Its columns are: {columns}. Choose the speed and direction columns, "
            "by name or number.",
            file=file,
            columns=listed(names, 40),
        )
    )


def choose_source(
    file: str,
    sources: list[Source],
    survey: Callable[[Source], tuple[int, float]],
    is_daily: bool,
    options: WindOptions,
    log: Log,
) -> Source:
    """`survey` gives a source's number of values and the greatest. Of equals, the windiest wins."""
    preference = _DAILY_PREFERENCE if is_daily else _PREFERENCE
    surveys = {source: survey(source) if len(sources) > 1 else (1, 0.0) for source in sources}
    fullest = max(count for count, _ in surveys.values())

    def rank(source: Source) -> tuple[object, ...]:
        heading, (count, greatest) = source[0], surveys[source]
        offset = abs((heading.height or STANDARD_HEIGHT) - (options.height or STANDARD_HEIGHT))
        kind = preference.index(heading.statistic)
        is_derived = heading.kind == "coded" or len(source) > 1
        return count < fullest / 2, kind, offset, is_derived, not heading.words & WIND, -greatest

    chosen = min(sources, key=rank)
    log.choose("speed", file, source_name(chosen))
    others = [source_name(s) for s in sources if s != chosen and surveys[s][0]]
    if others:
        log.warn(
            tr(
                '{file} has several speed columns. "{chosen}" is used, and not: {others}. '
                "If another is right, choose it.",
                file=file,
                chosen=source_name(chosen),
                others=listed(others),
            )
        )
    return chosen


def choose_direction(
    file: str, directions: list[Heading], counts: list[int], speed: Heading | None, log: Log
) -> Heading:
    """The direction that goes with the speed: same height and statistic, then the nearest."""
    partner = speed or replace(directions[0], statistic="mean", height=None)

    def rank(index: int) -> tuple[object, ...]:
        heading = directions[index]
        return (
            counts[index] < max(counts) / 2,
            (heading.kind == "coded") != (partner.kind == "coded"),
            abs((heading.height or STANDARD_HEIGHT) - (partner.height or STANDARD_HEIGHT)),
            heading.statistic != partner.statistic,
            heading.statistic == "gust",
            not heading.words & WIND,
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
