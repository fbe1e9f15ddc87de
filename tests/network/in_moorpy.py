"""A marina's pontoons, boats, ropes and chains as one MoorPy system, in one case."""

import moorpy
import numpy as np

from moorcheck.engine.marina.pontoons import NONE
from moorcheck.tests.mechanics.moorpy_reference import FAILURES, quietly

ROPE_WEIGHT = 0.05  # N/m; MoorPy needs some
UNBALANCED = 2.0  # N, or N·m


def moorpy_block_pulls(situation, case, tolerance=1e-5, start=None, steps=500):
    """(block, 3) [N], or None if MoorPy fails. `start` is by body, and then by boat."""
    marina, loads, cases = situation.marina, situation.loads, situation.cases
    level, wind = cases.levels[case], cases.wind_index[case]
    rig, blocks, lengths = marina.rig, marina.blocks, situation.response.lengths
    centres = np.concatenate([marina.body_centre, rig.hull.centre])
    first_boat, on_blocks = len(marina.body_centre), []

    def point(body, place, height, force=(0.0, 0.0)):
        if body == NONE:
            system.addPoint(1, np.array([*place, height]))
        else:
            own = np.array([*(place - centres[body]), height])
            system.addPoint(1, own, fExt=np.array([*force, 0.0]), body=body + 1)
        return len(system.pointList)

    def line(block, foot, top, length, weight, ea):
        kind = {"name": "line", "m": weight / system.g, "w": weight, "d_vol": 0, "EA": ea}
        system.addLine(length, kind, pointA=foot, pointB=top)
        on_blocks.append(block)

    def ring(block):
        return point(NONE, blocks.position[block], blocks.ring[block] - blocks.depth[block] - level)

    with quietly():
        system = moorpy.System(depth=blocks.depth.max() + level)
        for body, centre in enumerate(centres):
            east, north, yaw = (0, 0, 0) if start is None else start[body]
            system.addBody(0, np.array([*(centre + (east, north)), 0, 0, 0, yaw]), DOFs=[0, 1, 5])
        for item in np.flatnonzero(marina.pontoons.floating):
            body = marina.pontoons.body[item]
            point(body, marina.pontoons.centroid[item], 0, loads.pontoons[wind, item])
        for berth, centre in enumerate(rig.hull.centre):
            point(
                first_boat + berth, centre + loads.wind_arm[wind, berth], 0, loads.wind[wind, berth]
            )
        for leg, (chain, block) in enumerate(zip(marina.legs.chain, marina.legs.block)):
            top = point(marina.legs.body[leg], marina.legs.attachment[leg], 0)
            figures = marina.chains.weight[chain], marina.chains.ea[chain]
            line(block, ring(block), top, lengths.hanging.length[leg], *figures)
        for rope, (berth, deck) in enumerate(zip(rig.ropes.berth, rig.ropes.pontoon)):
            cleat = point(first_boat + berth, rig.ropes.cleat[rope], marina.boats.freeboard[berth])
            block = marina.bow_lines.block[rig.ropes.bow_line[rope]] if deck == NONE else NONE
            if deck == NONE:
                foot = ring(block)
            else:
                height = marina.pontoons.freeboard[deck] - level * ~marina.pontoons.floating[deck]
                foot = point(marina.pontoons.body[deck], rig.ropes.finish[rope], height)
            line(block, foot, cleat, lengths.ropes[rope], ROPE_WEIGHT, marina.rope_figures.ea[rope])
        try:
            system.initialize()
            system.solveEquilibrium(tol=tolerance, maxIter=steps)
        except FAILURES:
            return None
        # It stops when its steps get short, which may be before its own forces balance.
        if np.abs(system.getForces(DOFtype="free")).max() > UNBALANCED:
            return None
    pulls = np.zeros((len(blocks.items) + 1, 3))
    np.add.at(pulls, on_blocks, [line.fA for line in system.lineList])
    return pulls[:-1]
