"""Small drawings for the engine's tests, in metres with y to true north."""

import numpy as np
from shapely.geometry import LineString, Point, box

from moorcheck.engine.verify import verify
from moorcheck.sample_data.drawing import Drawing

SPEED = 20.0
PRESSURE = 0.613 * SPEED**2 / 1e3  # kN/m²
BOAT = {"loa": 10, "beam": 3, "draught": 0.6, "height": 2, "rope_mm": 20, "chain_mm": 16}
END_FORCE, SIDE_FORCE = PRESSURE * 3 * 2, PRESSURE * 10 * 2  # kN on BOAT
# The drawings start with these, so that their results can be worked out by hand.
BY_HAND = {"boat.model": "split", "scenarios": "drawn", "swing.sheer": 0}


def by_default(drawing):
    """The drawing with its boats on their lines, in every default scenario."""
    drawing.values = {key: value for key, value in drawing.values.items() if key not in BY_HAND}
    return drawing


def on_lines(drawing):
    """The drawing with its boats on their lines, as drawn alone."""
    by_default(drawing).values["scenarios"] = "drawn"
    return drawing


def submerged(tonnes, density=2400, water=1025):
    """[kN]"""
    return tonnes * 9.81 * (1 - water / density)


def blank(turn=0.0, crs="EPSG:32633", depth=4.0):
    drawing = Drawing(12.64, 41.44, crs, turn)
    drawing.values = {"wind.source": "uniform", "wind.speed": SPEED, "wind.step": 15, **BY_HAND}
    if depth is not None:
        drawing.values["depth.constant"] = depth
    return drawing


def slope_bed(drawing, depth, half_size=130):
    """`depth` takes x and y."""
    axis = np.arange(-half_size, half_size + 1, 10.0)
    drawing.values.pop("depth.constant", None)
    drawing.sound(np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2), depth)
    return drawing


def quay(drawing):
    """Its face runs along y = 0, with the water to the north."""
    drawing.add("pontoons", box(-40, -5, 40, 0), name="Quay", kind="fixed", freeboard=1.0)
    return drawing


def berth(drawing, name, x, y=0.0, northward=True, **values):
    """4 m by 10 m, with the middle of its inner edge at (x, y)."""
    outline = box(x - 2, y, x + 2, y + (10 if northward else -10))
    drawing.add("berths", outline, **{"name": name, "mooring": "stern_to", **BOAT, **values})


def block(drawing, name, x, y, **values):
    drawing.add("anchors", Point(x, y), **{"name": name, "mass_t": 10, "friction": 0.6, **values})


def chain(drawing, name, *points, **values):
    drawing.add("chains", LineString(points), **{"name": name, "diam_mm": 26, **values})


def lone_boat(**block_values):
    """Stern to a quay, heading north, with its own block 8 m ahead of its bow."""
    drawing = quay(blank())
    berth(drawing, "B", 0)
    block(drawing, "A", 0, 18, **block_values)
    return drawing


def ground_row(berths_at=(5,), blocks_at=(0, 20)):
    """Boats stern to a quay, on a ground chain 8 m ahead of their bows."""
    drawing = quay(blank())
    for x in berths_at:
        berth(drawing, f"B{x}", x)
    for x in blocks_at:
        block(drawing, f"A{x}", x, 18)
    chain(drawing, "G", *((x, 18) for x in blocks_at))
    return drawing


def pontoon(drawing, name="P", y=0.0, **values):
    """30 m by 2 m, east and west about (0, y), on four chains that cross under it."""
    deck = box(-15, y - 1, 15, y + 1)
    drawing.add("pontoons", deck, **{"name": name, "kind": "floating", **values})
    for number, (east, north) in enumerate(((-1, -1), (1, -1), (1, 1), (-1, 1)), start=1):
        foot = (24 * east, y + 9 * north)
        block(drawing, f"{name}{number}", *foot)
        chain(drawing, f"c{name}{number}", foot, (14 * east, y - north))
    return drawing


def swing_mooring(drawing, name, x, y, **chain_values):
    block(drawing, f"a{name}", x, y)
    chain(drawing, f"c{name}", (x, y), (x + 2, y), **chain_values)
    drawing.add("buoys", Point(x + 2, y), name=f"u{name}", wind_m2=1, volume_m3=1, mass_kg=50)
    drawing.add("berths", box(x + 2, y - 2, x + 13, y + 2), name=name, mooring="swing", **BOAT)
    return drawing


def small_marina(turn=0.0, crs="EPSG:32633"):
    """Every kind of mooring on a sloping bed, and all of it passes.

    Pontoon P has boats stern to, on ground chain G; pontoon Q has a finger berth and one
    alongside; F lies on four blocks, and S on a buoy.
    """
    drawing = slope_bed(blank(turn, crs), lambda x, y: 5 + 0.01 * x - 0.015 * y)
    drawing.values.update({"water.high": 0.5, "water.low": -0.3, "current.speed": 0.2})
    pontoon(drawing, "P")
    for x in (-6, -2, 2, 6):
        berth(drawing, f"B{x}", x, 1)
    for number, x in enumerate((-12, 0, 12), start=1):
        block(drawing, f"G{number}", x, 20, mass_t=15)
    chain(drawing, "G", (-12, 20), (0, 20), (12, 20))
    pontoon(drawing, "Q", y=-50)
    berth(drawing, "finger", -3, -49, mooring="finger")
    drawing.add("berths", box(-5, -55, 6, -51), name="alongside", mooring="alongside", **BOAT)
    berth(drawing, "F", 70, mooring="four_point")
    for number, (x, y) in enumerate(((66, -9), (74, -9), (66, 19), (74, 19)), start=1):
        block(drawing, f"F{number}", x, y)
    return swing_mooring(drawing, "S", -75, 0)


def edit(drawing, role, name, shape=..., **values):
    """Change one feature in place."""
    row = position(drawing, role, name)
    old_shape, old_values = drawing.features[role][row]
    drawing.features[role][row] = (old_shape if shape is ... else shape, {**old_values, **values})
    return drawing


def remove(drawing, role, name):
    del drawing.features[role][position(drawing, role, name)]
    return drawing


def position(drawing, role, name):
    return [values.get("name") for _, values in drawing.features[role]].index(name)


def run(drawing, changes=None):
    return verify(drawing.plan(), drawing.settings(changes))


def by_name(results, role):
    """The r_ fields, indexed by the features' names."""
    return results.features[role].set_axis(results.plan.layers[role].names)


def check(results, name, check_name):
    """One row of the checks table."""
    rows = results.checks
    ((_, row),) = rows[(rows["name"] == name) & (rows["check"] == check_name)].iterrows()
    return row


def with_status(results, status):
    """The names of the features, of any layer, that have this status."""
    tables = (by_name(results, role) for role in results.features)
    return {name for table in tables for name in table.index[table["r_status"] == status]}


def notes(results, kind):
    return "\n".join(note.text for note in results.notes if note.kind == kind)
