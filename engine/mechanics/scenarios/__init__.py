"""The marina as it may really be: with berths empty, built wrong, in waves, or a line broken.

A scenario has a few patterns, each a rule that a checker can repeat. Not every pattern is
solved in every case: `search` finds the cases that govern.
"""

from .empty_berths import EmptyBerths
from .greatest_wave import at_greatest_wave
from .lone_boats import lone_boat_pulls
from .search import Patterns, governing_cases
from .wrong_lines import BrokenLines, WrongLengths

__all__ = [
    "BrokenLines",
    "EmptyBerths",
    "Patterns",
    "WrongLengths",
    "at_greatest_wave",
    "governing_cases",
    "lone_boat_pulls",
]
