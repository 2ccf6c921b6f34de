"""Writing a branch of endemic equilibria: the constant term with its factor 1 − R0, and a closed form in terms of R0."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from symepi.algebra.limits import limited
from symepi.algebra.rational import Rational
from symepi.derive.formulas import Formula
from symepi.derive.notation import Notation
from symepi.derive.results import Branch
from symepi.derive.threshold import Rewriter, Threshold
from symepi.errors import TooLarge
from symepi.formula import tree
from symepi.formula.tree import Node

_LONGEST_STATE = 14
_MOST_TERMS = 2_000


@dataclass(frozen=True)
class Curve:
    """The state in terms of an unknown, which stands for `meaning` and is a root of the polynomial."""

    unknown: str
    meaning: Rational
    state: Mapping[str, Rational]
    polynomial: Rational


class BranchWriter:
    def __init__(self, notation: Notation, thresholds: Sequence[Threshold]) -> None:
        self._notation, self._thresholds = notation, thresholds
        self._rewriters: dict[tuple[str, ...], Rewriter] = {}

    def branch(self, curve: Curve, keep: tuple[str, ...]) -> Branch:
        """`keep` are the roles of the abbreviations in the curve."""
        notation = self._notation
        if keep not in self._rewriters:
            self._rewriters[keep] = Rewriter(notation, self._thresholds, keep)
        rewriter = self._rewriters[keep]
        present = tuple(name for name in notation.system.infected if curve.state[name])
        exact = curve.polynomial.coefficients(curve.unknown)[::-1]
        values = self._oriented([*exact[:-1], self._with_gap(exact[-1], rewriter, keep)])
        coefficients = tuple(map(notation.write, values))
        along = {name: notation.write(value) for name, value in curve.state.items()}
        root, state, nodes = None, along, [formula.tree for formula in coefficients]
        if len(values) == 2:
            root, state = self._closed_form(curve, -exact[1] / exact[0], -values[1] / values[0], rewriter)
        else:
            names = notation.abbreviations.series("c", "e", "f", "h", start=0)
            symbols = [notation.abbreviations.define(next(names), node, "endemic", present) for node in reversed(nodes)]
            nodes = [tree.Name(symbol.symbols[0]) for symbol in reversed(symbols)]
        polynomial = notation.abbreviations.formula(_polynomial(nodes, curve.unknown))
        return Branch(
            present, curve.unknown, notation.write(curve.meaning), along, coefficients, polynomial, root, state
        )

    def _with_gap(self, constant: Rational, rewriter: Rewriter, keep: Sequence[str]) -> Rational:
        """R0 knows nothing of the weights, so they are written out to look for it."""
        try:
            with limited(terms=_MOST_TERMS):
                opened = self._notation.expanded(constant, [role for role in keep if role != "weight"])
                rewritten = rewriter.with_gap(opened)
        except TooLarge:
            return constant
        return constant if rewritten == opened else rewritten

    def _oriented(self, coefficients: list[Rational]) -> list[Rational]:
        """So that the constant term is positive when R0 is small, or else the leading coefficient is."""
        signs = self._notation.signs
        try:
            small = coefficients[-1].subs({threshold.symbol.symbols[0]: 0 for threshold in self._thresholds})
        except ZeroDivisionError:
            small = coefficients[-1]
        sign = (small != coefficients[-1] and signs.of(small)) or signs.of(coefficients[0])
        if not sign:
            sign = 1 if sum(c for _, c in coefficients[0].terms()) >= 0 else -1
        return [coefficient * sign for coefficient in coefficients]

    def _closed_form(
        self, curve: Curve, exact: Rational, with_gap: Rational, rewriter: Rewriter
    ) -> tuple[Formula, dict[str, Formula]]:
        """A compartment whose own formula would be long is given in terms of the root, which then gets a name."""
        notation, unknown = self._notation, curve.unknown
        forms = [with_gap, *(form for form in [rewriter.shortest(exact)] if form != exact)]
        root = min(map(notation.write, forms), key=_size)
        symbol: Rational | None = None
        state = {}
        for name, value in curve.state.items():
            own = root if name == unknown else self._at_root(value, {unknown: exact}, rewriter, _size(root))
            if own is None or (name != unknown and _size(own) > max(_LONGEST_STATE, 2 * _size(notation.write(value)))):
                if symbol is None:
                    label = notation.abbreviations.unused(f"{unknown}_star")
                    symbol = notation.abbreviations.define(label, root.tree, "root", [unknown])
                own = notation.write(value.subs({unknown: symbol}))
            state[name] = own
        return root, state

    def _at_root(self, value: Rational, root: Mapping[str, Rational], rewriter: Rewriter, size: int) -> Formula | None:
        if value.size == 1 and value.names & root.keys() and size > 2 * _LONGEST_STATE:
            return None
        try:
            with limited(terms=_MOST_TERMS):
                closed = value.subs(root)
                return self._notation.write(rewriter.shortest(closed)) if closed.size <= 60 else None
        except TooLarge:
            return None


def _size(formula: Formula) -> int:
    return tree.size(formula.tree)


def _polynomial(coefficients: Sequence[Node], unknown: str) -> Node:
    terms = []
    for power, node in zip(range(len(coefficients) - 1, -1, -1), coefficients, strict=True):
        factor = tree.Power(tree.Name(unknown), tree.number(power)) if power > 1 else tree.Name(unknown)
        inner = node.inner if isinstance(node, tree.Negative) else node
        parts = [] if inner == tree.number(1) else inner.parts if isinstance(inner, tree.Product) else [inner]
        term = tree.product_of([*parts, factor] if power else parts)
        terms.append(tree.Negative(term) if inner is not node else term)
    return tree.sum_of(terms)
