"""Indices of a function known only by its values."""
