"""The wind at one point of NetCDF files such as ERA5's, as a table with a legend."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import MoorCheckError
from ...language import tr
from ..text.cell_numbers import parse_number
from ..text.text_table import Table
from .headings import DOUBTFUL, WIND_KINDS, read_heading, with_legend
from .log import Log, listed
from .netcdf_variables import Variable, open_variables
from .options import WindOptions
from .publishers import spell_out
from .spelling import plain
from .vocabulary import words

_CLASSIC = (b"CDF\x01", b"CDF\x02", b"CDF\x05")  # how such a file begins
_HDF = b"\x89HDF"
_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400}
_TIME_UNIT = re.compile(rf"({'|'.join(_SECONDS)})s? since (\d{{4}}-.*)")
_REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
_VERSIONS = "expver"  # ERA5's final and early data, of which each time has only one
_MOST_POINTS = 100  # offered as choices


@dataclass(frozen=True, eq=False)
class _Series(Table):
    name: str
    legend: dict[str, str]
    values: pd.DataFrame  # by seconds since 1970

    def rows(self) -> Iterator[list[str]]:
        yield from ([f"{name}: {meaning}"] for name, meaning in self.legend.items())
        yield ["date", *self.values]
        times = self.values.index.to_numpy().astype("datetime64[s]").astype(str)
        for time, row in zip(times.tolist(), self.values.round(3).to_numpy().tolist()):
            yield [time, *map(str, row)]


def is_netcdf(path: Path) -> bool:
    return _signature(path) in (*_CLASSIC, _HDF)


def _signature(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(4)


def netcdf_table(paths: list[Path], options: WindOptions, log: Log) -> Table:
    """One table for all, since a download may be split by year or by variable."""
    legend, series, points = {}, [], set()
    for path in paths:
        try:
            with open_variables(path) as variables:
                _refuse_cut_short(path, variables)
                winds = _wind_variables(path.name, variables)
                point, at = _choose_point(path.name, variables, options, log)
                series += [_series(path.name, name, variables, at) for name in winds]
        except (OSError, RuntimeError) as cause:
            raise MoorCheckError(
                tr(
                    "{file} is a damaged NetCDF file ({cause}). Download it again.",
                    file=path.name,
                    cause=str(cause),
                )
            ) from None
        legend.update(winds)
        points |= {point} - {""}
    if len(points) > 1:
        raise MoorCheckError(
            tr(
                "The NetCDF files give the wind at different points: {points}. Import those of "
                "one point.",
                points="; ".join(sorted(points)),
            )
        )
    name = listed((path.name for path in paths), 3) + "".join(f" [{point}]" for point in points)
    values = pd.concat(each.to_frame() for each in series).groupby(level=0).first()
    return _Series(name, legend, values)


def _refuse_cut_short(path: Path, variables: Mapping[str, Variable]) -> None:
    """The libraries read the missing end of a classic file as zeros."""
    needed = sum(math.prod(v.sizes.values()) * v.value_bytes for v in variables.values())
    if not variables or (_signature(path) in _CLASSIC and path.stat().st_size < needed):
        raise OSError(tr("it is cut short"))


def _wind_variables(file: str, variables: Mapping[str, Variable]) -> dict[str, str]:
    """What each variable that may be wind says of itself."""
    winds = {}
    for name, variable in variables.items():
        told = variable.attributes
        meaning = f"{told.get('long_name') or told.get('standard_name', '')} ({told.get('units')})"
        heading = with_legend(read_heading(0, name, spell_out(name, None)), meaning)
        is_axis = name in variable.sizes  # its degrees north or east are no direction
        if heading.kind in (*WIND_KINDS, DOUBTFUL) and variable.sizes and not is_axis:
            winds[name] = meaning
    if not winds:
        raise MoorCheckError(
            tr(
                "{file} has no wind among its variables: {variables}. From ERA5, download the "
                "10 m u and v components.",
                file=file,
                variables=listed(variables),
            )
        )
    return winds


def _choose_point(
    file: str, variables: Mapping[str, Variable], options: WindOptions, log: Log
) -> tuple[str, dict[str, int]]:
    """The point's name, and its index by dimension. Any position gives its nearest point."""
    names = [
        next((n for n, v in variables.items() if plain(n) in words(axis) and len(v.sizes) < 2), "")
        for axis in ("latitude", "longitude")
    ]
    if not all(names):
        return "", {}
    north, east = (variables[name].read({}).ravel() for name in names)
    east = (east + 180) % 360 - 180
    points = [f"{y:g} {x:g}" for y in north[:_MOST_POINTS] for x in east[:_MOST_POINTS]]
    offered = points[:_MOST_POINTS]
    wanted = [parse_number(part) for part in re.split(r"[,;]? +|;", options.station or "")]
    if len(points) == 1 and not options.station:
        wanted = [north[0], east[0]]
    nearest = list(map(_nearest, (north, east), wanted))
    if len(wanted) != 2 or min(nearest) < 0:
        log.choose("station", file, None, offered)
        raise MoorCheckError(
            tr(
                "{file} gives the wind at these points: {points}. As the station, give the "
                'latitude and longitude of one that lies at sea, such as "{example}".',
                file=file,
                points=listed(points),
                example=points[len(points) // 2],
            )
        )
    point = f"{north[nearest[0]]:g} {east[nearest[1]]:g}"
    log.choose("station", file, point, offered)
    return point, {d: i for name, i in zip(names, nearest) for d in variables[name].sizes}


def _nearest(axis: Array, degrees: float) -> int:
    """-1 for a position more than one step of the grid away."""
    offsets = np.abs((axis - degrees + 180) % 360 - 180)
    step = abs(axis[1] - axis[0]) if len(axis) > 1 else 0.25  # ERA5's
    return int(np.argmin(offsets)) if offsets.min() <= step else -1


def _series(
    file: str, name: str, variables: Mapping[str, Variable], at: Mapping[str, int]
) -> pd.Series:
    variable = variables[name]
    along = [d for d, size in variable.sizes.items() if size > 1 and d not in (*at, _VERSIONS)]
    times = _times(variables[along[0]]) if len(along) == 1 and along[0] in variables else None
    if times is None:
        raise MoorCheckError(
            tr(
                'In {file}, "{variable}" is no series of real dates at one point and height: its '
                "dimensions are {dimensions}. Export such a series, as NetCDF or CSV.",
                file=file,
                variable=name,
                dimensions=listed(f"{d} ({size})" for d, size in variable.sizes.items()),
            )
        )
    by_time = np.moveaxis(variable.read(at), list(variable.sizes).index(along[0]), 0)
    values = np.fmax.reduce(by_time.reshape(len(times), -1), axis=1)
    return pd.Series(values, times, name=name)


def _times(axis: Variable) -> np.ndarray | None:
    """Seconds since 1970, from a time axis of the CF conventions."""
    unit = _TIME_UNIT.fullmatch(str(axis.attributes.get("units")))
    if not unit or axis.attributes.get("calendar", "standard") not in _REAL_CALENDARS:
        return None
    epoch = pd.to_datetime(unit[2], errors="coerce", utc=True)
    steps = axis.read({})
    if pd.isna(epoch) or not (np.diff(steps) > 0).all():
        return None
    return np.round(epoch.timestamp() + _SECONDS[unit[1]] * steps).astype("int64")
