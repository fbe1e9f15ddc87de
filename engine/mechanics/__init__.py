"""Loads on boats and structures, and the way they reach the blocks."""
