"""The plan: its schema, settings, layers, depths and storage."""

from ..arrays import Array, cross, dot, left_of, norm
from ..files.atomic import atomic_file, atomic_folder, require_suffix, write_failure
from ..files.gdal_io import binding
from ..files.gdal_io.records import Column, Records, plain_points
from ..files.geopackage import refuse_losing_tables
from ..files.plans.layer_map import LAYER_MAP, LayerMap
from ..files.plans.roles import NOT_INPUT
from ..files.plans.sources import BATHYMETRY, RASTER_NAMES, TEXT, Source, find_sources
from ..files.styles import STYLES, read_style
from ..files.text.cell_numbers import parse_number
from ..files.text.table_files import open_table
from ..plan.catalog import Catalog, built_in_table, read_catalog
from ..plan.depth_grid import PixelWindow
from ..plan.fields import Field, is_empty
from ..plan.frame import WGS84, Frame, coordinate_paths
from ..plan.labels import in_words
from ..plan.layer import Layer, empty_layer, to_geometry
from ..plan.limits import refuse_feature_count
from ..plan.line_types import PART_FIELDS, LineType, Row, line_type, type_rows
from ..plan.plan import SURVEY_MARGIN, Plan, assemble_plan
from ..plan.role_names import (
    field_candidates,
    guess_field_map,
    guess_role,
    may_be_berths,
    simplified,
    with_guessed_fields,
)
from ..plan.schema import CHECKED_ROLES, OUTPUT_ROLES, ROLES, Role
from ..plan.schema.products import LINE_TYPES
from ..plan.schema.reserve import EXCEEDED, OUTCOMES, REDUCED, WITHIN
from ..plan.schema.results import DRAWN, FAIL, NEAR_LIMIT, PASS, STATUSES, UNCHECKED
from ..plan.schema.wind import WIND_TABLES
from ..plan.settings import GROUPS, SETTINGS, Settings, settings_table, stored_values
from ..plan.settings.bases import BUILT_IN_BASES, basis_text, method_values
from ..plan.settings.design import PRICES
from ..plan.settings.parsing import format_value, parse_assignments
from ..plan.settings.project import LONG_TEXTS
from ..plan.settings.sizing import OTHER_PRICES
from ..plan.settings.unused import STATION_SOURCES, idle_change_notes
from ..plan.survey import Survey
from ..plan.values import read_values
from ..site.depth_readings import Readings, layer_readings, refuse_sounding_count, vertex_readings
from ..site.depths import depth_model
from ..site.raster_rules import (
    Georeference,
    depth_variable,
    noting_assumed_crs,
    noting_other_bands,
    noting_unread_layers,
    require_metres,
)
from ..site.rose import Rose
from ..site.station_wind import station_wind
from ..site.survey import pixel_window, raster_survey, vector_survey
from ..site.unused_wind import refuse_unused_wind_files
from ..site.wind_comparison import wind_comparison
