"""What is handed over: GIS files, drawings and tables."""

from ..construction.drawings.canvas import Mark, Place, Stroke, Text
from ..construction.drawings.drawing_set import drawing_set
from ..construction.drawings.sheet import PAPERS, Sheet, round_length
from ..construction.map_grid import MapGrid, map_grid
from ..construction.names import named_plan
from ..construction.plan_shapes import BLOCKS_NOTE, STATUS_COLOURS, Shape, plan_shapes
from ..construction.tables import Table, Verdict
from ..construction.title_block import title_block
from ..files.exports.export import export
from ..files.plans.plan_contents import write_caution
from ..files.plans.write_plan import write_geopackage
