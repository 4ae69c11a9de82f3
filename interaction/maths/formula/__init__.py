"""Formulas: from text to a tree, and from the tree to values, LaTeX and exact indices."""
