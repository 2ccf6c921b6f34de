"""Writing a branch of endemic equilibria: the constant term with its factor 1 − R0, and a closed form in R0."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce

from symepi.algebra.limits import limited
from symepi.algebra.rational import Rational
from symepi.derive.formulas import Formula
from symepi.derive.notation import Notation
from symepi.derive.results import Branch
from symepi.derive.threshold import Rewriter, Threshold
from symepi.errors import TooLarge
from symepi.formula import tree
from symepi.formula.tree import Node

_LONGEST_STATE = 18
_LONGEST_SHARED = 10
_FEWEST_SHARED = 4
_LARGEST_CLOSED = 60
_MOST_SPELT_OUT = 9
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
        self._shared: dict[Rational, Rational] = {}
        self._names = notation.abbreviations.series("G", "Phi", "Psi")

    def branch(self, curve: Curve, keep: tuple[str, ...]) -> Branch:
        """`keep` are the roles of the abbreviations in the curve."""
        notation = self._notation
        present = tuple(name for name in notation.system.infected if curve.state[name])
        exact = curve.polynomial.coefficients(curve.unknown)[::-1]
        rewriter = self._rewriter(exact[-1], keep)
        values = [*exact[:-1], rewriter.with_gap(exact[-1])]
        values = self._oriented(_in_lowest_terms([notation.unfolded(value) for value in values]))
        coefficients = tuple(map(notation.write, values))
        along = self._written({name: notation.unfolded(value) for name, value in curve.state.items()})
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

    def _rewriter(self, constant: Rational, keep: tuple[str, ...]) -> Rewriter:
        """R0 knows nothing of the weights. But if the constant term is c·(1 − R0) with them written out, then that
        term itself gives R0 in the weights."""
        notation = self._notation
        if "weight" in keep:
            (threshold,) = self._thresholds
            others = [role for role in keep if role != "weight"]
            with suppress(TooLarge), limited(terms=_MOST_TERMS):
                if (opened := notation.expanded(constant, others)) != constant:
                    gap = notation.expanded(threshold.gap, others)
                    if (opened.numerator / gap.numerator).is_polynomial:
                        coefficients = (constant**0, constant * (gap / opened) - 1)
                        return Rewriter(notation, [replace(threshold, coefficients=coefficients)], keep)
        if keep not in self._rewriters:
            self._rewriters[keep] = Rewriter(notation, self._thresholds, keep)
        return self._rewriters[keep]

    def _oriented(self, coefficients: list[Rational]) -> list[Rational]:
        """So that the constant term is positive when R0 is small, or else the leading coefficient is."""
        numbers = {threshold.symbol.symbols[0]: 0 for threshold in self._thresholds}
        has_gap = coefficients[-1].is_polynomial and coefficients[-1].names & numbers.keys()
        numbers.update({name: 0 for name, entry in self._notation.abbreviations.items() if entry.role == "generation"})
        deciding = coefficients[-1].subs(numbers) if has_gap else coefficients[0]
        sign = -1 if self._notation.typically(deciding or coefficients[0]) < 0 else 1
        return [coefficient * sign for coefficient in coefficients]

    def _written(self, state: Mapping[str, Rational]) -> dict[str, Formula]:
        """A long factor that several compartments share, as they do a denominator, gets a name."""
        notation = self._notation
        factored = {name: notation.factors(value) for name, value in state.items() if value.size >= _FEWEST_SHARED}
        uses = Counter(factor for _, factors in factored.values() for factor, _ in factors)
        for factor, count in uses.items():
            if count > 1 and factor.size >= _FEWEST_SHARED and factor not in self._shared:
                sign = -1 if notation.typically(factor) < 0 else 1
                self._shared[factor] = notation.named(factor * sign, self._names, "shared", (), _LONGEST_SHARED) * sign
        short = {
            name: notation.ring.product(self._shared.get(factor, factor) ** power for factor, power in factors)
            * constant
            for name, (constant, factors) in factored.items()
            if any(factor in self._shared for factor, _ in factors)
        }
        return {name: notation.write(short.get(name, value)) for name, value in state.items()}

    def _closed_form(
        self, curve: Curve, exact: Rational, with_gap: Rational, rewriter: Rewriter
    ) -> tuple[Formula, dict[str, Formula]]:
        """A compartment whose own formula would be long is given in terms of the root, which then gets a name."""
        notation, unknown = self._notation, curve.unknown
        forms = [notation.unfolded(with_gap), *(form for form in [rewriter.shortest(exact)] if form != exact)]
        root = min(forms, key=notation.length)
        symbol: Rational | None = None
        state = {}
        for name, value in curve.state.items():
            is_one_of_many = len(curve.state) > _MOST_SPELT_OUT and name not in notation.system.susceptible
            own = root if name == unknown else None if is_one_of_many else _at_root(value, {unknown: exact}, rewriter)
            if own is None or (
                name != unknown and notation.length(own) > max(_LONGEST_STATE, 2 * notation.length(value))
            ):
                if symbol is None:
                    label = notation.abbreviations.unused(f"{unknown}_star")
                    symbol = notation.abbreviations.define(label, notation.write(root).tree, "root", [unknown])
                own = notation.unfolded(value.subs({unknown: symbol}))
            state[name] = own
        return notation.write(root), self._written(state)


def _at_root(value: Rational, root: Mapping[str, Rational], rewriter: Rewriter) -> Rational | None:
    """`None` if it is too long to be worth having."""
    if value.size == 1 and any(name in value.degrees and at.size > _LARGEST_CLOSED // 4 for name, at in root.items()):
        return None
    try:
        with limited(terms=_MOST_TERMS):
            closed = value.subs(root)
            return rewriter.shortest(closed) if closed.size <= _LARGEST_CLOSED else None
    except TooLarge:
        return None


def _in_lowest_terms(coefficients: Sequence[Rational]) -> list[Rational]:
    whole = coefficients[0].ring.product(dict.fromkeys(c.denominator for c in coefficients))
    cleared = [coefficient * whole for coefficient in coefficients]
    common = reduce(Rational.gcd, cleared)
    return [coefficient / common for coefficient in cleared]


def _polynomial(coefficients: Sequence[Node], unknown: str) -> Node:
    terms = []
    for power, node in zip(range(len(coefficients) - 1, -1, -1), coefficients, strict=True):
        factor = tree.Power(tree.Name(unknown), tree.number(power)) if power > 1 else tree.Name(unknown)
        inner = node.inner if isinstance(node, tree.Negative) else node
        parts = [] if inner == tree.number(1) else inner.parts if isinstance(inner, tree.Product) else [inner]
        term = tree.product_of([*parts, factor] if power else parts)
        terms.append(tree.Negative(term) if inner is not node else term)
    return tree.sum_of(terms)
