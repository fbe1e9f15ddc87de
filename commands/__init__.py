"""One module for each verb of the `moorcheck` command."""
