"""Every sheet of the construction set, in order."""

from __future__ import annotations

from ...results.results import Results
from ..map_grid import MapGrid
from ..title_block import title_block
from .canvas import Mark
from .details import block_sheets
from .pile_details import pile_sheets
from .plan import plan_sheets
from .sections import section_sheets
from .sheet import Sheet, frame


def drawing_set(results: Results, grid: MapGrid) -> list[tuple[Sheet, list[Mark]]]:
    """Each sheet with its frame: the plan, then the sections, then the details."""
    sheets = [
        *plan_sheets(results, grid),
        *section_sheets(results),
        *block_sheets(results),
        *pile_sheets(results),
    ]
    title = title_block(results)
    return [
        (sheet, frame(sheet, title, f"{number} / {len(sheets)}"))
        for number, sheet in enumerate(sheets, 1)
    ]
