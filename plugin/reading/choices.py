"""What the user chose in Settings, as the QGIS project saves it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from qgis.core import QgsProject

_SCOPE = "moorcheck"


@dataclass(frozen=True)
class Choice:
    layer_id: str  # empty for a role that is to stay without a layer
    field_map: Mapping[str, str] = field(default_factory=dict)


def saved_choices(project: QgsProject) -> dict[str, Choice]:
    """By role. They lapse with the last of their layers, so that the next plan starts afresh."""
    choices = {role: Choice(**saved) for role, saved in _read(project, "roles").items()}
    in_force = any(project.mapLayer(choice.layer_id) is not None for choice in choices.values())
    return choices if in_force else {}


def save_choices(project: QgsProject, choices: Mapping[str, Choice]) -> None:
    _write(project, "roles", {role: asdict(choice) for role, choice in choices.items()})


def saved_settings(project: QgsProject) -> dict[str, str]:
    """The design settings of a plan that has no settings table to keep them in."""
    return _read(project, "settings")


def save_settings(project: QgsProject, values: Mapping[str, str]) -> None:
    _write(project, "settings", dict(values))


def reviewed_layers(project: QgsProject) -> list[str]:
    """The ids of the layers that were in the project when the user last confirmed the roles."""
    return _read(project, "reviewed").get("layers", [])


def mark_layers_reviewed(project: QgsProject) -> None:
    _write(project, "reviewed", {"layers": sorted(project.mapLayers())})


def saved_cad_roles(project: QgsProject) -> dict[str, str]:
    """The role of each CAD layer, or none, for the next revision of the drawing."""
    return _read(project, "cad_roles")


def save_cad_roles(project: QgsProject, roles: Mapping[str, str]) -> None:
    _write(project, "cad_roles", dict(roles))


def _read(project: QgsProject, key: str) -> dict[str, Any]:
    return json.loads(project.readEntry(_SCOPE, key, "{}")[0])


def _write(project: QgsProject, key: str, value: dict[str, Any]) -> None:
    if value != _read(project, key):
        project.writeEntry(_SCOPE, key, json.dumps(value))
