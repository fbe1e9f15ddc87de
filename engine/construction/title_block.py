"""What heads every drawing and report."""

from __future__ import annotations

import datetime
from dataclasses import dataclass

from ... import __version__
from ..language import tr
from ..results.fingerprint import fingerprint
from ..results.results import Results
from ..results.summary import counts_sentence, export_caution, plan_status, short_record


@dataclass(frozen=True)
class TitleBlock:
    project: str
    date: str
    facts: tuple[tuple[str, str], ...]  # label and text
    stamp: str  # the version and the fingerprint, in one line
    status: str  # of the whole plan
    verdict: str  # a caution, unless everything passes


def title_block(results: Results) -> TitleBlock:
    settings, code = results.settings, fingerprint(results.plan, results.settings)
    program, date = f"MoorCheck {__version__}", datetime.date.today().isoformat()
    return TitleBlock(
        project=settings["project.title"] or tr("Untitled project"),
        date=date,
        facts=(
            (tr("Client"), settings["project.client"] or ""),
            (tr("Engineer"), settings["project.engineer"] or ""),
            (tr("Date"), date),
            (tr("Program"), program),
            (tr("Fingerprint of the inputs"), code),
        ),
        stamp=f"{program} · {code}",
        status=plan_status(results),
        verdict=_passing(results) if results.all_pass else export_caution(results),
    )


def _passing(results: Results) -> str:
    return f"{counts_sentence(results)} {short_record(results)}".rstrip()
