"""Drawings to scale, as lines and texts that the PDF and the DXF both show."""
