"""The families of functions. Each evaluates itself and gives its own indices."""
