"""Grouping a row of operands by how tightly the operators between them bind."""

from itertools import pairwise

from interaction.maths.errors import InputError
from interaction.maths.formula.operations import COMPARISONS
from interaction.maths.formula.tree import Node, joined

LEVELS = {"or": 1, "and": 2, "&": 2, "=": 3, **dict.fromkeys(COMPARISONS, 3), "+": 4, "-": 4, "*": 5, "/": 5}


def grouped(operands: list[Node], operators: list[str]) -> Node:
    if not operators:
        return operands[0]
    level = min(LEVELS[operator] for operator in operators)
    cuts = [i for i, operator in enumerate(operators) if LEVELS[operator] == level]
    parts = [grouped(operands[a + 1 : b + 1], operators[a + 1 : b]) for a, b in pairwise([-1, *cuts, len(operators)])]
    signs = [operators[i] for i in cuts]
    if level == LEVELS["<"]:
        tests = zip(signs, pairwise(parts), strict=True)
        # The middle of a < b < c is used twice, so chains inside chains would double the tree at each level.
        if any(node.op == "and" for part in parts[1:-1] for node in part.nodes):
            raise InputError("A chain such as a < b < c cannot hold another in its middle. Write (a < b) and (b < c).")
        return joined("and", [Node("==" if sign == "=" else sign, *pair) for sign, pair in tests])
    wrappers = {"-": "neg", "/": "over"}
    rest = [
        Node(wrappers[sign], part) if sign in wrappers else part for sign, part in zip(signs, parts[1:], strict=True)
    ]
    return Node({1: "or", 2: "and", 4: "add", 5: "mul"}[level], parts[0], *rest)


def spreadsheet_difference(earlier: list[str], operator: str) -> str:
    """Why a spreadsheet would read this operator otherwise, after the earlier ones in its row; or nothing."""
    if operator == "&":
        return "& joins texts in a spreadsheet and means “and” here. Write AND(a, b)."
    loose = [sign for sign in earlier if LEVELS[sign] <= LEVELS["<"]]
    if loose and LEVELS[loose[-1]] == LEVELS[operator] == LEVELS["<"]:
        return "a < b < c is (a < b) < c in a spreadsheet, and both tests elsewhere. For both, write AND(a < b, b < c)."
    return ""
