"""The tree of a formula."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TypeVar

T = TypeVar("T")


class Node:
    """An operation with its arguments, a "number" with its value, or a "name". Never changed once made.

    Sums and products are flat: a − b is add(a, neg(b)), and a / b is mul(a, over(b)).
    Nothing here recurses, so the deepest formula allowed is as safe as any.
    """

    def __init__(self, op: str, *args: "Node", value: float = 0.0, name: str = "") -> None:
        self.op, self.args, self.value, self.name = op, args, value, name
        self.variables: frozenset[str] = frozenset([name] if name else [])
        self.size = self.depth = 1
        self.width = 1  # how many values an evaluation holds at once
        for i, arg in enumerate(args):
            self.variables |= arg.variables
            self.size += arg.size
            self.depth, self.width = max(self.depth, arg.depth + 1), max(self.width, arg.width + i)
        self.key: str = f"{op}({','.join([arg.key for arg in args]) or name or value})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return self.key

    @cached_property
    def nodes(self) -> list["Node"]:
        """Every node, each after its arguments."""
        found, pending = [], [self]
        while pending:
            found.append(pending.pop())
            pending.extend(found[-1].args)
        return found[::-1]

    def fold(self, combine: Callable[["Node", list[T]], T]) -> T:
        """Work from the leaves up: `combine` gets a node and the results for its arguments."""
        stack: list[T] = []
        for node in self.nodes:
            first = len(stack) - len(node.args)
            stack[first:] = (combine(node, stack[first:]),)
        return stack[0]

    def with_values(self, values: Mapping[str, float]) -> "Node":
        def replace(node: Node, args: list[Node]) -> Node:
            return number(values[node.name]) if node.name in values else Node(node.op, *args) if args else node

        return self.fold(replace) if values else self


def number(value: float) -> Node:
    return Node("number", value=float(value))


def variable(name: str) -> Node:
    return Node("name", name=name)


def joined(op: str, args: list[Node]) -> Node:
    """A sum or product of any number of arguments from one up. A divisor never stands first, or alone."""
    args = [number(1), *args] if args[0].op == "over" else args
    return args[0] if len(args) == 1 else Node(op, *args)
