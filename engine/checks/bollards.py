"""Bollards and rings. Each takes its drawn ropes, or else the whole force of each of its boats."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import GRAVITY, Array, max_by, norm, picked, size_of, sum_by
from ..language import tr
from ..marina.pontoons import NONE
from ..notes import ASSUMPTION, WARNING, Note
from .check import Check, Situation, Term
from .fenders import boat_masses

# BS 6349's guide: up to each displacement, a bollard's rating. Both are in tonnes.
_GUIDE = {2_000: 10, 10_000: 30, 20_000: 60, 50_000: 80, 100_000: 100, 200_000: 150, np.inf: 200}
# Degrees from the boat's axis, and the tolerance. A spring leads back along the hull.
_PLAN_ANGLES = {"head": (45, 15), "stern": (45, 15), "spring": (135, 15), "breast": (90, 30)}


@dataclass(frozen=True, eq=False)
class FittingPulls:
    """Forces in newtons, by (case, line) or (case, fitting)."""

    force: Array  # horizontal, in each line
    slope: Array  # radians, rising towards the boat
    line: Array
    pull: Array  # by fitting: its ropes' resultant; else its lines added as if they led one way
    uplift: Array  # by fitting
    slope_terms: tuple[Term, ...]


def line_slope(
    boat_level: Array | float, deck_level: Array | float, height: Array | float, run: Array | float
) -> Array:
    """β [radians] from a fitting of some height on a deck, up to a boat's fairlead [all m]."""
    return np.arctan2(np.subtract(boat_level, deck_level) - height, run)


def line_pull(force: Array | float, slope: Array | float) -> tuple[Array, Array]:
    """The pull [N] in a line that holds a horizontal force [N], and its uplift, if it rises."""
    pull = force / np.cos(slope)
    return pull, np.maximum(pull * np.sin(slope), 0)


def guide_rating(mass: Array) -> Array:
    """[N] that BS 6349 suggests for a bollard, by the ship's displacement [kg]."""
    tonnes = np.array([*_GUIDE.values(), np.nan])[np.searchsorted(list(_GUIDE), mass / 1e3)]
    return tonnes * 1e3 * GRAVITY


def fitting_pulls(situation: Situation) -> FittingPulls:
    marina, level = situation.marina, situation.cases.levels[:, None]
    fittings, lines, pontoons = marina.fittings, marina.fittings.lines, marina.pontoons
    under = fittings.pontoon[lines.fitting]
    floats = picked(pontoons.floating, under, False)
    deck = picked(pontoons.freeboard, under, np.nan) + level * floats
    freeboard, height = marina.boats.freeboard[lines.berth], fittings.height
    slope = line_slope(level + freeboard, deck, height[lines.fitting], lines.run)
    force = norm(situation.loads.lone_boats[:, lines.berth])[situation.cases.wind_index]
    # A stern line may pull harder than the whole force on its boat, as it leads nearly along it.
    stern_line = situation.response.stern_line_load[:, lines.berth] * np.cos(slope)
    is_rigged = (marina.rig.on_lines & ~marina.berths.has_ropes)[lines.berth]
    force = np.where(is_rigged, np.maximum(force, stern_line), force)
    roped = lines.rope != NONE
    rope_pull = situation.response.own_rope_pull[:, lines.rope[roped]]
    force[:, roped] = norm(rope_pull)
    pull, uplift = line_pull(force, slope)
    pull[:, roped], uplift[:, roped] = size_of(rope_pull), np.maximum(rope_pull[..., 2], 0)
    total = sum_by(lines.fitting, pull, len(fittings.items))
    resultant = size_of(sum_by(lines.fitting[roped], rope_pull, len(fittings.items)))
    greatest = max_by(lines.fitting[roped], pull[:, roped], len(fittings.items))
    has_ropes = np.isin(np.arange(len(fittings.items)), lines.fitting[roped])
    return FittingPulls(
        force=force,
        slope=slope,
        line=pull,
        pull=np.where(has_ropes, np.maximum(resultant, greatest), total),
        uplift=sum_by(lines.fitting, uplift, len(fittings.items)),
        slope_terms=(
            Term("z", tr("Water level"), "m", level),
            Term("f", tr("Freeboard of the boat"), "m", freeboard),
            Term("q", tr("Level of the deck or quay"), "m", deck),
            Term("h", tr("Height above the quay"), "m", height[lines.fitting]),
            Term("l", tr("Distance in plan to the boat"), "m", lines.run),
            Term("β", tr("Slope of the line"), "°", np.degrees(slope)),
        ),
    )


def check_bollards(situation: Situation, pulls: FittingPulls) -> list[Check]:
    return [
        _pull(situation, pulls),
        _breaking(situation),
        _slope(situation, pulls),
        _plan_angle(situation),
    ]


