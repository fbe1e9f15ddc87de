"""One module for each verb of the `moorcheck` command.

Each has `add_parser(subparsers)`, which sets a default `run(args) -> int`. Every verb gets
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
