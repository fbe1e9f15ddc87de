"""MoorCheck from Python, without QGIS.

plan = read_plan("marina.gpkg", bathymetry="survey.xyz")
results = verify(plan, read_settings(plan, {"water.high": 0.4}))
results.features["anchors"]  # a pandas table of the r_ fields
to_geodataframes(results)["anchors"]  # the same, with the blocks' own fields and shapes

read_plan({"pontoons": pontoons, "anchors": anchors, "chains": chains})  # GeoDataFrames
"""

from .engine.errors import MoorCheckError
from .engine.files.plans.frames import to_geodataframes
from .engine.files.plans.read_plan import read_plan, read_settings
from .engine.plan.settings import Settings
from .engine.results.results import Results
from .engine.verify import verify

__all__ = [
    "MoorCheckError",
    "Results",
    "Settings",
    "read_plan",
    "read_settings",
    "to_geodataframes",
    "verify",
]
