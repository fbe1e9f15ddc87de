"""The windows that the toolbar opens."""
