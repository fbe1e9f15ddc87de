"""The tutorial's survey. It is invented: a bed that falls gently from a quay on its north side."""

from __future__ import annotations

import math
from pathlib import Path

FILE = Path(__file__).with_suffix(".xyz")
WEST, NORTH = 302_800, 4_590_820  # off Anzio, in EPSG:32633
WIDTH, HEIGHT, SPACING = 160, 110, 10  # m


def depth(east: float, south: float) -> float:
    """Depth [m] at these distances [m] from the north-west corner."""
    return 3.2 + 0.02 * south + 0.2 * math.sin(east / 30)


def text() -> str:
    return "".join(
        f"{WEST + east} {NORTH - south} {depth(east, south):.2f}\n"
        for south in range(0, HEIGHT + 1, SPACING)
        for east in range(0, WIDTH + 1, SPACING)
    )
