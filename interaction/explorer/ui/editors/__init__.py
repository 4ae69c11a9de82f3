"""Panels that edit one setting of a function."""
