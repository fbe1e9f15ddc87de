"""The iteration that takes several systems to their balance, in many cases at once.

The balance is the pose of least potential energy. Two things make it hard to find by Newton's
method on the pose alone. A slack member has no stiffness, and then at once a great one. And a
stiff chain that swings aside seems, for one step, to be stretched by meganewtons.

So this is a primal-dual interior point method. Each member's tension T and slack s are unknowns
beside the pose. "Taut or slack" is softened to T·s = μ, and μ is lowered as the steps get short.
A node's floor is treated as one more member, whose tension is the floor's push.

A step need not be exact, since the next one mends its error. So in a large batch it is found in
single precision, which is quicker. The misfit, which decides when to stop, is always in double.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from .balance import Drawn, Frame, Lie
from .groups import Groups
from .members import STRAIGHT
from .model import Loads, Network, Settled, Start
from .points import in_cases

_MOST_STEPS = 400  # about 15 are usual, but a long pontoon swinging on one chain takes a hundred
_PATIENCE = 30  # steps, after which a system that is still moving is softened and damped again
_FIRST_SOFTNESS, _WARM_SOFTNESS, _LAST_SOFTNESS = 30.0, 1.0, 1e-4  # μ, in N·m
_SOFTNESS_FALL = 0.04
_FIRST_TENSION, _WARM_TENSION = 300.0, 30.0  # N
_FAR_FROM_TAUT = 10.0  # m of slack, with which a member starts as slack
_LEAST_SHARE = 0.07  # of a tension or a slack that is left after one step
_STRIDE = 2.0  # m; a part that nothing holds yet moves about twice this in a step
_STRIDE_PER_SPAN = 0.2  # of a hanging line, where that is more
_YAW_STRIDE = 0.25  # rad; with more, a short body may leap to a balance with its lines crossed
_LONGEST_STEP = 2.0  # strides
_NUDGE = 0.1  # strides, away from a balance that is unstable
_FLOOR_GIVE = 1e-8  # m/N
_TOLERANCE, _LEAST_FORCE, _LEAST_LENGTH = 1e-7, 0.01, 1e-7  # a share of the forces; N; m
_LEAST_STIFFNESS = 1e-4  # N/m
_LARGE = 4000  # members times cases, from which single precision is quicker
_ROUGH_STEPS = 20  # at most, in single precision
_BLAME = 0.3  # of the worst misfit in a failed system, above which a part is named


class _Laws(NamedTuple):
    """By (member and then floor, case)."""

    length: Array
    give: Array
    curve: Indices  # of the curved members alone


@dataclass
class _State:
    """The cases that are still being solved."""

    case: Indices
    drawn: Drawn
    laws: _Laws
    loads: Loads
    pose: Array  # (3, part, case)
    tension: Array  # (member and then floor, case)
    slack: Array
    softness: Array  # (system, case)
    last_step: Array  # in strides
    unstable: Mask

    def only(self, keep: Mask) -> _State:
        arrays = (self.pose, self.tension, self.slack, self.softness, self.last_step, self.unstable)
        return _State(
            self.case[keep],
            self.drawn.in_cases(keep),
            _Laws(*(in_cases(values, keep) for values in self.laws)),
            Loads(*(in_cases(values, keep) for values in self.loads)),
            *(values.compress(keep, axis=-1) for values in arrays),
        )


class _Misfit(NamedTuple):
    lie: Lie
    excess: Array  # m by which each member's ends lie further apart than its tension gives
    give: Array  # m/N, with that of its softened slack
    net: Array  # (3, part, case): the forces that are left
    net_size: Array  # N, by part
    of_parts: Array  # these two are 1 at the tolerance
    of_members: Array


class Batch:
    """A network whose parts and members are in order of their systems, with the counts of each."""

    def __init__(self, network: Network, part_counts: Indices, member_counts: Indices) -> None:
        parts, members, systems = network.parts, network.members, np.arange(len(part_counts))
        self._network, self._frame = network, Frame.of(parts, members)
        self._drawn = self._frame.drawn(parts, members)
        self._nodes = np.flatnonzero(parts.is_node)
        self._curved = np.flatnonzero(members.curve[:, 0] != STRAIGHT)
        of_part = systems.repeat(part_counts)
        of_member = np.append(systems.repeat(member_counts), of_part[self._nodes])
        self._member_count, self._system_count = members.size, len(systems)
        self._of_parts, self._of_members = (
            Groups(of_part, len(systems)),
            Groups(of_member, len(systems)),
        )
        floors = ((0, len(self._nodes)), (0, 0))
        self._laws = _Laws(
            np.pad(members.length, floors),
            np.pad(members.give, floors, constant_values=_FLOOR_GIVE),
            members.curve[self._curved],
        )
        self._pushing = np.flatnonzero(members.pushes)
        # A body's yaw counts as the movement of its farthest point, so all three are lengths.
        self._unit = np.ones((3, len(parts.x), 1))
        self._unit[2, :, 0] = np.where(parts.is_node, 1.0, np.maximum(parts.radius, 1.0))
        spans = network.curves.usual_lengths[members.curve[self._curved, 0]]
        stride = np.full(len(parts.x) + 1, _STRIDE)
        for end in members[:2]:
            np.fmax.at(stride, end.part[self._curved], _STRIDE_PER_SPAN * np.nan_to_num(spans))
        self._stride = stride[:-1, None]
        self._strides = self._stride / self._unit  # by coordinate
        self._strides[2, ~parts.is_node] = self._strides[2, ~parts.is_node].clip(max=_YAW_STRIDE)

    def settle(self, cases: slice, start: Start | None) -> Settled:
        state = self._first_state(cases, start)
        drawn, shape = state.drawn, state.pose.shape[1:]
        pose, tension, slack = (np.empty_like(v) for v in (state.pose, state.tension, state.slack))
        at_fault = np.zeros(shape, dtype=bool)
        with np.errstate(all="ignore"):
            for step in range(_MOST_STEPS + 1):
                misfit = self._misfit(state)
                worst = np.maximum(
                    self._of_parts.greatest(misfit.of_parts),
                    self._of_members.greatest(misfit.of_members),
                )
                balanced = (worst < 1) & ~state.unstable
                failed = ~np.isfinite(worst) | (~balanced & (step == _MOST_STEPS))
                # A system with bad input is known by its first step, before the NaN has spread.
                if step in (0, _MOST_STEPS) and failed.any():
                    at_fault[:, state.case] |= self._blamed(misfit, worst, failed)
                ended = (balanced | failed).all(axis=0)
                if ended.any():
                    known, case = np.where(failed, np.nan, 1.0)[:, ended], state.case[ended]
                    pose[..., case] = state.pose[..., ended] * self._of_parts.spread(known)
                    tension[:, case] = state.tension[:, ended] * self._of_members.spread(known)
                    slack[:, case] = state.slack[:, ended] * self._of_members.spread(known)
                if ended.all():
                    break
                self._advance(state, misfit, ~balanced, step)
                state = state.only(~ended) if ended.any() else state
            return self._settled(drawn, pose, tension, slack, at_fault)

    def _first_state(self, cases: slice, start: Start | None) -> _State:
        loads = Loads(*(in_cases(values, cases) for values in self._network.loads))
        count = loads.x.shape[1]
        softness = _FIRST_SOFTNESS if start is None else _WARM_SOFTNESS
        pose = np.zeros((3, len(self._stride), count))
        tension = np.full((len(self._laws.length), count), _FIRST_TENSION)
        drawn, laws = self._drawn.in_cases(cases), _Laws(*(in_cases(v, cases) for v in self._laws))
        of_members, on_floors = np.split(tension, [self._member_count])
        if start is not None:
            pose = np.nan_to_num(start.pose)
            on_floors[:] = softness / np.fmax(pose[2, self._nodes], softness / _FIRST_TENSION)
        spare = laws.length[: self._member_count] - self._frame.lie(drawn, pose).distance
        if start is not None:
            least = softness / np.fmax(spare, softness / _WARM_TENSION)
            of_members[:] = np.fmax(start.tension, least)
        np.divide(softness, spare, out=of_members, where=spare > _FAR_FROM_TAUT)
        slack = softness / tension
        slack[self._pushing] = 0.0
        by_system = np.zeros((self._system_count, count))
        return _State(
            case=np.arange(count),
            drawn=drawn,
            laws=laws,
            loads=loads,
            pose=pose,
            tension=tension,
            slack=slack,
            softness=by_system + softness,
            last_step=by_system + np.inf,
            unstable=by_system > 0,
        )

    def _misfit(self, state: _State) -> _Misfit:
        tension, slack, laws, count = state.tension, state.slack, state.laws, self._member_count
        lie = self._frame.lie(state.drawn, state.pose)
        excess = np.concatenate([lie.distance, -state.pose[2, self._nodes]])
        excess -= laws.length
        excess -= laws.give * tension
        give = slack / tension
        give += laws.give
        if len(curved := self._curved):
            length, curve_give = self._network.curves.at(laws.curve, tension[curved])
            excess[curved] -= length
            give[curved] += curve_give

        net = self._frame.net_forces(lie, tension[:count], state.loads)
        net[2, self._nodes] += tension[count:]
        net_size = np.sqrt(net[0] ** 2 + net[1] ** 2 + (net[2] / self._unit[2]) ** 2)
        size = np.abs(tension)
        of_parts = net_size / (_LEAST_FORCE + _TOLERANCE * self._frame.on_both(size[:count]))
        stretch = np.abs(excess + slack)
        stretch /= _LEAST_LENGTH + (_LEAST_FORCE + _TOLERANCE * size) * give
        of_members = np.maximum(stretch, size * slack * (0.1 / _LAST_SOFTNESS))
        return _Misfit(lie, excess, give, net, net_size, of_parts, of_members)

    def _advance(self, state: _State, misfit: _Misfit, moving: Mask, step: int) -> None:
        """One Newton step on the pose, the tensions and the slacks, of the systems that move."""
        tension, slack = state.tension, state.slack
        softened = self._of_members.spread(state.softness) / tension
        softened[self._pushing] = 0.0
        move, more_tension = self._move(state, misfit, misfit.excess + softened, step)
        more_slack = softened - slack - slack / tension * more_tension

        strides = move / self._strides
        state.last_step = np.sqrt(self._of_parts.greatest((strides**2).sum(axis=0)))
        # Long steps may wander for ever about a row of hinged bodies that buckles.
        longest = _LONGEST_STEP / (1 + step // _PATIENCE) ** 1.5
        share = np.minimum(longest / state.last_step, 1.0) * moving
        if step > _PATIENCE and step % 3 == 0:
            share /= 2  # whole steps may leap to and fro over a soft stretch, where a sinker lifts
        state.pose += move * self._of_parts.spread(share)
        share = self._of_members.spread(share)
        # Each member keeps itself positive. One limit for all would be that of the worst rope.
        free_tension = tension + share * more_tension
        state.tension = np.maximum(free_tension, _LEAST_SHARE * tension)
        state.tension[self._pushing] = free_tension[self._pushing] + np.finfo(float).tiny
        state.slack = np.maximum(slack + share * more_slack, _LEAST_SHARE * slack)

        lower = np.maximum(state.softness * _SOFTNESS_FALL, _LAST_SOFTNESS)
        state.softness = np.where(state.last_step < 1, lower, state.softness)
        if step % _PATIENCE == _PATIENCE - 1:
            state.softness[moving] = _FIRST_SOFTNESS / (1 + step // _PATIENCE) ** 2

    def _move(
        self, state: _State, misfit: _Misfit, stretch: Array, step: int
    ) -> tuple[Array, Array]:
        """The move, and the change of tensions, that would take up the members' `stretch`.

        It also notes which systems are unstable. Only double precision is trusted to confirm that.
        """
        frame, count, nodes = self._frame, self._member_count, self._nodes
        is_rough = stretch.size >= _LARGE and step < _ROUGH_STEPS and not state.unstable.any()
        precision: Any = np.float32 if is_rough else np.float64
        lie, axial = misfit.lie.rounded(precision), 1 / misfit.give.astype(precision)
        at_rest = axial * stretch.astype(precision)  # the change of tension if nothing moved

        by_part = np.zeros((4, *misfit.net.shape), dtype=precision)
        stiffness, forces, damping, nudge = by_part
        # A part that nothing holds is lent the stiffness that would stop it within its reach.
        reach = _LONGEST_STEP * self._stride / np.sqrt(1 + step // _PATIENCE)
        damping[:] = misfit.net_size / reach + _LEAST_STIFFNESS
        damping[2] *= self._unit[2] ** 2
        stiffness[:] = damping
        stiffness[2] += frame.load_stiffness(misfit.lie, state.loads)
        stiffness[2, nodes] += axial[count:]
        forces[:] = misfit.net
        forces += frame.pulls(lie, at_rest[:count])
        forces[2, nodes] += at_rest[count:]
        if not is_rough:
            is_still = self._of_parts.spread(state.last_step < _NUDGE / 10)
            nudge[:] = is_still * _NUDGE * self._strides

        tension = state.tension[:count].astype(precision)
        move, unstable = frame.solve(lie, tension, axial[:count], by_part)
        state.unstable = self._of_parts.any(unstable)
        lengthening = np.concatenate([frame.lengthening(lie, move), -move[2, nodes]])
        return move.astype(float), (at_rest + axial * lengthening).astype(float)

    def _blamed(self, misfit: _Misfit, worst: Array, failed: Mask) -> Mask:
        own = misfit.of_parts + self._frame.on_both(misfit.of_members[: self._member_count])
        return self._of_parts.spread(failed) & (
            ~np.isfinite(own) | (own >= _BLAME * self._of_parts.spread(worst))
        )

    def _settled(
        self, drawn: Drawn, pose: Array, tension: Array, slack: Array, at_fault: Mask
    ) -> Settled:
        """What is left of the softening, a hundredth of a newton or so, is taken away."""
        tension, slack = tension[: self._member_count], slack[: self._member_count]
        is_slack = np.abs(tension) < slack
        reach = self._frame.lie(drawn, pose).reach
        unblamed = ~self._of_parts.any(at_fault)
        at_fault |= np.isnan(pose[0]) & self._of_parts.spread(unblamed)
        return Settled(pose, tension * ~is_slack, slack * is_slack, reach, at_fault)
