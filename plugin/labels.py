"""The engine's messages name fields and settings by key, as the command line takes them.

In QGIS they are known by the labels of the forms.
"""

from __future__ import annotations

import re
from functools import cache

from ..engine.language import tr

# Not a key in quotes, in a path or before an equals sign: it is the user's, or is to be typed.
_KEY = re.compile(r"""(?<![\w"'/\\.#-])([a-z][a-z0-9]*(?:[._][a-z0-9]+)+|loa|lbp)(?![\w"'/\\=-])""")


def with_labels(text: str) -> str:
    return _KEY.sub(_label, text)


def _label(found: re.Match[str]) -> str:
    alias = _aliases().get(found[0])
    return found[0] if alias is None else f"“{tr(alias)}”"


@cache
def _aliases() -> dict[str, str]:
    """Of two fields with one name, that of the earlier layer stands."""
    from ..engine.plan.schema import ROLES
    from ..engine.plan.settings import SETTINGS

    fields = [field for role in ROLES.values() for field in (*role.fields, *role.computed)]
    named = {field.name: field.alias for field in reversed([*fields, *SETTINGS.values()])}
    return {**{name: role.alias for name, role in ROLES.items()}, **named}
