"""The mathematics: inputs, functions and their indices."""
