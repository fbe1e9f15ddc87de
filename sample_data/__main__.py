"""Write the samples again: python -m moorcheck.sample_data [NAME...]"""

from __future__ import annotations

import importlib
import sys

from ..engine.files.plans.write_plan import write_geopackage
from ..engine.samples import SAMPLES
from . import tutorial_soundings

for name in sys.argv[1:] or SAMPLES:
    drawing = importlib.import_module(f".{name}", __package__).draw()
    write_geopackage(SAMPLES[name].path, drawing.plan(), drawing.settings())
    print("Saved", SAMPLES[name].path.name)

if not sys.argv[1:]:
    tutorial_soundings.FILE.write_text(tutorial_soundings.text(), encoding="ascii")
    print("Saved", tutorial_soundings.FILE.name)
