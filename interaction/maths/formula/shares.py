"""Quotients whose top is a part of their bottom, such as a/(a + b), for which plain intervals find no bound."""

from functools import lru_cache

from interaction.maths.formula.tree import Node, joined, number

_LARGEST_SHARE = 400  # nodes


@lru_cache(maxsize=1024)
def as_share(product: Node) -> Node | None:
    """a/(a + b) as 1/(1 + b/a), in which a stands only once; None for any other product."""
    for i, factor in enumerate(product.args):
        if factor.op == "over" and factor.args[0].op == "add" and product.size <= _LARGEST_SHARE:
            rest = joined("mul", [*product.args[:i], *product.args[i + 1 :]])
            if shared := _divided(rest, factor.args[0]):
                return shared
    return None


def _divided(top: Node, bottom: Node) -> Node | None:
    """top / bottom with what they share cancelled, or None if they share nothing."""
    if top.variables and any(top in _factors(term) for term in bottom.args):
        return Node("over", Node("add", *(_without(term, top) for term in bottom.args)))
    if top.op not in ("add", "neg", "mul"):
        return None
    parts = [_divided(arg, bottom) for arg in top.args]
    if not any(parts):
        return None
    if top.op == "mul":
        i, first = next((i, part) for i, part in enumerate(parts) if part)
        return Node("mul", *top.args[:i], first, *top.args[i + 1 :])
    plain = [Node("mul", arg, Node("over", bottom)) for arg in top.args]
    return Node(top.op, *(part or own for part, own in zip(parts, plain, strict=True)))


def _factors(term: Node) -> list[Node]:
    return [term, *term.args] if term.op == "mul" else [term]


def _without(term: Node, factor: Node) -> Node:
    if factor not in _factors(term):
        return Node("mul", term, Node("over", factor))
    others = list(term.args if term != factor else [factor])
    others.remove(factor)
    return joined("mul", others or [number(1)])
