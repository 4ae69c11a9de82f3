"""How a function's indices are held: listed, by size, or combined from those of its parts."""
