"""The edits of the map tools: each treats a mooring or a pontoon as one object."""
