"""A survey's triangulation. No setting changes it, so it is kept for as long as the survey is."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from ..arrays import Array
from ..plan.survey import Survey
from .depth_mesh import SAME_PLACE, CellMeans, Mesh, build_mesh, cell_means

_MEANS: WeakKeyDictionary[Survey, CellMeans] = WeakKeyDictionary()
_MESHES: WeakKeyDictionary[Survey, Mesh] = WeakKeyDictionary()


def mesh_of(survey: Survey) -> Mesh:
    if survey not in _MESHES:
        _MESHES[survey] = build_mesh(_means_of(survey), survey.contours)
    return _MESHES[survey]


def thinned_soundings(survey: Survey) -> Array:
    """The soundings, or for a very dense survey the mean of each cell, as in the mesh."""
    means = _means_of(survey)
    return survey.soundings if means.cell == SAME_PLACE else means.points


def _means_of(survey: Survey) -> CellMeans:
    if survey not in _MEANS:
        _MEANS[survey] = cell_means(survey.soundings)
    return _MEANS[survey]
