"""The report and the plots. It needs matplotlib."""

from ..files.exports.write_report import RENDERERS, write_report
from ..report import document
from ..report.build import build_report
from ..report.figures import rose_picture
from ..report.table_layout import CELL_PADDING, ROWS_KEPT_TOGETHER, TYPE_SIZE, table_layout
from ..results.line_figure import line_type_figure
from ..results.wind_figures import return_period_figure, rose_figure
