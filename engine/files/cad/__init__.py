"""The DXF format."""
