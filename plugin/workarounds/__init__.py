"""Shields the plan's layers from faults of QGIS, for as long as the plugin is loaded."""
