"""Capacities, as people and other tools write them."""
