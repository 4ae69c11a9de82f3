"""From an analysis to numbers, tables and sentences."""
