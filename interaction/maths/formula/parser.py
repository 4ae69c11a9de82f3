"""From text to a tree. What could be read in two ways is refused, with the reason."""

import re
from collections.abc import Collection
from functools import lru_cache
from math import isfinite
from typing import NoReturn

from interaction.maths import limits
from interaction.maths.errors import InputError
from interaction.maths.formula.calls import IN_SPREADSHEETS, NEVER_VARIABLES, SIGNATURES, Signature, unknown_function
from interaction.maths.formula.names import CONSTANTS, has_one_argument, pi_is_variable
from interaction.maths.formula.operations import MANY
from interaction.maths.formula.precedence import LEVELS, grouped, spreadsheet_difference
from interaction.maths.formula.tokens import FormulaError, Token, tokenize
from interaction.maths.formula.tree import Node, number, variable

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_SYMBOL = re.compile(r"pi|[^\W\d_]_?[0-9]*")
_RUN_TOGETHER = re.compile(r"([^\W\d_])[0-9]+(?:\1[0-9]+)+")
_COMMA_IN_NUMBER = (
    "A comma between digits could be a thousands mark or a decimal comma. "
    "Write thousands with no mark, as in 250000, and decimals with a point, as in 0.5."
)


class SpreadsheetPowerError(FormulaError):
    """A power that a spreadsheet groups otherwise than mathematics does."""


def parse(text: str, declared: Collection[str] = (), *, as_first_released: bool = False) -> Node:
    """`declared` names are variables even if they could mean something else, as e and pi can.

    Saved scenarios may hold a text that a spreadsheet reads otherwise, and that is refused today. `as_first_released`
    gives it the meaning that it had.
    """
    if not isinstance(text, str):
        raise InputError(f"A formula must be a text, not a {type(text).__name__}.")
    if len(text) > limits.FORMULA_CHARACTERS:
        raise InputError(f"The formula has {len(text):,} characters; the limit is {limits.FORMULA_CHARACTERS:,}.")
    return _parsed(text, frozenset(declared), as_first_released)


@lru_cache(maxsize=8)  # one edit in the app builds its formula several times
def _parsed(text: str, declared: frozenset[str], as_first_released: bool) -> Node:
    return _Parser(text, declared, as_first_released).whole()


