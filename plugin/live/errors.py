"""Signals between the parts of live checking."""


class NeedsWholeRun(Exception):  # noqa: N818 (it is no error)
    """The change reaches further than a partial run can follow."""
