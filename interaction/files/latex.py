"""Tables as LaTeX, needing no package."""

import pandas as pd

_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "±": r"$\pm$", "∅": r"$\emptyset$"}
    # A bracket or a star could be taken up by the \\ before it, and the others join with their neighbours.
    | {"[": "{[}", "]": "{]}", "*": "{*}", "-": "-{}", "`": r"\textasciigrave{}"}
)


def to_latex(table: pd.DataFrame) -> bytes:
    alignment = "".join("r" if pd.api.types.is_numeric_dtype(kind) else "l" for kind in table.dtypes)
    header, *rows = (
        " & ".join(map(_cell, row)) + r" \\"
        for row in [tuple(table.columns), *table.itertuples(index=False, name=None)]
    )
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}"]
    return "\n".join(lines).encode() + b"\n"


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value.translate(_ESCAPES)
    if value != value:
        return "--"
    mantissa, _, exponent = f"{value:.6g}".partition("e")
    return rf"${mantissa} \times 10^{{{int(exponent)}}}$" if exponent else f"${mantissa}$"
