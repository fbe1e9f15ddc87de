"""Lay out, Size, Reserve and the edits of the map tools."""

from ..design.as_laid import size_as_laid
from ..design.changes import changes
from ..design.editing.berth_rows import edge_between, new_berths, row_outlines
from ..design.editing.board import POINT_ROLES, Board, Feature
from ..design.editing.groups import group_of
from ..design.editing.mends import can_be_sized, heavier_block
from ..design.editing.moorings import end_at, new_mooring
from ..design.editing.moves import Move
from ..design.editing.products import PRODUCTS, Product, boats
from ..design.edits import Cells, Edits
from ..design.layout import lay_out, read_pontoons
from ..design.motion import Motion, Shift
from ..design.proposal import Proposal, listed
from ..design.reserve import Reserve, reserve, storm_over, what_if
from ..design.reserve.storm import STORM_VALUES, Storm
from ..design.size_only import FAILING, size_only
from ..design.sizing import size
from ..design.texts import (
    Table,
    design_verdict,
    proposal_text,
    quantity_table,
    reserve_headline,
    reserve_tables,
    reserve_text,
)
from ..marina.marina import link_plan
