"""From scores and statements to capacities and rankings."""
