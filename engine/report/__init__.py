"""The calculation report: `build` makes a `Document`, which `html` and `odt` render."""
