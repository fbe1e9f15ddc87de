"""Demand against capacity. Every check yields rows of one shape."""
