"""Reading drawings, charts, soundings and wind records. It needs pyproj."""

from ..files.charts import chart_file, chart_outlines
from ..files.plans.read_plan import read_plan
from ..files.read_positions import read_positions
from ..files.surveys.sounding_columns import holds_soundings
from ..files.surveys.sounding_table import read_sounding_table
from ..files.wind import Choice, WindChoiceError, WindImport, WindOptions, read_wind
