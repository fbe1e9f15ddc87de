"""The design wind from each direction, by the source that the settings name."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import WARNING, Note
from ..plan.layer import Layer
from ..plan.settings import Settings
from ..plan.settings.unused import unused_setting_notes
from .code_wind import cnr_wind, kinetic_pressure, ntc_wind, tomasicchio_pressure
from .extremes import ExtremeFit
from .rose import Rose
from .station_wind import StationWind, station_wind
from .unused_wind import unused_station_notes

SAFE_EXTRAPOLATION = 4  # times the record's length; a longer return period gets a warning


@dataclass(frozen=True, eq=False)
class DesignWind:
    directions: Array  # (D,) degrees clockwise from true north, "from", rising
    speeds: Array  # (D,) m/s, gust included
    pressures: Array  # (D,) Pa, for the pressure model
    description: str
    notes: tuple[Note, ...] = ()
    pressure_rule: str = "ntc"  # the value of wind.pressure
    mean_speed: float = math.nan  # m/s, the greatest before the gust; NaN if the source has none
    record_years: float = math.inf  # of the station that it comes from; NaN if that is unknown

    def with_speeds(self, directions: Array, speeds: Array | float) -> DesignWind:
        """The same wind model at other gust speeds [m/s]."""
        directions = np.atleast_1d(np.asarray(directions, dtype=float))
        gusts = np.broadcast_to(np.asarray(speeds, dtype=float), directions.shape).copy()
        pressures = _pressures(gusts, self.pressure_rule)
        return replace(
            self, directions=directions, speeds=gusts, pressures=pressures, mean_speed=math.nan
        )


def design_wind(layers: Mapping[str, Layer], settings: Settings) -> DesignWind:
    """Raises MoorCheckError if the source's data is missing or damaged."""
    source = settings["wind.source"]
    if source == "uniform":
        wind = _uniform(settings)
    elif source == "observed":
        wind = _observed(station_wind(layers, settings), settings)
    elif source == "return_period":
        wind = _return_period(station_wind(layers, settings), settings)
    else:
        wind = _from_code(source, settings)
    unused = unused_setting_notes(settings, "wind.source")
    unused += unused_station_notes(layers, settings, wind.speeds)
    return replace(wind, notes=(*wind.notes, *unused))


def return_period_of(
    layers: Mapping[str, Layer], settings: Settings, speeds: Array, directions: Array
) -> Array:
    """Years at which the `return_period` wind reaches each gust speed [m/s] from its direction.

    NaN where the record supports none: it is missing or too short, it has no wind from that
    direction, or the answer is past 10,000 years.
    """
    speeds, directions = np.broadcast_arrays(speeds, directions)
    try:
        station = station_wind(layers, settings)
        fit = station.fit()
    except MoorCheckError:
        return np.full(speeds.shape, np.nan)
    factor = settings["wind.gust_factor"] * np.maximum(
        station.share_from(directions), settings["wind.floor"]
    )
    is_known = (factor > 0) & np.isfinite(directions)
    return fit.return_period(speeds / np.where(is_known, factor, np.nan))


def swept_directions(step: float, rose: Rose | None = None) -> Array:
    """Every `step` degrees from north, and the middle of each sector that those would miss."""
    directions = np.arange(math.ceil(360 / step - 1e-9)) * float(step)
    if rose is None:
        return directions
    unseen = ~rose.holds(directions).any(axis=0)
    return np.union1d(directions, rose.centres[unseen])


def _pressures(speeds: Array, rule: str) -> Array:
    return tomasicchio_pressure(speeds) if rule == "tomasicchio" else kinetic_pressure(speeds)


def _wind(settings: Settings, directions: Array, speeds: Array, description: str) -> DesignWind:
    rule = settings["wind.pressure"]
    return DesignWind(directions, speeds, _pressures(speeds, rule), description, (), rule)


def _all_round(settings: Settings, speed: float, description: str) -> DesignWind:
    directions = swept_directions(settings["wind.step"])
    return _wind(settings, directions, np.full(len(directions), speed), description)


def _uniform(settings: Settings) -> DesignWind:
    speed = settings["wind.speed"]
    if speed is None:
        raise MoorCheckError(tr("wind.source is uniform, but wind.speed is not set. Set it."))
    description = tr("{speed:g} m/s from every direction, with no gust factor.", speed=speed)
    wind = _all_round(settings, speed, description)
    if speed > 0:
        return wind
    return replace(wind, notes=(Note(WARNING, tr("wind.speed is 0, so no wind is applied.")),))


