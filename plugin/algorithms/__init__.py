"""The Processing algorithms. QGIS loads them at its start, so they import the engine late."""
