"""Seeded edits to a drawing: ordinary ones, and damage."""

import numpy as np
from shapely import affinity
from shapely.geometry import GeometryCollection, LineString, MultiPoint, Point, Polygon

from moorcheck.engine.plan.schema import CHECKED_ROLES, ROLES

UNREADABLE = ("?", "12 apples", np.inf, -np.inf, -1e9, 1e300)


def pick(random, things):
    return things[random.integers(len(things))]


def any_feature(random, drawing):
    """Its role and its row."""
    roles = [role for role in CHECKED_ROLES if drawing.features.get(role)]
    return pick(random, [(r, row) for r in roles for row in range(len(drawing.features[r]))])


def unreadable_cell(random, role, shape, values):
    numbers = [field.name for field in ROLES[role].fields if field.kind is float]
    return shape, {**values, pick(random, numbers): pick(random, UNREADABLE)}


def emptied_cell(random, role, shape, values):
    field = pick(random, [name for name in values if name != "name"])
    return shape, {**values, field: pick(random, (None, np.nan, ""))}


def extreme_cell(random, role, shape, values):
    field = pick(random, [field for field in ROLES[role].fields if field.kind is float])
    return shape, {**values, field.name: pick(random, (0, *field.limits))}


def no_geometry(random, role, shape, values):
    return pick(random, (None, GeometryCollection())), values


def strayed(random, role, shape, values):
    return shape and affinity.translate(shape, pick(random, (2e4, 1e6)), 0), values


def moved(random, role, shape, values):
    offset = random.normal(size=2) * pick(random, (0.2, 3, 30, 300))
    return shape and affinity.translate(shape, *offset), values


def misshapen(random, role, shape, values):
    if not shape:
        return shape, values
    x, y = shape.centroid.coords[0] if shape.centroid else (0, 0)
    shapes = (
        Point(x, y),
        MultiPoint([(x, y), (x + 1, y)]),
        LineString([(x, y), (x, y)]),
        LineString([(x, y), (x + 3, y), (x + 3e4, y)]),
        Polygon([(x, y), (x, y), (x, y)]),
        Polygon([(x - 2, y - 5), (x + 2, y + 5), (x - 2, y + 5), (x + 2, y - 5)]),
        GeometryCollection([Point(x, y), shape]),
    )
    return pick(random, shapes), values


CHANGES = (unreadable_cell, emptied_cell, extreme_cell, no_geometry, strayed, moved, misshapen)


def change(random, drawing, how):
    """Apply one of CHANGES to some feature, and return its role and name."""
    role, row = any_feature(random, drawing)
    drawing.features[role][row] = how(random, role, *drawing.features[role][row])
    return role, drawing.features[role][row][1]["name"]


def change_anyhow(random, drawing):
    """One of CHANGES, a copy or a deletion."""
    choice = random.integers(len(CHANGES) + 2)
    if choice < len(CHANGES):
        change(random, drawing, CHANGES[choice])
        return
    role, row = any_feature(random, drawing)
    features = drawing.features[role]
    if choice == len(CHANGES):
        features.append(features[row])
    elif len(features) > 1:
        del features[row]
