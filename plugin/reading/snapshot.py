"""A plan as it stood at one moment: taken on the main thread, and then used in any."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ...engine.doors.basics import WARNING, MoorCheckError, Note, Progress, no_progress, tr
from ...engine.doors.plans import (
    CHECKED_ROLES,
    Plan,
    Settings,
    assemble_plan,
    refuse_feature_count,
    stored_values,
    with_guessed_fields,
)
from .features import FeatureReader
from .plan_layers import SURVEY_ROLES, PlanLayers
from .projector import QgisProjector
from .sources import file_of, filter_of
from .survey import SurveyReader
from .watcher import Watcher


class Snapshot:
    def __init__(self, source: PlanLayers) -> None:
        source.refuse_doubts()
        self.layer_ids = {role: layer.id() for role, layer in source.layers.items()}
        self.files = set(filter(None, map(file_of, source.layers.values())))
        self.notes = (  # what may make this run differ from the plan that the user has in mind
            *_filter_notes(source),
            *_left_out_notes(source),
            *source.notes,
            *_settings_notes(source),
        )
        self.watcher = Watcher(source.layers.values())
        self._project_settings = source.project_settings
        self._survey = SurveyReader(source)
        self.rows = {}
        for role, layer in source.layers.items():
            if role not in SURVEY_ROLES:
                refuse_feature_count(layer.name(), layer.featureCount())
                self.rows[role] = FeatureReader(role, layer, source.mapped_fields(role)).read()

    def settings(self, changes: Mapping[str, str] | None = None) -> Settings:
        """The plan's own table has the only say where there is one, as on the command line."""
        table = self.rows.get("settings")
        stored = self._project_settings if table is None else stored_values(table.layer())
        return Settings({**stored, **{key.lower(): v for key, v in (changes or {}).items()}})

    def drawing(self) -> Plan:
        """The plan without its survey, which is the slow part to read."""
        if not self.rows.keys() & CHECKED_ROLES:
            raise MoorCheckError(
                tr(
                    "No layer has a role in a plan yet. Give your layers their roles in Settings, "
                    "or start with Open sample, New plan or Import drawing."
                )
            )
        read = [with_guessed_fields(rows.layer()) for rows in self.rows.values()]
        plan = assemble_plan([layer for layer, _ in read], QgisProjector())
        return replace(plan, notes=(*self.notes, *(note for _, notes in read for note in notes)))

    def plan(self, progress: Progress = no_progress) -> Plan:
        plan = self.drawing()
        return replace(plan, survey=self._survey.read(plan, progress))

    def still_holds(self, source: PlanLayers) -> bool:
        """Whether a run would read the same now. A write at a layer's source sends no signal."""
        if self.watcher.saw_edit or source.rivals:
            return False
        now = Snapshot(source)
        return (
            self.rows == now.rows
            and self._project_settings == now._project_settings
            and self._survey.stamp == now._survey.stamp
        )


def _filter_notes(source: PlanLayers) -> list[Note]:
    return [
        Note(
            WARNING,
            tr(
                'Layer "{layer}" is filtered by {filter}. What the filter hides is not verified '
                "and loads nothing. Clear the filter to verify the whole plan.",
                layer=layer.name(),
                filter=filter_of(layer),
            ),
            role,
        )
        for role, layer in source.layers.items()
        if filter_of(layer)
    ]


def _left_out_notes(source: PlanLayers) -> list[Note]:
    text = tr(
        "These layers were not read, so nothing in them loads or holds the moorings: {layers}. "
        "Review the roles in Settings.",
        layers=", ".join(dict.fromkeys(source.left_out)),
    )
    return [Note(WARNING, text)] if source.left_out else []


def _settings_notes(source: PlanLayers) -> list[Note]:
    if not source.project_settings or "settings" not in source.layers:
        return []
    text = tr(
        "The plan's settings table was used, and not the settings saved in this project: {keys}. "
        "Review them in Settings.",
        keys=", ".join(source.project_settings),
    )
    return [Note(WARNING, text)]