class _Parser:
    def __init__(self, text: str, declared: Collection[str], as_first_released: bool) -> None:
        self._text, self._declared, self._tokens = text, declared, tokenize(text)
        self._at = _after_left_side(self._tokens)
        self._depth = self._open_bars = 0
        self._e_is_euler = "e" not in declared and self._only_raised("e")
        self._pi_is_variable = pi_is_variable(self._tokens[self._at :])
        self._is_spreadsheet = self._tokens[0].text == "="
        self._must_match_spreadsheets = self._is_spreadsheet and not as_first_released

    def whole(self) -> Node:
        if self._at == len(self._tokens) - 1:
            self._fail("The formula is empty. Try x1*x2.")
        tree = self._expression()
        if self._next.kind != "end":
            self._unexpected()
        return tree

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self) -> Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _fail(self, reason: str, token: Token | None = None) -> NoReturn:
        raise FormulaError(reason, self._text, (token or self._next).start)

    def _expression(self) -> Node:
        """Operands and operators are read in a row and grouped afterwards, so only brackets recurse."""
        operands, operators = [self._operand()], list[str]()
        while True:
            if (operator := self._next.text.lower()) in LEVELS:
                if operator == "=" and not self._depth:
                    self._fail("A formula has at most one “=”, after the name of its result. To compare, write ==.")
                if self._must_match_spreadsheets and (reason := spreadsheet_difference(operators, operator)):
                    self._fail(reason)
                self._take()
            elif self._starts_operand(self._next):
                self._check_juxtaposition(after_division=operators[-1:] == ["/"])
                operator = "*"
            else:
                return grouped(operands, operators)
            operators.append(operator)
            operands.append(self._operand())

    def _operand(self, *, is_exponent: bool = False) -> Node:
        negations = 0
        while self._next.text in ("+", "-"):
            negations += self._take().text == "-"
        euler = self._next.text == "e" and (self._e_is_euler or self._next.from_module)
        node = self._atom()
        exponent = None
        if self._next.kind == "raised":
            raised = self._take().text
            exponent = Node("neg", self._number(raised[1:])) if raised[0] == "-" else self._number(raised)
        elif self._next.text == "^":
            caret = self._take()
            self._descend()
            exponent = self._operand(is_exponent=True)
            self._depth -= 1
            if not euler:
                self._check_power(caret, exponent, negated=bool(negations % 2), chained=is_exponent)
            last = self._tokens[self._at - 1]
            if last.kind == "number" and self._next.kind == "name" and last.end == self._next.start:
                self._fail("It is unclear where this exponent ends. Write a^(2*b) or a^2*b.")
        if euler:
            node = Node("exp", exponent or number(1))
        elif exponent:
            node = Node("pow", node, exponent)
        return Node("neg", node) if negations % 2 else node

    def _check_power(self, caret: Token, exponent: Node, *, negated: bool, chained: bool) -> None:
        if not self._is_spreadsheet or self._text[caret.start] != "^":  # no spreadsheet has **
            return
        power = exponent.args[0] if exponent.op == "neg" else exponent
        if chained:
            reason = "a^b^c is (a^b)^c in a spreadsheet and a^(b^c) elsewhere. Write the one you mean."
        elif negated and power.value % 2 != 1:  # an odd power is the same either way
            reason = "-a^2 is (-a)^2 in a spreadsheet and -(a^2) elsewhere. Write the one you mean."
        else:
            return
        raise SpreadsheetPowerError(reason, self._text, caret.start)

    def _atom(self) -> Node:
        if not self._starts_operand(self._next) and self._next.text != "|":
            after = f" after “{self._tokens[self._at - 1].text}”" if self._at else ""
            self._fail(f"A number, a name or a bracket is missing{after}.")
        token = self._take()
        if token.kind == "number":
            if self._next.text == "%" and not self._starts_operand(self._tokens[self._at + 1]):
                self._take()
                return number(self._number(token.text).value / 100)
            return self._number(token.text)
        if token.kind == "name":
            return self._call(token) if self._is_call(token) else self._name(token)
        self._descend()
        if token.text == "√":
            node = Node("sqrt", self._atom())
        else:
            self._open_bars += token.text == "|"
            node = self._expression()
            self._close(token)
            self._open_bars -= token.text == "|"
        self._depth -= 1
        return Node("abs", node) if token.text == "|" else node

    def _number(self, text: str) -> Node:
        if not isfinite(float(text)):
            self._fail("This number is too large.", self._tokens[self._at - 1])
        return number(float(text))

    def _name(self, token: Token) -> Node:
        name = token.text
        if name in self._declared and not token.from_module:
            return variable(name)
        if name == "Pi" and self._pi_is_variable and not token.from_module:
            return variable(name)
        if name.lower() in CONSTANTS:
            return CONSTANTS[name.lower()]
        if name.lower() in NEVER_VARIABLES or (name.lower() in SIGNATURES and self._starts_operand(self._next)):
            self._fail(f"{name} needs its argument in brackets, as in {name}(x) or {name}(x)^2.", token)
        if token.from_module and name != "e":
            self._fail(f"There is no constant “{name[:40]}”.", token)
        if _RUN_TOGETHER.fullmatch(name):
            self._fail(f"“{name[:40]}” could be one name or a product. Put * between the variables.", token)
        return variable(name)

    def _is_call(self, token: Token) -> bool:
        known = token.text.lower() in SIGNATURES
        if self._next.text not in ("(", "[", "{"):
            return False
        if token.text.lower() in CONSTANTS:
            return known and self._tokens[self._at + 1].text == ")"
        if not known and self._next.text != "(":
            self._fail("A name cannot be indexed. Write x1 for x[1], or put * before the bracket.")
        if not known:
            self._fail(unknown_function(token.text, may_be_product=self._may_be_product(token)), token)
        return True

    def _may_be_product(self, name: Token) -> bool:
        """Whether a name before a bracket could be a variable: not in a spreadsheet's style, nor with arguments."""
        if self._is_spreadsheet or name.from_module or (name.text.isupper() and len(name.text) > 2):
            return False
        return has_one_argument(self._tokens, self._at - 1)

    def _call(self, token: Token) -> Node:
        signature, openers = self._signature(token), [self._take()]
        self._descend()
        if signature.most == MANY and self._next.text == "[" and self._is_one_list():
            openers.append(self._take())
        args, separators = [], []
        if self._next.text != _CLOSERS[openers[-1].text]:
            args.append(self._expression())
        while self._next.text in (",", ";"):
            separators.append(self._at)
            self._take()
            args.append(self._expression())
        for opener in reversed(openers):
            self._close(opener)
        self._depth -= 1
        self._check_commas(token, separators, args)
        if not signature.fewest <= len(args) <= signature.most:
            self._fail(f"{token.text} takes {signature.wanted}, not {len(args)}.", token)
        is_bare_log = token.text.lower() == "log" and len(args) == 1 and not token.from_module
        if is_bare_log and self._must_match_spreadsheets:
            self._fail(f"{token.text} has base 10 in a spreadsheet and base e here. Write LOG10 or LN.", token)
        node = signature.build(*args)
        if node.size > 10 * limits.FORMULA_CHARACTERS:  # round(x, d) holds d twice, so nesting doubles the tree
            self._fail(f"{token.text} is nested too deeply.", token)
        return node

    def _signature(self, token: Token) -> Signature:
        name = token.text.lower()
        if token.text == "ATAN2" and not self._is_spreadsheet:
            self._fail("A spreadsheet's ATAN2 takes x first. Start with = for that, or write atan2(y, x).", token)
        as_spreadsheet = (self._is_spreadsheet or token.text.isupper()) and not token.from_module
        return IN_SPREADSHEETS[name] if as_spreadsheet and name in IN_SPREADSHEETS else SIGNATURES[name]

    def _is_one_list(self) -> bool:
        """Whether the call's only argument is a list, as in max([a, b])."""
        depth = 0
        for at in range(self._at, len(self._tokens) - 1):
            depth += {"[": 1, "]": -1}.get(self._tokens[at].text, 0)
            if not depth:
                return self._tokens[at + 1].text == ")"
        return False

    def _check_commas(self, call: Token, separators: list[int], args: list[Node]) -> None:
        """max(0,1-x) is plain enough, but min(x, 0,5) or sqrt(0,5*x) most likely holds a decimal comma."""
        signature = SIGNATURES[call.text.lower()]
        semicolons = any(self._tokens[at].text == ";" for at in separators)
        spaced = any(self._tokens[at].end < self._tokens[at + 1].start for at in separators)
        for i, at in enumerate(separators):
            if not self._between_digits(at):
                continue
            right = self._tokens[at + 1].text
            pointless = call.text.lower()[:3] in ("min", "max") and args[i].op == args[i + 1].op == "number"
            odd_count = len(args) > signature.most or (spaced and signature.fewest != signature.most)
            if semicolons or odd_count or pointless or (right[0] == "0" and len(right) > 1):
                self._fail(_COMMA_IN_NUMBER, self._tokens[at])

    def _between_digits(self, at: int) -> bool:
        left, comma, right = self._tokens[at - 1 : at + 2]
        tight = left.end == comma.start and comma.end == right.start
        return comma.text == "," and tight and left.text.isdigit() and right.kind == "number" and "." not in right.text

    def _starts_operand(self, token: Token) -> bool:
        return (
            token.kind in ("number", "name")
            or token.text in ("(", "[", "{", "√")
            or (token.text == "|" and not self._open_bars)
        )

    def _check_juxtaposition(self, *, after_division: bool) -> None:
        left, right, following = self._tokens[self._at - 1 : self._at + 2]
        if right.text.lower() == "if" and following.text != "(":
            self._fail("Write a condition as if(condition, a, b).")
        if right.text.lower() == "mod" and right.text not in self._declared and following.kind in ("name", "number"):
            self._fail("Write a remainder as mod(a, b).")
        if right.kind == "number":
            self._fail("An operator such as * is missing before this number.")
        if after_division:
            self._fail("It is unclear whether this is under the division. Write a/(b*c) or (a/b)*c.")
        words = left.kind == right.kind == "name" and following.text != "("
        if words and not all(_SYMBOL.fullmatch(t.text) or t.text in self._declared for t in (left, right)):
            self._fail("Two names stand side by side. Put * between them, or join them with an underscore.")

    def _only_raised(self, name: str) -> bool:
        """Whether the name is only ever raised to something other than a plain number, as in e^x."""
        tokens = [*self._tokens, self._tokens[-1], self._tokens[-1]]
        uses = [
            at for at in range(self._at, len(self._tokens)) if tokens[at].text == name and not tokens[at].from_module
        ]
        return all(tokens[at + 1].text == "^" and tokens[at + 2].kind != "number" for at in uses)

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > limits.FORMULA_DEPTH:
            self._fail(f"The formula is nested too deeply; the limit is a depth of {limits.FORMULA_DEPTH}.")

    def _close(self, opener: Token) -> None:
        if self._next.kind == "end":
            self._fail(f"This “{opener.text}” is never closed.", opener)
        if self._next.text != _CLOSERS[opener.text]:
            self._unexpected()
        self._take()

    def _unexpected(self) -> NoReturn:
        if re.fullmatch("[0-9],[0-9]", self._text[self._next.start - 1 : self._next.end + 1]):
            self._fail(_COMMA_IN_NUMBER)
        if self._next.text in (",", ";"):
            self._fail("A comma belongs only between the arguments of a function.")
        if self._next.text == "%":
            self._fail("“%” can only follow a number, as in 5%. For a remainder, write mod(a, b).")
        if self._next.kind == "raised" or self._next.text == "^":
            self._fail("Two exponents follow each other. Use brackets to say which comes first.")
        self._fail(f"This “{self._next.text}” closes nothing.")


def result_name(text: str) -> str:
    """The name before “=”. The customary f names nothing."""
    tokens = tokenize(text)
    return tokens[0].text if _after_left_side(tokens) > 1 and tokens[0].text != "f" else ""


def _after_left_side(tokens: list[Token]) -> int:
    """Where the formula proper starts: after a leading “=”, “y =” or “f(x, y) =”."""
    shape = "".join("n" if token.kind == "name" else token.text if len(token.text) == 1 else "?" for token in tokens)
    left = re.match(r"(?:n(?:\(n(?:[,;]n)*\))?)?=", shape)
    return left.end() if left else 0
