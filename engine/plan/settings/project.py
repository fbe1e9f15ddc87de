"""Settings of the report and the drawings."""

from __future__ import annotations

from ...language import translatable
from ..fields import Field

LONG_TEXTS = ("project.purpose", "project.description", "project.revisions")

PROJECT = (
    Field("project.title", translatable("Title"), kind=str),
    Field("project.client", translatable("Client"), kind=str),
    Field("project.engineer", translatable("Engineer"), kind=str),
    Field(
        "project.purpose",
        translatable("Purpose"),
        kind=str,
        help=translatable("Your own text for this chapter of the report."),
    ),
    Field(
        "project.description",
        translatable("Description of the works"),
        kind=str,
        help=translatable("Your own text for this chapter of the report."),
    ),
    Field(
        "project.revisions",
        translatable("Revisions"),
        kind=str,
        help=translatable("One on each line, as: number; date; description."),
    ),
    Field(
        "project.concrete",
        translatable("Concrete class"),
        kind=str,
        default="C35/45",
        help=translatable("For the drawings of the blocks. The default is our own judgement."),
    ),
    Field(
        "report.wear_limit",
        translatable("Greatest wear of a chain's diameter"),
        "%",
        limits=(1, 50),
        default=10.0,
        help=translatable("For the inspection schedule. The default is our own judgement."),
    ),
)
