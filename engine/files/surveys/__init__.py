"""Surveys of depths: rasters, layers and tables of soundings."""
