"""The toolbar's actions.

An action `name` has the icon icons/<name>.svg and the module actions/<name>.py, whose
`run(session)` is imported at the first press. MoorCheckError from it goes to the message bar.
The map tools share actions/map_tool.py.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ...engine.doors.basics import SAMPLES, tr, translatable


@dataclass(frozen=True)
class Action:
    name: str
    label: str  # translatable
    tip: str  # translatable
    starts_group: bool = False
    shows_label: bool = False
    on_toolbar: bool = True
    is_map_tool: bool = False
    options: Callable[[], dict[str, str]] | None = None  # labels by key, for run(session, key)


ACTIONS = (
    Action(
        "open_sample",
        translatable("Open sample"),
        translatable("Open a copy of a sample plan."),
        options=lambda: {name: tr(sample.title) for name, sample in SAMPLES.items()},
    ),
    Action(
        "new_plan",
        translatable("New plan…"),
        translatable("Make a GeoPackage of empty layers to draw in."),
    ),
    Action(
        "import_drawing",
        translatable("Import drawing…"),
        translatable("Make a plan from a DXF, an S-57 chart or an OpenStreetMap extract."),
        starts_group=True,
    ),
    Action(
        "import_wind",
        translatable("Import wind…"),
        translatable("Read a station's record or a frequency table."),
    ),
    Action(
        "import_depths",
        translatable("Import depths…"),
        translatable("Read soundings from CSV or XYZ, or a raster."),
    ),
    Action(
        "settings",
        translatable("Settings…"),
        translatable("Say which layer has which role, and set the design values."),
    ),
    Action(
        "verify",
        translatable("Verify"),
        translatable("Check the plan in every wind and at every water level."),
        starts_group=True,
        shows_label=True,
    ),
    Action(
        "live",
        translatable("Live checking"),
        translatable("Verify again after each edit, saved or not."),
    ),
    Action(
        "panel",
        translatable("Results panel"),
        translatable("List the results, and see why a feature passes or fails."),
    ),
    Action(
        "notes",
        translatable("Notes…"),
        translatable("Read the problems, warnings and assumptions of the last run."),
        on_toolbar=False,
    ),
    Action(
        "layout",
        translatable("Lay out…"),
        translatable("Add berths, chains and blocks to the pontoons that lack them."),
        starts_group=True,
    ),
    Action(
        "size",
        translatable("Size…"),
        translatable("Choose the blocks, chains and ropes that pass at least cost."),
    ),
    Action(
        "products",
        translatable("Own products"),
        translatable("Add your own blocks, chains or ropes to the catalogs."),
        options=lambda: {
            "block_catalog": tr("Own blocks"),
            "chain_catalog": tr("Own chains"),
            "rope_catalog": tr("Own ropes"),
            "line_types": tr("Line types…"),
        },
    ),
    Action(
        "reserve",
        translatable("Reserve…"),
        translatable("See what goes first, what a broken chain does, or what a storm would do."),
    ),
    Action(
        "export",
        translatable("Export…"),
        translatable("Verify the plan as it is now, and write it with its results."),
        starts_group=True,
    ),
)

MAP_ACTIONS = (
    Action(
        "explain",
        translatable("Explain"),
        translatable("Click a feature of any layer to see why it passes or fails."),
        starts_group=True,
        is_map_tool=True,
    ),
    Action(
        "move",
        translatable("Move"),
        translatable("Drag an anchor or a pontoon. What is made fast to it follows."),
        is_map_tool=True,
    ),
    Action(
        "turn",
        translatable("Turn"),
        translatable("Turn a pontoon about its middle. What is made fast to it follows."),
        is_map_tool=True,
    ),
    Action(
        "add_mooring",
        translatable("Add mooring"),
        translatable("Add an anchor and its chain, named and sized like their neighbours."),
        is_map_tool=True,
    ),
    Action(
        "add_berths",
        translatable("Add berths"),
        translatable("Add a row of berths along the edge of a pontoon or a quay."),
        is_map_tool=True,
    ),
    Action(
        "change_boat",
        translatable("Change boat"),
        translatable("Give the selected berths another boat from the catalog."),
    ),
    Action(
        "undo",
        translatable("Undo"),
        translatable("Undo the last edit of a MoorCheck tool, in all the layers that it changed."),
    ),
)
