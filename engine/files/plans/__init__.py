"""Plans, read from and written to GIS files."""
