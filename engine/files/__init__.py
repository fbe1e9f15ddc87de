"""Reading and writing files without QGIS."""
