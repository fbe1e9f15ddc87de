"""One module for each verb of the `moorcheck` command, beside those that verbs share.

A verb has `add_parser(subparsers)`, which sets a default `run(args) -> int`, and gets
`--lang` from cli.py. The engine is imported inside `run`, so that `--help` stays quick.
"""

VERBS = (
    "demo",
    "verify",
    "wind",
    "layout",
    "size",
    "reserve",
    "export",
    "report",
)
