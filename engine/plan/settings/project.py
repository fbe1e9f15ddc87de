"""Settings of the report and the drawings."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

PROJECT = (
    Field("project.title", translatable("Title"), kind=str),
    Field("project.client", translatable("Client"), kind=str),
    Field("project.engineer", translatable("Engineer"), kind=str),
    Field(
        "report.wear_limit",
        translatable("Greatest wear of a chain's diameter"),
        "%",
        limits=(1, 50),
        default=10.0,
        help=translatable("For the inspection schedule. The default is our own judgement."),
    ),
)
