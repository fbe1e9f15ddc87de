"""Map tools that edit moorings as objects, whatever layer is active."""