def _from_code(source: str, settings: Settings) -> DesignWind:
    code = cnr_wind(settings) if source == "cnr" else ntc_wind(int(source[-4:]), settings)
    wind = _all_round(settings, code.gust_speed, code.description)
    return replace(wind, notes=code.notes, mean_speed=code.mean_speed)


def _observed(station: StationWind, settings: Settings) -> DesignWind:
    directions = swept_directions(settings["wind.step"], station.rose)
    gust, greatest = settings["wind.gust_factor"], float(station.rose.top_speeds.max())
    if math.isnan(station.years):
        description = tr(
            "The greatest speed observed in each sector, up to {speed:.1f} m/s in a record of "
            "unknown length, times a gust factor of {gust:g}.",
            speed=greatest,
            gust=gust,
        )
    else:
        description = tr(
            "The greatest speed observed in each sector, up to {speed:.1f} m/s in a record of "
            "{length}, times a gust factor of {gust:g}.",
            speed=greatest,
            length=record_length(station.years),
            gust=gust,
        )
    wind = _wind(settings, directions, gust * station.rose.top_speed_from(directions), description)
    notes = (*station.notes, *_short_record_notes(station.years, settings["wind.return_period"]))
    return _with_floor(replace(wind, notes=notes, mean_speed=greatest), station, settings)


def _with_floor(wind: DesignWind, station: StationWind, settings: Settings) -> DesignWind:
    """A short record misses storms, so no direction is taken as nearly calm."""
    floor = settings["wind.floor"] * float(wind.speeds.max())
    speeds, description = np.maximum(wind.speeds, floor), wind.description
    if (wind.speeds < floor).any():
        description += " " + tr(
            "No direction has less than {speed:.1f} m/s (wind.floor).", speed=floor
        )
    pressures = _pressures(speeds, wind.pressure_rule)
    return replace(
        wind,
        speeds=speeds,
        pressures=pressures,
        description=description,
        record_years=station.years,
    )


def record_length(years: float) -> str:
    """A length of time in words."""
    days = max(1, round(years * 365.25))
    if days == 1:
        return tr("1 day")
    return tr("{days} days", days=days) if days < 360 else tr("{years:.1f} years", years=years)


def _short_record_notes(years: float, return_period: float) -> list[Note]:
    if years >= return_period:
        return []
    if math.isnan(years):
        text = tr(
            "The length of the wind record is unknown, and its maximum may be well below the "
            "{period:g}-year wind. Compare it with the code's wind.",
            period=return_period,
        )
    else:
        text = tr(
            "The wind record covers {length}, and its maximum may be well below the "
            "{period:g}-year wind. Compare it with the code's wind.",
            length=record_length(years),
            period=return_period,
        )
    return [Note(WARNING, text)]


def _return_period(station: StationWind, settings: Settings) -> DesignWind:
    fit, years = station.fit(), settings["wind.return_period"]
    speed, gust = float(fit.speed(years)), settings["wind.gust_factor"]
    if not speed > 0:
        raise MoorCheckError(
            tr("The record's peaks give no {period:g}-year wind. Check them.", period=years)
        )
    low, high = fit.interval(years)
    description = tr(
        "{fit}: a {period:g}-year speed of {speed:.1f} m/s (95 % interval {low:.1f} to "
        "{high:.1f}), spread over the sectors by their own maxima, times a gust factor of "
        "{gust:g}.",
        fit=fit.description,
        period=years,
        speed=speed,
        low=float(low),
        high=float(high),
        gust=gust,
    )
    directions = swept_directions(settings["wind.step"], station.rose)
    wind = _wind(settings, directions, gust * speed * station.share_from(directions), description)
    notes = (*station.notes, *_fit_notes(fit, years, float(station.rose.top_speeds.max())))
    return _with_floor(replace(wind, notes=notes, mean_speed=speed), station, settings)


def _fit_notes(fit: ExtremeFit, return_period: float, observed: float) -> list[Note]:
    """Reasons to distrust a fitted speed, given the greatest speed observed [m/s]."""
    texts = []
    if return_period > SAFE_EXTRAPOLATION * fit.years:
        texts.append(
            tr(
                "A {period:g}-year wind from {years:.1f} years of record is a long extrapolation. "
                "Mind its confidence interval, and compare it with the code's wind.",
                period=return_period,
                years=fit.years,
            )
        )
    speed = float(fit.speed(return_period))
    if speed < observed:
        texts.append(
            tr(
                "The {period:g}-year speed, {speed:.1f} m/s, is below the {observed:.1f} m/s "
                "that the station has measured. Verify with the observed wind too.",
                period=return_period,
                speed=speed,
                observed=observed,
            )
        )
    return [Note(WARNING, text) for text in texts]
