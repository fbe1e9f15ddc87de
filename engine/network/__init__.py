"""Bodies and nodes, joined by members, and where they settle under load.

- A **body** moves in surge, sway and yaw.
- A **node** moves in x, y and z, and rests on a floor with no friction.
- A **member** joins two points, each on a body, on a node or fixed, and pulls along itself.

Bodies and nodes are the network's **parts**, and each has three coordinates. Units are SI.
Arrays have the case as their last axis, which may have length 1 where all cases are alike.
"""

from .curves import Curves, knot_pulls
from .members import Members, hanging_lines, ropes, springs, stops, struts, winches
from .model import Loads, Network, Parts, Settled, Start
from .points import FIXED, Points
from .solve import hold, settle

__all__ = [
    "FIXED",
    "Curves",
    "Loads",
    "Members",
    "Network",
    "Parts",
    "Points",
    "Settled",
    "Start",
    "hanging_lines",
    "hold",
    "knot_pulls",
    "ropes",
    "settle",
    "springs",
    "stops",
    "struts",
    "winches",
]
