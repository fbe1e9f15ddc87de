"""GDAL, through whichever binding there is: QGIS ships osgeo, pip brings pyogrio and rasterio.

Both modules have `layer_names`, `count_features`, `read_records`, `write_records` and
`write_raster`, and raise OSError when GDAL fails.
"""

from __future__ import annotations

from importlib.util import find_spec
from types import ModuleType


def binding() -> ModuleType:
    if find_spec("osgeo") is not None:
        from . import by_osgeo

        return by_osgeo
    from . import by_wheels

    return by_wheels
