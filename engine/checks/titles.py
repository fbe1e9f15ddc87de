"""Every check's name, as stored, and its title, as read."""

from __future__ import annotations

from ..language import tr, translatable

INPUT = "input"  # the row of a feature on which no check could even be set up

CHECK_TITLES = {
    INPUT: translatable("Input"),
    "sliding": translatable("Sliding"),
    "uplift": translatable("Uplift"),
    "overturning": translatable("Overturning"),
    "holding": translatable("Holding"),
    "drag_angle": translatable("Rise of the pull"),
    "pile_soil": translatable("Soil round the pile"),
    "pile_bending": translatable("Bending of the pile"),
    "pile_guide": translatable("Pile guide"),
    "pile_top": translatable("Height of the pile"),
    "gangway_slope": translatable("Slope of the gangway"),
    "tension": translatable("Chain tension"),
    "part_chain": translatable("Chain of the line"),
    "part_rope": translatable("Rope of the line"),
    "part_tether": translatable("Strength of the tether"),
    "part_strut": translatable("Strut"),
    "tether_stretch": translatable("Stretch of the tether"),
    "tether_slack": translatable("Tether taut at low water"),
    "wave_tension": translatable("Chain tension with waves"),
    "hardware": translatable("Shackles and swivel"),
    "wave_hardware": translatable("Shackles and swivel with waves"),
    "ring": translatable("Anchor's ring"),
    "wave_ring": translatable("Anchor's ring with waves"),
    "length": translatable("Chain length"),
    "rope": translatable("Boat's rope"),
    "boat_chain": translatable("Boat's chain"),
    "movement": translatable("Movement"),
    "yaw": translatable("Turning"),
    "collision": translatable("Room to move"),
    "held": translatable("Held with a line broken"),
    "freeboard": translatable("Freeboard"),
    "grounding": translatable("Grounding"),
    "buoyancy": translatable("Reserve buoyancy"),
    "swing_room": translatable("Room to swing"),
    "depth": translatable("Depth under the keel"),
    "fit_length": translatable("Fit, in length"),
    "fit_width": translatable("Fit, in width"),
    "overlap": translatable("Overlap"),
    "land": translatable("Clear of land"),
    "fairway": translatable("Fairway"),
    "keel_chain": translatable("Keel over chain"),
    "keel_block": translatable("Keel over block"),
    "waves_5": translatable("Waves, 5 years"),
    "waves_50": translatable("Waves, 50 years"),
    "waves_heading": translatable("Waves by heading"),
    "fender_energy": translatable("Fender energy"),
    "fender_spacing": translatable("Fender spacing"),
    "pull": translatable("Pull on the fitting"),
    "breaking": translatable("Breaking load of the fitting"),
    "line_slope": translatable("Slope of the line"),
    "line_angle": translatable("Angle of the line in plan"),
}


def check_title(name: str) -> str:
    return tr(CHECK_TITLES[name])
