"""Every setting, in the groups in which forms and the manual show them."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field
from . import basin, boats, checks, depth, design, holders, loads, project, scenarios, sizing, wind

BASIS = Field(
    "basis",
    translatable("Basis"),
    kind=str,
    default="standard",
    help=translatable("A preset of the other settings: a built-in name, or the path of your own."),
)

GROUPS = {
    translatable("Project"): (BASIS, *project.PROJECT),
    translatable("Wind"): wind.DESIGN_WIND,
    translatable("Water and depth"): (*loads.WATER, *depth.DEPTH),
    translatable("Loads"): loads.LOADS,
    translatable("Boats on their lines"): boats.BOATS,
    translatable("Scenarios"): scenarios.SCENARIO_SETTINGS,
    translatable("Blocks"): checks.BLOCKS,
    translatable("Other anchors, and piles"): holders.HOLDERS,
    translatable("Chains and pontoons"): (*checks.LINES, *checks.PONTOONS),
    translatable("Berths and quays"): basin.BASIN,
    translatable("Design and prices"): (
        *design.DESIGN,
        *sizing.SIZING,
        *design.PRICES,
        *sizing.OTHER_PRICES,
    ),
}
SETTINGS = {field.name: field for group in GROUPS.values() for field in group}
