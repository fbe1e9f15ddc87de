"""Settings that give the design wind."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

DESIGN_WIND = (
    Field(
        "wind.source",
        translatable("Design wind"),
        kind=str,
        default="observed",
        choices={
            "observed": translatable("Observed at the station"),
            "return_period": translatable("Return period, from the station"),
            "ntc2018": translatable("NTC 2018"),
            "ntc2008": translatable("NTC 2008"),
            "cnr": translatable("CNR-UNI 10012"),
            "uniform": translatable("The same from every direction"),
        },
    ),
    Field(
        "wind.speed",
        translatable("Uniform wind speed"),
        "m/s",
        limits=(0, 120),
        help=translatable("Used as typed, with no gust factor."),
    ),
    Field("wind.top_speed", translatable("Top of the rose's open class"), "m/s", limits=(1, 120)),
    Field(
        "wind.gust_factor",
        translatable("Gust factor"),
        limits=(1, 3),
        default=1.26,
        help=translatable("On station speeds only."),
    ),
    Field(
        "wind.floor",
        translatable("Least speed in any direction, as a share of the greatest"),
        limits=(0, 1),
        default=0.7,
        help=translatable(
            "On station speeds only, since a short record misses storms. "
            "The default is our own judgement."
        ),
    ),
    Field(
        "wind.return_period",
        translatable("Return period, in years"),
        limits=(1.01, 10_000),
        default=50.0,
    ),
    Field("wind.step", translatable("Direction step"), "°", limits=(0.5, 90), default=5.0),
    Field(
        "wind.pressure",
        translatable("Pressure from speed"),
        kind=str,
        default="ntc",
        choices={"ntc": translatable("NTC"), "tomasicchio": translatable("Tomasicchio")},
        help=translatable("For the pressure model."),
    ),
    Field(
        "wind.zone",
        translatable("NTC wind zone"),
        kind=int,
        limits=(1, 9),
        help=translatable("Empty takes the most severe."),
    ),
    Field(
        "wind.category",
        translatable("NTC exposure category"),
        kind=str,
        choices={"i": "I", "ii": "II", "iii": "III", "iv": "IV", "v": "V"},
        synonyms={"1": "i", "2": "ii", "3": "iii", "4": "iv", "5": "v"},
        help=translatable("Empty takes the most severe."),
    ),
    Field(
        "site.altitude",
        translatable("Altitude of the site"),
        "m",
        limits=(-500, 5000),
        default=0.0,
        help=translatable("Above sea level. For the NTC wind on a lake."),
    ),
    Field(
        "wind.height",
        translatable("Height of the code's wind"),
        "m",
        limits=(0.1, 200),
        default=2.0,
        help=translatable("Above the water. For the NTC and CNR winds."),
    ),
    Field(
        "wind.q20",
        translatable("CNR pressure at 20 m"),
        "daN/m²",
        limits=(10, 500),
        default=100.0,
        help=translatable("The default is that of the coast in zone 3."),
    ),
)
