"""Settings that head the report and the drawings."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

PROJECT = (
    Field("project.title", translatable("Title"), kind=str),
    Field("project.client", translatable("Client"), kind=str),
    Field("project.engineer", translatable("Engineer"), kind=str),
)
