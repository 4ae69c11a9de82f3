"""Plotly figures, as plain dictionaries: building `go.Figure` objects would cost more than the mathematics."""
