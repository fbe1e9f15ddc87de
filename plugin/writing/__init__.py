"""From the engine to QGIS layers. All of it runs on the main thread."""
