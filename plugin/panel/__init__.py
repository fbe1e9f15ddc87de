"""The docked panel. It is imported when it is first opened."""
