"""All that the plugin takes from the engine, by subject.

A door holds imports alone. It loads everything behind it, so what needs a library that a QGIS may
lack has a door of its own.
"""
