"""Elastic catenaries from a block on a sloping seabed to a point afloat.

Every function takes SI units and broadcasts its arguments, which are named alike:

span    horizontal distance from the block to the attachment [m]
rise    height of the attachment above the block [m]
length  unstretched length [m]
weight  submerged weight [N/m]
ea      axial stiffness [N]
slope   tangent of the bed, positive where it rises from the block towards the attachment
pull    horizontal force at the attachment [N]
"""

from .forces import LineForces, solve_catenary
from .lengths import length_for_pull, no_lift_length
from .parabola import parabola_height, parabola_length
from .shape import drop_below_top, line_profile
from .spans import Hung, hang_chain

__all__ = [
    "Hung",
    "LineForces",
    "drop_below_top",
    "hang_chain",
    "length_for_pull",
    "line_profile",
    "no_lift_length",
    "parabola_height",
    "parabola_length",
    "solve_catenary",
]
