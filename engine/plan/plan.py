"""The plan: the user's layers, placed in the local frame. Both adapters end here."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..arrays import Array
from ..errors import MoorCheckError
from ..language import tr
from ..notes import Note
from .frame import WGS84, Frame, Projector, coordinate_paths, transform_geometries
from .harbours import Harbours, frame_of_harbours, spread
from .layer import Layer, empty_layer
from .limits import MAX_REACH, refuse_too_many_features
from .schema import CHECKED_ROLES, ROLES
from .survey import Survey

# Depth is read this far [m] around the drawing, so that Lay out has room for its blocks.
SURVEY_MARGIN = 150.0
_CENTRE_SAMPLE = 200  # features per layer that place the frame


@dataclass(frozen=True, eq=False)
class Plan:
    """Soundings and contours are not among `layers`: they are the `survey`."""

    layers: Mapping[str, Layer]
    frame: Frame
    shapes: Mapping[str, Sequence[BaseGeometry | None]]  # by role, in the local frame
    survey: Survey | None = None
    notes: tuple[Note, ...] = field(default=())  # from reading the files

    @property
    def crs(self) -> str:
        """The CRS of the drawing, which new layers take too."""
        return _drawn_layers(self.layers.values())[0].crs

    @property
    def reach(self) -> float:
        """[m] from the origin, beyond which a feature is a stray."""
        return np.inf if isinstance(self.frame.projector, Harbours) else MAX_REACH

    def layer(self, role: str) -> Layer:
        """The layer in that role, or an empty one."""
        return self.layers[role] if role in self.layers else empty_layer(role, self.crs)

    def with_layer(self, layer: Layer) -> Plan:
        """This plan with one layer added or replaced, in the same frame."""
        refuse_too_many_features(layer)
        shapes = dict(self.shapes)
        if ROLES[layer.role].geometry is not None:
            _refuse_unplaced(layer, self)
            shapes[layer.role] = self._local_shapes(layer)
        return replace(self, layers={**self.layers, layer.role: layer}, shapes=shapes)

    def _local_shapes(self, layer: Layer) -> list[BaseGeometry | None]:
        """Shapes that the layer's last version had too are not projected again."""
        last = self.layers.get(layer.role)
        known: dict[int, BaseGeometry | None] = {}
        if last is not None and last.crs == layer.crs:
            known.update(zip(map(id, last.geometries), self.shapes.get(layer.role, ())))
        new = [shape for shape in layer.geometries if id(shape) not in known]
        placed = transform_geometries(new, layer.crs, self.frame.crs, self.frame.projector)
        known.update(zip(map(id, new), placed))
        return [known[id(shape)] for shape in layer.geometries]

    def survey_window(self) -> tuple[float, float, float, float]:
        """Local (xmin, ymin, xmax, ymax) within which depths are needed. Strays are left out."""
        shapes = [s for role in CHECKED_ROLES for s in self.shapes.get(role, ()) if s is not None]
        bounds = np.array([shape.bounds for shape in shapes]).reshape(-1, 4)
        near = bounds[(np.abs(bounds) <= self.reach).all(axis=1)]
        xmin, ymin = near[:, :2].min(axis=0, initial=0.0) - SURVEY_MARGIN
        xmax, ymax = near[:, 2:].max(axis=0, initial=0.0) + SURVEY_MARGIN
        return float(xmin), float(ymin), float(xmax), float(ymax)

    def require_known_shift(self, title: str, crs: str) -> None:
        """Refuse a layer or survey whose datum cannot be tied to the drawing's."""
        place = self.frame.longitude, self.frame.latitude
        if crs != self.crs and self.frame.projector.is_ballpark(crs, self.crs, *place):
            raise MoorCheckError(
                tr(
                    'No datum shift is known between "{layer}" and "{other}" at this place, so '
                    "they could lie tens of metres apart. Reproject one into the other's CRS.",
                    layer=title,
                    other=_drawn_layers(self.layers.values())[0].title,
                )
            )


