"""The source of styles/*.qml. `make styles` writes them."""
