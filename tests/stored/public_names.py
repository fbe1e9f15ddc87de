"""Every name that a user's program can rest on. public_names.txt holds the released ones."""

import argparse
import inspect
from pathlib import Path

from moorcheck import api, cli
from moorcheck.engine.checks.titles import CHECK_TITLES
from moorcheck.engine.plan.schema import OUTPUT_ROLES, ROLES
from moorcheck.engine.plan.settings import SETTINGS

RELEASED = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()


def in_python():
    for name in api.__all__:
        thing = getattr(api, name)
        arguments = inspect.signature(thing).parameters if inspect.isfunction(thing) else ()
        yield from (f"python {name} {argument}".strip() for argument in ("", *arguments))


def on_the_command_line():
    (verbs,) = (a for a in cli._parser()._actions if isinstance(a, argparse._SubParsersAction))
    for verb, parser in verbs.choices.items():
        yield from (f"command {verb} {flag}" for a in parser._actions for flag in a.option_strings)


def in_plans():
    for role in (*ROLES.values(), *OUTPUT_ROLES.values()):
        for field in (*role.fields, *role.computed):
            yield " ".join(["field", role.name, field.name, field.unit]).strip()
    for key, field in SETTINGS.items():
        yield from (f"setting {key} {choice}".strip() for choice in ("", *field.choices))
    yield from (f"check {name}" for name in CHECK_TITLES)


def in_processing(provider):
    for algorithm in provider.algorithms():
        for part in (*algorithm.parameterDefinitions(), *algorithm.outputDefinitions()):
            yield f"algorithm {algorithm.id()} {part.name()}"
