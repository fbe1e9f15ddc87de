"""Brindisi, Millo quay: fenders, bollards and rings."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import GRAVITY, norm
from ...engine.checks.bollards import line_pull, line_slope
from ...engine.checks.fenders import added_mass_coefficient, berthing_energy, displacement
from ...engine.mechanics.windage import projected_force
from ...engine.plan.settings import Settings
from .figure import Figure, Table

TONNE = 1e3 * GRAVITY  # N
TWICE = "The factor of 1.75 was applied twice."
ROUNDED = "Rounding, and 23° taken for 24°."
RING_SLOPE = "23° taken for 30°."


def tables() -> list[Table]:
    return [
        Table("Fenders", "E = ½·M·v²·Ce·Cm·Cc, and 1.75 times that when abnormal.", _fenders()),
        Table(
            "Bollards and rings", "The `projected` model at 17 m/s. Pull = R/cos β.", _fittings()
        ),
    ]


def _fenders() -> list[Figure]:
    settings, cm = Settings(), added_mass_coefficient(1.0)
    abnormal, cc = settings["fender.abnormal"], settings["fender.cc"]
    trawler = berthing_energy(215e3, 0.35, 0.7, cm, cc) / 1e3
    boat = berthing_energy(5e3, 0.3, 1.0, cm, cc) / 1e3
    mass = displacement(30, 5.6, 2.0, settings["water.density"]) / 1e3
    return [
        Figure("trawler", "mass, t", "212", mass, "224", "Arithmetic."),
        Figure("trawler", "Cm", "1.5", cm),
        Figure("trawler", "E, kJ", "21.77", trawler, "12.44", TWICE),
        Figure("trawler", "abnormal, kJ", "38.11", trawler * abnormal, "21.78", TWICE),
        Figure("6 m boat", "E, kJ", "0.30", boat),
        Figure("6 m boat", "abnormal, kJ", "0.53", boat * abnormal),
        Figure("20 m boat", "spacing, m", "3", settings["fender.spacing"] * 20),
    ]


def _force(areas: tuple[float, float], off_axis: float) -> np.ndarray:
    angle = np.radians(off_axis)
    flow = np.array([np.cos(angle), np.sin(angle)])
    return projected_force(np.array(17.0), np.array(areas), flow) / TONNE


def _fittings() -> list[Figure]:
    on_trawler, on_boat = _force((21, 100), 67.5), _force((1.9, 4.5), 90)
    to_bollard, to_ring = line_slope(2.0, 0.5, 0.2, 2.9), line_slope(0.75, 0.5, 0.05, 0.35)
    bollard, ring = line_pull(norm(on_trawler), to_bollard), line_pull(norm(on_boat), to_ring)
    return [
        Figure("bollard", "R, t", "3.0", norm(on_trawler)),
        Figure("bollard", "φ, °", "85", np.degrees(np.arctan2(*on_trawler[::-1]))),
        Figure("bollard", "β, °", "24", np.degrees(to_bollard)),
        Figure("bollard", "pull, t", "3.26", bollard[0], "3.30", ROUNDED),
        Figure("bollard", "uplift, t", "1.27", bollard[1], "1.35", ROUNDED),
        Figure("ring", "R, t", "0.15", norm(on_boat)),
        Figure("ring", "β, °", "30", np.degrees(to_ring)),
        Figure("ring", "pull, t", "0.17", ring[0]),
        Figure("ring", "uplift, t", "0.07", ring[1], "0.087", RING_SLOPE),
    ]
