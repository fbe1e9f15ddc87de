"""Which part of the network each thing of the marina is, and where its points lie."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Indices, Mask, norm, picked
from ..marina.marina import Marina
from ..marina.pontoons import NONE
from ..network import FIXED, Parts, Points


@dataclass(frozen=True, eq=False)
class Places:
    """The parts are the floating bodies, then a boat for each berth, then the ground chains' nodes.

    A body or a span that is not free stays where it is drawn.
    """

    marina: Marina
    levels: Array  # by case
    free_bodies: Mask
    free_spans: Mask

    @cached_property
    def bodies(self) -> slice:
        return slice(0, len(self.marina.body_centre))

    @cached_property
    def boats(self) -> slice:
        return slice(self.bodies.stop, self.bodies.stop + len(self.marina.berths.items))

    @cached_property
    def nodes(self) -> slice:
        return slice(self.boats.stop, self.boats.stop + len(self.marina.rig.ground.span))

    def parts(self) -> Parts:
        marina = self.marina
        hull, pontoons = marina.rig.hull, marina.pontoons
        centre = np.concatenate([marina.body_centre, hull.centre, marina.rig.ground.position])
        radius = np.zeros(len(centre))
        radius[self.boats] = hull.length / 2
        body = pontoons.body[pontoons.outlines.owner]
        corners, body = pontoons.outlines.start[body != NONE], body[body != NONE]
        np.maximum.at(radius, body, norm(corners - centre[body]))
        is_node = np.arange(len(centre)) >= self.nodes.start
        return Parts(is_node, centre[:, 0], centre[:, 1], radius)

    def body_part(self, body: Indices) -> Indices:
        return np.where(picked(self.free_bodies, body, False), body, FIXED)

    def boat_part(self, berth: Indices) -> Indices:
        return self.boats.start + berth

    def on_boats(self, berth: Indices, plan: Array) -> Points:
        """At the height of the cleats."""
        return Points.at(
            self.boat_part(berth), plan, self.marina.boats.freeboard[berth, None] + self.levels
        )

    def on_decks(self, pontoon: Indices, plan: Array) -> Points:
        pontoons = self.marina.pontoons
        height = pontoons.freeboard[pontoon, None] + pontoons.floating[pontoon, None] * self.levels
        return Points.at(self.body_part(pontoons.body[pontoon]), plan, height)

    def on_ground_chains(self, point: Indices) -> Points:
        ground = self.marina.rig.ground
        free = ~ground.is_end[point] & self.free_spans[ground.span[point]]
        part = np.where(free, self.nodes.start + point, FIXED)
        return Points.at(part, ground.position[point], ground_heights(self.marina)[point])

    def rope_ends(self) -> Points:
        """The far end of every rope of the rig."""
        marina = self.marina
        ropes, lines = marina.rig.ropes, marina.bow_lines
        part, plan = np.full(len(ropes.berth), FIXED), ropes.finish.copy()
        height = np.zeros((len(part), len(self.levels)))

        def place(chosen: Mask, points: Points) -> None:
            part[chosen], height[chosen] = points.part, points.z
            plan[chosen] = np.concatenate([points.x, points.y], axis=1)

        on = ropes.pontoon != NONE
        place(on, self.on_decks(ropes.pontoon[on], plan[on]))
        block, buoy, point = (
            picked(holder, ropes.bow_line, NONE)
            for holder in (lines.block, lines.buoy, marina.rig.ground.of_bow_line)
        )
        on = block != NONE
        place(on, Points.at(FIXED, plan[on], -marina.blocks.ring_depth[block[on]]))
        on = buoy != NONE
        afloat = self.body_part(marina.buoys.body[buoy[on]])
        place(on, Points.at(afloat, plan[on], self.levels[None]))
        on = picked(lines.pile, ropes.bow_line, NONE) != NONE
        place(on, Points.at(FIXED, plan[on], self.levels[None]))
        place(point != NONE, self.on_ground_chains(point[point != NONE]))
        # A holder of unknown depth leaves its boat unchecked, which only bounds its neighbours.
        return Points.at(part, plan, np.nan_to_num(height))


def ground_heights(marina: Marina) -> Array:
    """[m] above the datum, by point: a block's ring, or else the bed, which is level to a quay."""
    ground, blocks = marina.rig.ground, marina.blocks
    pair = marina.spans.blocks[ground.span]
    first, second = blocks.depth[np.where(pair == NONE, pair[:, ::-1], pair)].T
    return picked(blocks.ring, ground.block, 0.0) - (first + (second - first) * ground.lever)
