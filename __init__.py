"""MoorCheck: verify marina berth plans.

This is the QGIS entry point. It imports nothing at load, so that QGIS starts
as fast as before and the command line works without QGIS.
"""

__version__ = "0.2.0"


def classFactory(iface: object) -> object:  # noqa: N802 (QGIS calls it by this name)
    """Build the plugin. `iface` is None under qgis_process."""
    from .plugin.main import MoorCheckPlugin

    return MoorCheckPlugin(iface)
