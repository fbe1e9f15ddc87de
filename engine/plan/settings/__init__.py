"""Design settings: their declarations, their presets, and the table that stores them."""

from .declared import GROUPS, SETTINGS
from .stored import settings_table, stored_values
from .values import Settings

__all__ = ["GROUPS", "SETTINGS", "Settings", "settings_table", "stored_values"]