def _pull(situation: Situation, pulls: FittingPulls) -> Check:
    fittings = situation.marina.fittings
    fitting = fittings.lines.fitting
    pull, rating = pulls.pull[:, fitting] / 1e3, fittings.items.numbers("rating_kn")[fitting]
    others = (pulls.pull[:, fitting] - pulls.line) / 1e3
    return Check(
        "pull",
        "fittings",
        fitting,
        demand=pull,
        capacity=rating,
        unit="kN",
        formula="tan β = (z + f − q − h) / l\nP = R / cos β + P0\nsf = Pr / P",
        terms=lambda: (
            *pulls.slope_terms,
            Term("R", tr("Horizontal pull, with no shelter"), "kN", pulls.force / 1e3),
            Term("P0", tr("What its other lines add"), "kN", others),
            Term("P", tr("Pull on the fitting"), "kN", pull),
            Term("V", tr("Upward pull"), "kN", pulls.uplift[:, fitting] / 1e3),
            Term("Pr", tr("Rated pull"), "kN", rating),
        ),
        missing=tr("Its rating is not known. Fill in rating_kn."),
        advice=lambda entry: tr(
            "It needs a rating of {pull:.1f} kN, for the boats in: {berths}.",
            pull=float(np.ceil(pull[:, entry].max() * 10) / 10),
            berths=", ".join(
                map(
                    situation.marina.berths.items.name,
                    fittings.lines.berth[fitting == fitting[entry]],
                )
            ),
        ),
    )


def _breaking(situation: Situation) -> Check:
    fittings, required = situation.marina.fittings, situation.settings["fitting.breaking"]
    rating, breaking = fittings.items.numbers("rating_kn"), fittings.items.numbers("mbl_kn")
    stated = np.intersect1d(fittings.lines.fitting, np.flatnonzero(np.isfinite(rating + breaking)))
    return Check(
        "breaking",
        "fittings",
        stated,
        demand=rating[stated],
        capacity=breaking[stated],
        unit="kN",
        required=required,
        formula="sf = Pb / Pr",
        terms=lambda: (
            Term("Pb", tr("Breaking load"), "kN", breaking[stated]),
            Term("Pr", tr("Rated pull"), "kN", rating[stated]),
        ),
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "Its breaking load supports a rating of {rating:.1f} kN at most.",
            rating=float(np.floor(breaking[stated[entry]] / required * 10) / 10),
        ),
    )


def _slope(situation: Situation, pulls: FittingPulls) -> Check:
    """A line that leads down to a low boat is held to the same limit."""
    marina, limit = situation.marina, situation.settings["fitting.max_slope"]
    lines = marina.fittings.lines
    return Check(
        "line_slope",
        "fittings",
        lines.fitting,
        demand=np.abs(np.degrees(pulls.slope)),
        capacity=np.full(len(lines.fitting), limit),
        unit="°",
        formula="tan β = (z + f − q − h) / l\nsf = βmax / |β|",
        terms=lambda: (*pulls.slope_terms, Term("βmax", tr("Steepest line allowed"), "°", limit)),
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "The line from berth {berth} is too steep. Set the fitting further from the boat.",
            berth=marina.berths.items.name(lines.berth[entry]),
        ),
    )


def _plan_angle(situation: Situation) -> Check:
    marina, lines = situation.marina, situation.marina.fittings.lines
    named = np.flatnonzero(lines.kind != "")
    ideal, tolerance = np.reshape([_PLAN_ANGLES[kind] for kind in lines.kind[named]], (-1, 2)).T
    angle = np.round(lines.angle[named], 1)
    return Check(
        "line_angle",
        "fittings",
        lines.fitting[named],
        demand=np.abs(angle - ideal),
        capacity=tolerance.astype(float),
        unit="°",
        formula="sf = Δ / |α − α0|",
        terms=lambda: (
            Term("α", tr("Angle to the boat's axis, from beyond its nearer end"), "°", angle),
            Term("α0", tr("Best angle for this line"), "°", ideal),
            Term("Δ", tr("Tolerance"), "°", tolerance),
        ),
        needs_loads=False,
        gate=True,
        advice=lambda entry: tr(
            "The line from berth {berth} leads {off:.0f}° off its best angle. "
            "Move the fitting along the quay.",
            berth=marina.berths.items.name(lines.berth[named[entry]]),
            off=float(abs(angle[entry] - ideal[entry])),
        ),
    )


def bollard_notes(situation: Situation) -> list[Note]:
    fittings = situation.marina.fittings
    items, lines = fittings.items, fittings.lines
    guide = guide_rating(boat_masses(situation)[lines.berth])
    suggested = max_by(lines.fitting, guide[None], len(items))[0] / 1e3
    light = (fittings.kind == "bollard") & (items.numbers("rating_kn") < suggested)
    notes = items.note(
        ASSUMPTION,
        (fittings.kind != "fender") & np.isnan(items.numbers("mbl_kn")),
        tr(
            "mbl_kn is empty, so it is taken to break at {factor:g} times its rating or more.",
            factor=situation.settings["fitting.breaking"],
        ),
    )
    for rating in np.unique(suggested[light]).tolist():
        advice = tr(
            "the rating is under the {rating:.0f} kN that BS 6349 suggests for a ship of this "
            "displacement. That is a guide, and no check.",
            rating=rating,
        )
        notes += items.note(WARNING, light & (suggested == rating), advice)
    return notes
