"""Capacities fitted to overall scores, or to statements of preference."""
