"""The QGIS plugin. Only what QGIS needs at its start may be imported by `main`."""
