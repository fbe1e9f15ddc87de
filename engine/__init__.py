"""All the engineering. Nothing in here imports QGIS or Qt."""
