"""From layers to linked arrays: what each feature is, and what holds what.

Arrays run over *items*. An item is a feature, or one part of a multi-part feature.
"""
