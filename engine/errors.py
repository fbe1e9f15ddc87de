"""The two ways in which a run ends early."""


class MoorCheckError(Exception):
    """Refused input. The message names the thing, the cause and the way out."""


class Cancelled(Exception):  # noqa: N818 (the user asked for it, so it is no error)
    """Raised by a progress callback to stop the run."""