def assemble_plan(layers: Iterable[Layer], projector: Projector) -> Plan:
    """Place the layers in a frame centred on them. The adapter then adds the survey."""
    by_role = {layer.role: layer for layer in layers}
    drawn = _drawn_layers(by_role.values())
    if not drawn:
        for layer in by_role.values():
            if layer.role in CHECKED_ROLES:
                _refuse_bare_table(layer)
        raise MoorCheckError(
            tr(
                "The plan has no pontoons, berths, anchors, chains, buoys or fittings. "
                "Draw some, or say which layers hold them."
            )
        )
    plan = Plan(by_role, _frame(drawn, projector), {})
    for layer in by_role.values():
        plan = plan.with_layer(layer)
    return plan


def _frame(drawn: Sequence[Layer], projector: Projector) -> Frame:
    if any(map(_is_register, drawn)):
        everything = np.concatenate([_sample_positions(layer, projector, None) for layer in drawn])
        if spread(everything) > MAX_REACH / 2:
            return frame_of_harbours(everything, projector)
    positions = np.concatenate([_sample_positions(layer, projector) for layer in drawn])
    if np.ptp(positions[:, 0]) > 359:  # on both sides of 180°
        positions[:, 0] %= 360
    longitude, latitude = np.median(positions, axis=0)
    return Frame(float(longitude - 360 * (longitude > 180)), float(latitude), projector)


def _is_register(layer: Layer) -> bool:
    """Its anchors name their boats."""
    column = layer.column_name("loa") if layer.role == "anchors" else None
    return column is not None and bool(layer.attributes[column].notna().any())


def _drawn_layers(layers: Iterable[Layer]) -> list[Layer]:
    drawn = [layer for layer in layers if layer.role in CHECKED_ROLES and _has_shapes(layer)]
    return sorted(drawn, key=lambda layer: CHECKED_ROLES.index(layer.role))


def _has_shapes(layer: Layer) -> bool:
    return any(shape is not None and not shape.is_empty for shape in layer.geometries)


def _sample_positions(
    layer: Layer, projector: Projector, most: int | None = _CENTRE_SAMPLE
) -> Array:
    """Longitude and latitude of some of a layer's features, or of all."""
    _refuse_missing_crs(layer)
    shapes = [s for s in layer.geometries if s is not None and not s.is_empty]
    step = max(1, len(shapes) // most) if most else 1
    points = np.array([coordinate_paths(shape)[0][0] for shape in shapes[::step]])
    positions = projector.transform(layer.crs, WGS84, points)
    on_earth = (np.abs(positions) <= (360, 90)).all(axis=1)
    if not on_earth.any():
        raise MoorCheckError(
            tr(
                'The coordinates of layer "{layer}" do not fit its CRS, or that CRS is not tied '
                "to the Earth. Set the CRS that the layer was drawn in.",
                layer=layer.title,
            )
        )
    return positions[on_earth]


def _refuse_missing_crs(layer: Layer) -> None:
    if not layer.crs:
        raise MoorCheckError(
            tr(
                'Layer "{layer}" has no CRS, so its lengths and its north are unknown. '
                "Set the CRS that it was drawn in.",
                layer=layer.title,
            )
        )


def _refuse_bare_table(layer: Layer) -> None:
    if len(layer.geometries) != len(layer):
        raise MoorCheckError(
            tr(
                'Layer "{layer}" is a table with no geometry, so it cannot hold the {role}. '
                "Choose a map layer for that role.",
                layer=layer.title,
                role=layer.role,
            )
        )


def _refuse_unplaced(layer: Layer, plan: Plan) -> None:
    _refuse_bare_table(layer)
    if _has_shapes(layer):
        _refuse_missing_crs(layer)
        plan.require_known_shift(layer.title, layer.crs)
