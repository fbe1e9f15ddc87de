"""Live checking, and the marking of results that an edit has outdated."""
