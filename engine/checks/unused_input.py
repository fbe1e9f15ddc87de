"""Warnings about input that something else overrides, where it would have been the severer."""

from __future__ import annotations

import numpy as np

from ..language import tr
from ..marina.marina import Marina
from ..notes import WARNING, Note
from ..plan.settings import Settings
from ..plan.settings.unused import changed_keys, unused_setting_notes
from ..site.waves import basin_wave_height

_OTHER_DEPTH = 0.5  # m between a typed depth and the survey's; our own judgement


def unused_input_notes(marina: Marina, settings: Settings) -> list[Note]:
    return [
        *unused_setting_notes(settings, "wind.model", "chain.capacity"),
        *_depth_notes(marina, settings),
        *_drag_notes(marina, settings),
        *_friction_notes(marina, settings),
        *_wear_notes(marina, settings),
        *_incident_wave_notes(marina),
    ]


def _depth_notes(marina: Marina, settings: Settings) -> list[Note]:
    changed, blocks = changed_keys(settings), marina.blocks
    if marina.survey is None and not marina.depths.areas:
        text = tr("depth.offset is set, but not used, as the plan has no survey.")
        return [Note(WARNING, text)] if "depth.offset" in changed else []
    notes = blocks.items.note(
        WARNING,
        np.abs(blocks.depth - marina.depths.at(blocks.position)) > _OTHER_DEPTH,
        tr(
            "depth_m is used, but is over {limit:g} m from the survey's depth. "
            "Clear it to use the survey.",
            limit=_OTHER_DEPTH,
        ),
    )
    if "depth.constant" in changed:
        text = tr("depth.constant is set, but not used, as the plan has a survey.")
        notes.append(Note(WARNING, text))
    return notes


def _drag_notes(marina: Marina, settings: Settings) -> list[Note]:
    boats, model = marina.boats, settings["wind.model"]
    return marina.berths.items.note(
        WARNING,
        (np.maximum(boats.cd_long, boats.cd_side) > 1) & (model != "drag"),
        tr("cd_long and cd_side are not used while wind.model is {model}.", model=model),
    )


def _friction_notes(marina: Marina, settings: Settings) -> list[Note]:
    is_set = "block.friction" in changed_keys(settings)
    return marina.blocks.items.note(
        WARNING,
        (marina.blocks.soil.friction > settings["block.friction"]) & is_set,
        tr("block.friction is not used, as the plan gives a higher friction or a firmer soil."),
    )


def _wear_notes(marina: Marina, settings: Settings) -> list[Note]:
    return marina.chains.items.note(
        WARNING,
        marina.chains.loss < settings["chain.loss"],
        tr("loss_mm is used, and not the greater chain.loss. Clear it to use the setting."),
    )


def _incident_wave_notes(marina: Marina) -> list[Note]:
    items, notes = marina.waves.items, []
    for inside, outside in (("hs_5", "hi_5"), ("hs_50", "hi_50")):
        derived = basin_wave_height(items.numbers(outside), items.numbers("kd"))
        notes += items.note(
            WARNING,
            derived > items.numbers(inside) + 0.01,  # a height typed as the product is rounded
            tr(
                "{inside} is used, and not the greater kd × {outside}. Clear it to use that.",
                inside=inside,
                outside=outside,
            ),
        )
    return notes
