"""The `moorcheck` command."""

from __future__ import annotations

import argparse
import contextlib
import importlib
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence

from . import __version__
from .commands import VERBS
from .commands.plan_options import with_extent_joined
from .engine.errors import MoorCheckError
from .engine.language import LANGUAGES, tr, use_language

REFUSED = 2
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one verb and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name the console cannot show
    language = argparse.ArgumentParser(prog="moorcheck", add_help=False, allow_abbrev=False)
    _add_language(language)
    chosen, _ = language.parse_known_args(argv)  # first, since the help is translated too
    with use_language(getattr(chosen, "lang", LANGUAGES[0])), _termination_as_interrupt():
        return _run(argv)


@contextlib.contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """So that a run that is told to end removes its drafts, as it does on Ctrl+C."""
    with contextlib.ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
            stack.callback(signal.signal, signal.SIGTERM, usual or signal.SIG_DFL)
        yield


def _run(argv: Sequence[str] | None) -> int:
    try:
        args = _parser().parse_args(with_extent_joined(sys.argv[1:] if argv is None else argv))
        code = args.run(args)
        sys.stdout.flush()
        return code
    except MoorCheckError as error:
        message = str(error)
    except ImportError as error:
        library = (error.name or str(error)).partition(".")[0]
        message = tr("The Python library {name} is missing or broken. Install it.", name=library)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return REFUSED
    except OSError as error:
        message = tr("A file could not be read or written: {cause}", cause=str(error))
    except MemoryError:
        message = tr("There is not enough memory. Verify one basin at a time, or thin the survey.")
    except KeyboardInterrupt:
        return INTERRUPTED
    print(f"moorcheck: {message}", file=sys.stderr)
    return REFUSED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="moorcheck", description=tr("Verify marina berth plans: wind, chains and blocks.")
    )
    parser.add_argument("--version", action="version", version=f"moorcheck {__version__}")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for verb in VERBS:
        importlib.import_module(f".commands.{verb}", __package__).add_parser(subparsers)
    for each in (parser, *subparsers.choices.values()):
        _add_language(each)
    return parser


def _add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=argparse.SUPPRESS,
        help=tr("the language of messages and results"),
    )


if __name__ == "__main__":
    sys.exit(main())
