"""The fields that Verify writes, and its two tables."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from .role import NAME, Role

PASS, FAIL, UNCHECKED = "pass", "fail", "unchecked"
STATUSES = {
    PASS: translatable("Pass"),
    FAIL: translatable("Fail"),
    UNCHECKED: translatable("Unchecked"),
}
DRAWN, EMPTY, BUILT, WAVES, BROKEN = "drawn", "empty", "built", "waves", "broken"
SCENARIOS = {
    DRAWN: translatable("As drawn"),
    EMPTY: translatable("Berths empty"),
    BUILT: translatable("As built"),
    WAVES: translatable("Greatest wave"),
    BROKEN: translatable("A line broken"),
}
_ENDS = {"bow": translatable("Bow"), "stern": translatable("Stern")}
NEAR_LIMIT = 0.9  # utilisation above which a passing feature is shown amber
FACTOR_CAP = 999.0  # stands for any greater factor or utilisation

COMMON = (
    Field("r_status", translatable("Result"), kind=str, choices=STATUSES),
    Field("r_util", translatable("Utilisation")),
    Field("r_check", translatable("Governing check"), kind=str),
    Field("r_scenario", translatable("Governing scenario"), kind=str, choices=SCENARIOS),
    Field("r_wind_dir", translatable("Governing wind, from"), "°"),
    Field("r_level", translatable("Governing water level"), "m"),
    Field("r_note", translatable("Note"), kind=str),
)
ANCHOR = (
    *COMMON,
    Field("r_sf", translatable("Least sliding or holding factor")),
    Field("r_h_kn", translatable("Horizontal pull"), "kN"),
    Field("r_v_kn", translatable("Upward pull"), "kN"),
    Field("r_depth_m", translatable("Depth at the block"), "m"),
    Field("r_need_t", translatable("Mass needed"), "t"),
    Field("r_sf_std", translatable("Sliding factor by the standard method")),
)
ROPE = (
    *COMMON,
    Field("r_sf", translatable("Safety factor")),
    Field("r_t_kn", translatable("Greatest tension"), "kN"),
    Field("r_length_m", translatable("Length used"), "m"),
)
CHAIN = (
    *ROPE,
    Field("r_nolift_m", translatable("No-lift length"), "m"),
    Field("r_part", translatable("Most used part"), kind=str),
    Field("r_fix_kn", translatable("Pull on the fixings of a tie"), "kN"),
)
PILE = (
    *COMMON,
    Field("r_sf", translatable("Safety factor")),
    Field("r_h_kn", translatable("Horizontal pull"), "kN"),
    Field("r_m_knm", translatable("Greatest bending moment"), "kN·m"),
    Field("r_move_m", translatable("Greatest movement"), "m"),
)
BERTH = (
    *COMMON,
    Field("r_heading", translatable("Heading of the bow"), "°"),
    Field("r_wind_kn", translatable("Greatest wind force"), "kN"),
    Field("r_depth_m", translatable("Least depth"), "m"),
    Field("r_swing_m", translatable("Swing of the bow"), "m"),
    Field("r_gap_m", translatable("Least gap to the deck"), "m"),
)
PONTOON = (
    *COMMON,
    Field("r_move_m", translatable("Greatest movement"), "m"),
    Field("r_joint_kn", translatable("Greatest force in a hinge"), "kN"),
    Field("r_travel_m", translatable("Travel of the gangway's rollers"), "m"),
)
FITTING = (
    *COMMON,
    Field("r_pull_kn", translatable("Greatest pull"), "kN"),
    Field("r_v_kn", translatable("Upward pull"), "kN"),
    Field("r_e_kj", translatable("Energy of an abnormal impact"), "kJ"),
)

MOORINGS = Role(
    "moorings",
    translatable("Mooring lines"),
    "LineString",
    (
        NAME,
        Field("end", translatable("End of the boat"), kind=str, choices=_ENDS),
        Field("holder", translatable("Made fast to"), kind=str),
        Field("span_m", translatable("Span"), "m"),
        Field("length_m", translatable("Length"), "m"),
        Field("rope_mm", translatable("Rope diameter"), "mm"),
        Field("chain_mm", translatable("Chain diameter"), "mm"),
        Field("r_t_kn", translatable("Greatest tension"), "kN"),
        *COMMON,
    ),
)
SWING_CIRCLES = Role(
    "swing_circles",
    translatable("Swing circles"),
    "Polygon",
    (NAME, Field("radius_m", translatable("Radius"), "m"), *COMMON),
)
CHECKS = Role(
    "checks",
    translatable("Checks"),
    None,
    (
        Field("layer", translatable("Layer"), kind=str),
        NAME,
        Field("check", translatable("Check"), kind=str),
        Field("demand", translatable("Demand")),
        Field("capacity", translatable("Capacity")),
        Field("unit", translatable("Unit"), kind=str),
        Field("sf", translatable("Safety factor")),
        Field("required", translatable("Required factor")),
        Field("status", translatable("Result"), kind=str, choices=STATUSES),
        Field("wind_dir", translatable("Governing wind, from"), "°"),
        Field("level", translatable("Governing water level"), "m"),
        Field("note", translatable("Note"), kind=str),
        Field("scenario", translatable("Governing scenario"), kind=str, choices=SCENARIOS),
    ),
)
