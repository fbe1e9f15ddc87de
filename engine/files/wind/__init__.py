"""Wind records and frequency tables, as engineers have them, turned into a plan's wind tables."""

from .log import Choice, WindChoiceError
from .options import WindOptions
from .reader import WindImport, read_wind
from .screening import Suspect

__all__ = ["Choice", "Suspect", "WindChoiceError", "WindImport", "WindOptions", "read_wind"]
