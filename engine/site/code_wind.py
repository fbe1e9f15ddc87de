"""Wind speeds and pressures from the Italian building codes, and Tomasicchio's pressure."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import ASSUMPTION, Note
from ..plan.settings import Settings

Speed = TypeVar("Speed", float, Array)

NTC_AIR_DENSITY = 1.25  # kg/m³
NTC_MAX_ALTITUDE = 1500.0  # m; above it the code asks for local data
CNR_MAX_HEIGHT = 10.0  # m, up to which the pressure is 0.75·q20
DECANEWTON = 10.0  # N


class Zone(NamedTuple):
    vb0: float  # m/s, at sea level
    a0: float  # m, the altitude up to which vb0 holds
    ks: float  # NTC 2018
    ka: float  # 1/s, NTC 2008; known second-hand


class Exposure(NamedTuple):
    kr: float
    z0: float  # m
    zmin: float  # m


ZONES = {
    1: Zone(25, 1000, 0.40, 0.010),
    2: Zone(25, 750, 0.45, 0.015),
    3: Zone(27, 500, 0.37, 0.020),
    4: Zone(28, 500, 0.36, 0.020),
    5: Zone(28, 750, 0.40, 0.015),
    6: Zone(28, 500, 0.36, 0.020),
    7: Zone(28, 1000, 0.54, 0.015),
    8: Zone(30, 1500, 0.50, 0.015),
    9: Zone(31, 500, 0.32, 0.020),
}
CATEGORIES = {
    "i": Exposure(0.17, 0.01, 2),
    "ii": Exposure(0.19, 0.05, 4),
    "iii": Exposure(0.20, 0.10, 5),
    "iv": Exposure(0.22, 0.30, 8),
    "v": Exposure(0.23, 0.70, 12),
}


@dataclass(frozen=True)
class CodeWind:
    """A code's wind at the site, the same from every direction."""

    mean_speed: float  # m/s over 10 minutes at 10 m; NaN for a code that gives only a pressure
    pressure: float  # Pa, gust included
    description: str
    notes: tuple[Note, ...]

    @property
    def gust_speed(self) -> float:
        """The steady speed [m/s] that has this pressure: v·√ce for NTC."""
        return math.sqrt(2 * self.pressure / NTC_AIR_DENSITY)


def kinetic_pressure(speed: Speed) -> Speed:
    """NTC's ½·ρ·v² [Pa] for a speed [m/s]."""
    return 0.5 * NTC_AIR_DENSITY * speed**2


def tomasicchio_pressure(speed: Speed) -> Speed:
    """Tomasicchio's V²/16.3 daN/m², in Pa, for a speed [m/s]."""
    return DECANEWTON * speed**2 / 16.3


def base_speed(edition: int, zone: int, altitude: float) -> float:
    """The 50-year mean speed [m/s] of NTC 2018 or 2008, at an altitude [m]."""
    vb0, a0, ks, ka = ZONES[zone]
    above = max(altitude - a0, 0.0)
    return vb0 + ka * above if edition == 2008 else vb0 * (1 + ks * above / a0)


def return_coefficient(years: float) -> float:
    """NTC's cr. It is 1 at 50 years by definition, where the formula gives 1.0007."""
    if years == 50:
        return 1.0
    return 0.75 * math.sqrt(1 - 0.2 * math.log(-math.log(1 - 1 / years)))


def exposure_coefficient(category: str, height: float) -> float:
    """NTC's ce at a height [m], on level ground. It holds the gust."""
    kr, z0, zmin = CATEGORIES[category]
    logarithm = math.log(max(height, zmin) / z0)
    return kr**2 * logarithm * (7 + logarithm)


def ntc_wind(edition: int, settings: Settings) -> CodeWind:
    altitude, height = settings["site.altitude"], settings["wind.height"]
    if altitude > NTC_MAX_ALTITUDE:
        raise MoorCheckError(
            tr(
                "NTC gives no wind above {limit:g} m, and site.altitude is {altitude:g} m. "
                "Use a local record, or a uniform wind.",
                limit=NTC_MAX_ALTITUDE,
                altitude=altitude,
            )
        )
    zone = settings["wind.zone"] or max(ZONES, key=lambda z: base_speed(edition, z, altitude))
    category = settings["wind.category"] or max(
        CATEGORIES, key=lambda name: exposure_coefficient(name, height)
    )
    years = settings["wind.return_period"]
    speed = base_speed(edition, zone, altitude) * return_coefficient(years)
    exposure = exposure_coefficient(category, height)
    pressure = kinetic_pressure(speed) * exposure
    description = tr(
        "NTC {edition} for zone {zone}, category {category} and {years:g} years: a mean speed "
        "of {speed:.1f} m/s, ce = {exposure:.3f} at {height:g} m, and {pressure:.0f} Pa.",
        edition=edition,
        zone=zone,
        category=category.upper(),
        years=years,
        speed=speed,
        exposure=exposure,
        height=height,
        pressure=pressure,
    )
    notes = _assumed(settings, _ntc_assumptions(zone, category, altitude, height))
    return CodeWind(speed, pressure, description, notes)


def cnr_wind(settings: Settings) -> CodeWind:
    """CNR-UNI 10012, for a structure lower than 10 m."""
    if settings["wind.height"] > CNR_MAX_HEIGHT:
        raise MoorCheckError(
            tr(
                "The CNR pressure is computed only up to {limit:g} m, and wind.height is "
                "{height:g} m. Use the NTC wind.",
                limit=CNR_MAX_HEIGHT,
                height=settings["wind.height"],
            )
        )
    q20 = settings["wind.q20"]
    pressure = 0.75 * q20
    description = tr(
        "CNR-UNI 10012 below 10 m: 0.75 times {q20:g} daN/m², or {pressure:g} daN/m².",
        q20=q20,
        pressure=pressure,
    )
    assumption = tr(
        "wind.q20 is not set, so it is {q20:g} daN/m², as on the coast in zone 3.", q20=q20
    )
    notes = _assumed(settings, {"wind.q20": assumption})
    return CodeWind(math.nan, pressure * DECANEWTON, description, notes)


def _ntc_assumptions(zone: int, category: str, altitude: float, height: float) -> dict[str, str]:
    return {
        "wind.zone": tr("wind.zone is not set, so the most severe is taken: {zone}.", zone=zone),
        "wind.category": tr(
            "wind.category is not set, so the most severe is taken: {category}.",
            category=category.upper(),
        ),
        "site.altitude": tr(
            "site.altitude is not set, so the site is taken to be at {altitude:g} m.",
            altitude=altitude,
        ),
        "wind.height": tr(
            "wind.height is not set, so the code's wind is that at {height:g} m above the water.",
            height=height,
        ),
    }


def _assumed(settings: Settings, texts: dict[str, str]) -> tuple[Note, ...]:
    chosen = settings.chosen()
    return tuple(Note(ASSUMPTION, text) for key, text in texts.items() if key not in chosen)
