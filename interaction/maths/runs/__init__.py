"""The indices of a function that is known only by a table of runs."""
