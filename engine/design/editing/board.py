"""The plan as the map tools see it: what lies at a point, and what each line is made fast to."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points, unary_union

from ...arrays import Array, dot, norm
from ...marina.marina import Marina
from ...plan.frame import coordinate_paths
from ...plan.plan import Plan
from ...plan.schema import CHECKED_ROLES, ROLES
from ...plan.settings import Settings
from ...plan.values import Values, read_values


def _roles_drawn_as(geometry: str) -> tuple[str, ...]:
    return tuple(role for role in CHECKED_ROLES if ROLES[role].geometry == geometry)


POINT_ROLES, LINE_ROLES = _roles_drawn_as("Point"), _roles_drawn_as("LineString")
AREA_ROLES = ("pontoons", "berths")


class Feature(NamedTuple):
    role: str
    row: int


class Fixing(NamedTuple):
    """A place where a line is made fast."""

    point: Array
    holder: Feature | None  # None at a loose end
    is_end: bool


@dataclass(frozen=True, eq=False)
class Board:
    plan: Plan
    settings: Settings
    marina: Marina

    @property
    def snap(self) -> float:
        return float(self.settings["snap"])

    def features(self, *roles: str) -> list[Feature]:
        """Those that have a place on the map."""
        return [feature for role in roles for feature in self._outlines[role]]

    def outline(self, feature: Feature) -> BaseGeometry:
        """A pontoon's is its deck, even if it is drawn as a centre line."""
        return self._outlines[feature.role][feature]

    def centre(self, feature: Feature) -> Array:
        return np.array(self.outline(feature).centroid.coords[0])

    def name(self, feature: Feature) -> str:
        return self.plan.layer(feature.role).names[feature.row]

    def cell(self, feature: Feature, field: str) -> Any:
        """None if it is empty, or if the role has no such field."""
        cells = self._values[feature.role].cells
        return cells[field][feature.row] if field in cells else None

    def near(self, shape: BaseGeometry, reach: float, roles: Iterable[str]) -> list[Feature]:
        """The features within `reach` [m] of a shape, nearest first."""
        low, high = np.array(shape.bounds[:2]) - reach, np.array(shape.bounds[2:]) + reach
        found = []
        for role in roles:
            boxes, features = self._boxes[role], self.features(role)
            meets = ((boxes[:, :2] <= high) & (boxes[:, 2:] >= low)).all(axis=1)
            found += [features[index] for index in np.flatnonzero(meets)]
        measured = sorted((self.outline(feature).distance(shape), feature) for feature in found)
        return [feature for distance, feature in measured if distance <= reach]

    def at(self, point: Array, reach: float, *groups: Iterable[str]) -> Feature | None:
        """The nearest feature of the first group of roles that has one within `reach`."""
        found = (self.near(Point(point), reach, roles) for roles in groups)
        return next((features[0] for features in found if features), None)

    def seen_at(self, point: Array, reach: float) -> Feature | None:
        """What the map shows on top there. A bow line stands for its berth."""
        found = self.at(point, reach, POINT_ROLES) or self.at(point, 0.0, ["pontoons"])
        found = found or self.at(point, reach / 2, LINE_ROLES) or self.at(point, 0.0, ["berths"])
        found = found or self.at(point, reach, LINE_ROLES, AREA_ROLES)
        lines = self.marina.bow_lines
        if found is not None or not len(lines.berth):
            return found
        run = lines.finish - lines.start
        share = np.clip(dot(point - lines.start, run) / lines.reach**2, 0, 1)
        gaps = np.nan_to_num(norm(lines.start + share[:, None] * run - point), nan=np.inf)
        row = self.marina.berths.items.row[lines.berth[gaps.argmin()]]
        return Feature("berths", int(row)) if gaps.min() <= reach else None

    def on_edge(self, feature: Feature, point: Array) -> Array:
        """The nearest point of an area's edge, or the middle of anything else."""
        if feature.role not in AREA_ROLES:
            return self.centre(feature)
        return np.array(nearest_points(self.outline(feature).boundary, Point(point))[0].coords[0])

    def depth(self, feature: Feature | None, point: Array) -> float:
        """[m] below the datum of a line's end: 0 unless it is on an anchor of known depth."""
        if feature is None or feature.role != "anchors":
            return 0.0
        typed = self.cell(feature, "depth_m")
        return self.bed_depth(point) if typed is None else float(typed)

    def bed_depth(self, point: Array) -> float:
        """[m] below the datum; 0 where it is not known."""
        return float(np.nan_to_num(self.marina.depths.at(np.array([point]))[0]))

    def fixings(self, line: Feature) -> list[Fixing]:
        """Each part's first end, the anchors along it, and its last end."""
        if line not in self._fixings:
            self._fixings[line] = self._find_fixings(line)
        return self._fixings[line]

    def holders(self, line: Feature) -> set[Feature]:
        return {fixing.holder for fixing in self.fixings(line) if fixing.holder is not None}

    def lines_of(self, holder: Feature) -> list[Feature]:
        reach = self.snap
        if holder.role == "berths":
            reach += self.outline(holder).length / 4
        lines = self.near(self.outline(holder), reach, LINE_ROLES)
        return [line for line in lines if holder in self.holders(line)]

    def _find_fixings(self, line: Feature) -> list[Fixing]:
        found = []
        for path in coordinate_paths(self.outline(line)):
            found += [Fixing(end, self._holder_at(end), True) for end in path[[0, -1]]]
        at_ends = {fixing.holder for fixing in found}
        vertices = np.concatenate(coordinate_paths(self.outline(line)))
        passed = self.near(self.outline(line), self.snap, ["anchors"])
        for anchor in passed if line.role == "chains" else ():
            if anchor not in at_ends:
                found.append(Fixing(self._meeting(line, vertices, anchor), anchor, False))
        return found

    def _meeting(self, line: Feature, vertices: Array, anchor: Feature) -> Array:
        """The line's vertex at an anchor, or else its nearest point."""
        centre = self.centre(anchor)
        vertex = vertices[norm(vertices - centre).argmin()]
        if self.outline(anchor).distance(Point(vertex)) <= self.snap:
            return vertex
        return np.array(nearest_points(self.outline(line), Point(centre))[0].coords[0])

    def _holder_at(self, end: Array) -> Feature | None:
        holder = self.at(end, self.snap, POINT_ROLES, ["pontoons"], ["berths"])
        berths = self.marina.berths
        if holder is None and len(berths.items):  # a boat's chain may stop short of its berth
            gaps = np.nan_to_num(norm(berths.outer_end() - end) - berths.lie.width / 2, nan=np.inf)
            if gaps.min() <= self.snap:
                return Feature("berths", int(berths.items.row[gaps.argmin()]))
        return holder

    @cached_property
    def _fixings(self) -> dict[Feature, list[Fixing]]:
        return {}

    @cached_property
    def _values(self) -> dict[str, Values]:
        return {role: read_values(self.plan.layer(role)) for role in CHECKED_ROLES}

    @cached_property
    def _outlines(self) -> dict[str, dict[Feature, BaseGeometry]]:
        outlines: dict[str, dict[Feature, BaseGeometry]] = {}
        for role in CHECKED_ROLES:
            shapes = enumerate(self.plan.shapes.get(role, ()))
            outlines[role] = {Feature(role, row): s for row, s in shapes if s is not None}
        for role in AREA_ROLES:
            items = self.marina.items(role)
            areas: dict[Feature, list[BaseGeometry]] = {}
            for row, part in zip(items.row.tolist(), items.parts):
                if part.polygon is not None:
                    areas.setdefault(Feature(role, row), []).append(part.polygon)
            outlines[role] = {
                feature: parts[0] if len(parts) == 1 else unary_union(parts)
                for feature, parts in areas.items()
            }
        for role in POINT_ROLES:  # a symbol drawn as a closed line has an inside too
            outlines[role] = {f: shape.convex_hull for f, shape in outlines[role].items()}
        return outlines

    @cached_property
    def _boxes(self) -> dict[str, Array]:
        return {
            role: np.array([shape.bounds for shape in shapes.values()]).reshape(-1, 4)
            for role, shapes in self._outlines.items()
        }
