"""From an analysis to what people read: rounded numbers, tables and sentences."""
