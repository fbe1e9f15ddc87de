"""The published figures, computed again by the engine. They drive the tests and a page of docs.

The files in published/ hold the inputs and results printed in the design that each is named after.
"""
