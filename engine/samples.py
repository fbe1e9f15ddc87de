"""The sample plans that ship in sample_data/. The first is the default."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .language import translatable

SAMPLE_FOLDER = Path(__file__).resolve().parents[1] / "sample_data"


@dataclass(frozen=True)
class Sample:
    title: str  # translatable
    path: Path


SAMPLES = {
    "anzio": Sample(translatable("Marina at Anzio"), SAMPLE_FOLDER / "anzio.gpkg"),
    "acquamorta": Sample(
        translatable("Ground chains at Acquamorta"), SAMPLE_FOLDER / "acquamorta.gpkg"
    ),
    "pallanza": Sample(translatable("Lake pontoon at Pallanza"), SAMPLE_FOLDER / "pallanza.gpkg"),
    "brindisi": Sample(translatable("Quay at Brindisi"), SAMPLE_FOLDER / "brindisi.gpkg"),
    "buoy_field": Sample(translatable("Buoy field"), SAMPLE_FOLDER / "buoy_field.gpkg"),
    "finger_marina": Sample(
        translatable("Finger marina on piles"), SAMPLE_FOLDER / "finger_marina.gpkg"
    ),
}
