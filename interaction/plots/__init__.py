"""Charts of an Analysis. The functions here give Plotly figures.

The modules behind them give plain dictionaries: in the app, `go.Figure` objects would cost more than the mathematics.
"""

from interaction.plots.public import compare, importance, pairs, result, subsets, surface

__all__ = ["compare", "importance", "pairs", "result", "subsets", "surface"]
