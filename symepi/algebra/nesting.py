"""Short trees for rational functions: factored, with common factors of terms drawn out and known sums named.

A polynomial p is written g·q + r by weak division, in which g·q accounts for whole terms of p. So no term is split and
no new cancellation appears: a sum of positive terms stays visibly positive.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache

from symepi.algebra.conversion import to_tree
from symepi.algebra.rational import Rational, Ring
from symepi.formula import tree
from symepi.formula.tree import Node

Powers = tuple[str, ...]
"""A monomial: its symbols, repeated by their powers, in a fixed order."""
Number = int | Fraction
Terms = dict[Powers, Number]

_ZERO = tree.number(0)
_LARGEST_SEARCHED = 80
_LARGEST_FACTORED = 1_500


class Nester:
    """`first` are the symbols to write first in a product, in that order, and `last` those to write last.

    A difference is written the way round that makes it positive at the `typical` values, where any other symbol is 1.
    """

    def __init__(self, ring: Ring, first: Iterable[str] = (), last: Iterable[str] = ()) -> None:
        self._ring = ring
        self._rank = {name: (0, i) for i, name in enumerate(first)} | {name: (2, i) for i, name in enumerate(last)}
        self._named: dict[str, list[tuple[Terms, str]]] = {}
        self._meanings: dict[str, Terms] = {}
        self._written: dict[Rational, Node] = {}
        self.typical: dict[str, float] = {}
        self.factors = cache(Rational.factors)

    def name(self, polynomial: Rational, name: str) -> None:
        """From now on, writes the name for this sum wherever it can be drawn out."""
        terms = self._terms(polynomial)
        if polynomial.is_polynomial and 1 < len(terms) <= _LARGEST_SEARCHED:
            rarest = min(polynomial.symbols, key=lambda symbol: len(self._named.get(symbol, ())))
            self._named.setdefault(rarest, []).append((terms, name))
            self._meanings[name] = terms
            self._written.clear()

    def tree(self, value: Rational) -> Node:
        if value not in self._written:
            self._written[value] = self._tree(value)
        return self._written[value]

    def _tree(self, value: Rational) -> Node:
        if not value:
            return _ZERO
        constant, above, below = self._factors(value)
        odd = [(part, i) for part in (above, below) for i, (terms, power) in enumerate(part) if power % 2]
        if constant < 0 and (differences := [(part, i) for part, i in odd if min(part[i][0].values()) < 0]):
            part, i = min(differences, key=lambda place: self._firmness(place[0][place[1]][0]))
            part[i], constant = (_scaled(part[i][0], -1), part[i][1]), -constant
        for part, number in (above, constant.numerator), (below, constant.denominator):
            if abs(number) != 1:
                part.insert(0, ({(): abs(number)}, 1))
        top, bottom = (self._product(_raised(self._sum(t), k) for t, k in part) for part in (above, below))
        node = tree.Quotient(top, bottom) if below else top
        return tree.Negative(node) if constant < 0 else node

    def _factors(self, value: Rational) -> tuple[Fraction, list[tuple[Terms, int]], list[tuple[Terms, int]]]:
        """A constant, and the factors above and below the bar, each the way round that an author would write it."""
        if value.size <= _LARGEST_FACTORED:
            constant, factors = self.factors(value)
        else:
            constant, factors = (
                Fraction(1),
                [(value.numerator, 1), *[(value.denominator, -1)] * (not value.is_polynomial)],
            )
        above: list[tuple[Terms, int]] = []
        below: list[tuple[Terms, int]] = []
        for side, sign in (above, 1), (below, -1):
            for factor, power in _binomials_rejoined([(f, k * sign) for f, k in factors if k * sign > 0]):
                terms = self._terms(factor)
                if self._orientation(terms) < 0:
                    terms, constant = _scaled(terms, -1), constant * (-1) ** power
                side.append((terms, power))
        return constant, above, below

    def _terms(self, polynomial: Rational) -> Terms:
        if (
            polynomial.size == 1
            and len(polynomial.degrees) == 1
            and polynomial is self._ring.symbol(polynomial.symbols[0])
        ):
            return {polynomial.symbols: 1}
        return {
            tuple(sorted(name for name, power in monomial for _ in range(power))): c if c.denominator > 1 else int(c)
            for monomial, c in polynomial.terms()
        }

    def _sum(self, terms: Terms) -> Node:
        if len(terms) == 1:
            return self._term(*next(iter(terms.items())))
        parts: list[Node] = []
        terms = self._cancelled(terms)
        while terms:
            divisor, node, quotient = self._best_division(terms)
            terms = dict(terms)
            for one in divisor:
                for other in quotient:
                    del terms[_times(one, other)]
            if node is None:
                parts.extend(self._term(monomial, coefficient) for monomial, coefficient in quotient.items())
            elif node != _ZERO and self._cancelled(_common_monomial(quotient)[1]):
                parts.append(self._multiple(node, quotient))
        return tree.sum_of(sorted(parts, key=lambda part: (isinstance(part, tree.Negative), self._term_rank(part))))

    def _cancelled(self, terms: Terms) -> Terms:
        """With a named sum written out where it stands alone and part of it is subtracted, as in k − γ."""
        for name in [m[0] for m in terms if len(m) == 1 and m[0] in self._meanings] if len(terms) > 1 else ():
            scale, meaning = terms[(name,)], self._meanings[name]
            if any(terms.get(monomial) == -scale * c for monomial, c in meaning.items()):
                opened = {**terms, **{m: terms.get(m, 0) + scale * c for m, c in meaning.items()}, (name,): 0}
                opened = {monomial: c for monomial, c in opened.items() if c}
                terms = opened if len(opened) <= len(terms) + 1 else terms
        return terms

    def _best_division(self, terms: Terms) -> tuple[Terms, Node | None, Terms]:
        """The divisor that saves most, with its tree and the quotient. With no tree, the terms are left as they are."""
        best: tuple[Terms, str | None, Terms] | None = None
        most = 0
        for divisor, name in self._divisors(terms) if len(terms) > 1 else ():
            quotient = _weak_quotient(terms, divisor)
            cost = 1 if name else _length(divisor)
            saved = _length(divisor) * len(quotient) + _length(quotient) * (len(divisor) - 1) - cost
            saved += len(quotient) * _is_complement(divisor) * (3 + _length(quotient))
            if quotient and saved > most and (name or divisor.keys() != terms.keys()):
                best, most = (divisor, name, quotient), saved
        if best is None:
            return {(): 1}, None, terms
        divisor, name, quotient = best
        if not name and self._inner_orientation(divisor) < 0:
            divisor, quotient = _scaled(divisor, -1), _scaled(quotient, -1)
        return divisor, tree.Name(name) if name else self._sum(divisor), quotient

    def _divisors(self, terms: Terms) -> Iterator[tuple[Terms, str | None]]:
        """Named sums, complements 1 − p, and the cofactors of the commonest symbols."""
        counts = Counter(name for monomial in terms for name in dict.fromkeys(monomial))
        if len(terms) > _LARGEST_SEARCHED:
            name, count = counts.most_common(1)[0]
            if count > 1:
                yield {(name,): 1}, None
            return
        for symbol in counts:
            named = self._named.get(symbol, ())
            yield from (pair for pair in named if all(name in counts for monomial in pair[0] for name in monomial))
        for name in dict.fromkeys(name for monomial, c in terms.items() if c < 0 for name in monomial):
            if len(terms) <= 8 or self.typical.get(name, 1) < 1 or name not in self._rank:
                yield {(): 1, (name,): -1}, None
        seen: set[str] = set()
        for name, count in counts.most_common(5):
            if count > 1 and name not in seen:
                common, cofactor = _common_monomial({m: c for m, c in terms.items() if name in m})
                seen.update(other for other in common if counts[other] == count)
                yield {common: 1}, None
                yield _scaled(cofactor, _inverse(_content(cofactor))), None

    def _multiple(self, node: Node, quotient: Terms) -> Node:
        common, rest = _common_monomial(quotient)
        scale = _content(rest)
        sign = self._inner_orientation(rest)
        factors = [node, self._term(common, scale)] if common or scale != 1 else [node]
        if len(rest) > 1:
            factors.append(self._sum(_scaled(rest, sign * _inverse(scale))))
        return tree.Negative(self._product(factors)) if sign < 0 else self._product(factors)

    def _typically(self, terms: Terms) -> list[float]:
        return [math.prod((self.typical.get(name, 1.0) for name in m), start=float(c)) for m, c in terms.items()]

    def _orientation(self, terms: Terms) -> int:
        """1 or −1, whichever makes the sum typically positive, or in a tie the term of least degree."""
        if min(terms.values()) > 0:
            return 1
        return 1 if (math.fsum(self._typically(terms)) or terms[min(terms, key=len)]) > 0 else -1

    def _inner_orientation(self, terms: Terms) -> int:
        """Within a longer sum, the way round with fewer minus signs."""
        balance = sum(1 if coefficient > 0 else -1 for coefficient in terms.values())
        return self._orientation(terms) if not balance else 1 if balance > 0 else -1

    def _firmness(self, terms: Terms) -> tuple[bool, bool, int]:
        """How loath an author is to turn a difference round: least R0 − 1, and most 1 − p."""
        values = self._typically(terms)
        is_bare = len(terms) == 2 and () in terms
        return not (is_bare and terms[()] < 0), is_bare, round(8 * abs(math.fsum(values)) / sum(map(abs, values)))

    def _term(self, monomial: Powers, coefficient: Number) -> Node:
        if len(monomial) == 1 and coefficient == 1:
            return self._symbol(monomial[0])
        factors = [_raised(self._symbol(name), power) for name, power in Counter(monomial).items()]
        node = self._product(
            factors if abs(coefficient) == 1 else [tree.number(max(coefficient, -coefficient)), *factors]
        )
        return tree.Negative(node) if coefficient < 0 else node

    def _symbol(self, name: str) -> Node:
        atom = self._ring.atoms.get(name)
        if atom is None:
            return tree.Name(name)
        return to_tree(self._ring.symbol(name)).rebuilt([self.tree(argument) for argument in atom.arguments])

    def _product(self, factors: Iterable[Node]) -> Node:
        flat = [part for factor in factors for part in (factor.parts if isinstance(factor, tree.Product) else [factor])]
        return tree.product_of(sorted(flat, key=self._factor_rank))

    def _factor_rank(self, node: Node) -> tuple[int, int]:
        """Numbers, then parameters, other symbols, brackets and compartments."""
        base = node.left if isinstance(node, tree.Power) else node
        if not isinstance(base, tree.Name):
            return (-1, 0) if isinstance(base, tree.Number | tree.Quotient) else (2, -1)
        return self._rank.get(base.name) or (1, self._ring.index.get(base.name, 0))

    def _term_rank(self, node: Node) -> tuple[int, int]:
        """A number first, and terms with compartments in the order of those."""
        node = node.inner if isinstance(node, tree.Negative) else node
        return self._factor_rank(node.parts[-1] if isinstance(node, tree.Product) else node)


def _times(one: Powers, other: Powers) -> Powers:
    return tuple(sorted(one + other)) if one and other else one or other


def _divided(monomial: Powers, divisor: Powers) -> Powers | None:
    rest = list(monomial)
    for name in divisor:
        if name not in rest:
            return None
        rest.remove(name)
    return tuple(rest)


def _weak_quotient(terms: Terms, divisor: Terms) -> Terms:
    """The largest q such that the terms of divisor·q are distinct terms of the polynomial."""
    (lead, scale), *others = sorted(divisor.items(), key=lambda term: -len(term[0]))
    quotient: Terms = {}
    used: set[Powers] = set()
    for monomial, coefficient in terms.items():
        if monomial not in used and (rest := _divided(monomial, lead)) is not None:
            ratio = coefficient * _inverse(scale)
            needed = {_times(rest, other): c for other, c in others}
            if all(m in terms and m not in used and terms[m] == c * ratio for m, c in needed.items()):
                quotient[rest] = ratio
                used.update(needed, [monomial])
    return quotient


def _common_monomial(terms: Terms) -> tuple[Powers, Terms]:
    first, *others = terms
    common = first
    for monomial in others:
        common = tuple(name for i, name in enumerate(common) if common[: i + 1].count(name) <= monomial.count(name))
    return common, {_divided(monomial, common) or (): coefficient for monomial, coefficient in terms.items()}


def _length(terms: Terms) -> int:
    return sum(map(len, terms))


def _scaled(terms: Terms, factor: Number) -> Terms:
    return terms if factor == 1 else {monomial: coefficient * factor for monomial, coefficient in terms.items()}


def _is_complement(terms: Terms) -> bool:
    return len(terms) == 2 and terms.get(()) == 1 and -1 in terms.values()


def _content(terms: Terms) -> Number:
    """The largest number of which every coefficient is a whole multiple."""
    above, below = math.gcd(*(c.numerator for c in terms.values())), math.lcm(*(c.denominator for c in terms.values()))
    return above if below == 1 else Fraction(above, below)


def _inverse(number: Number) -> Number:
    return int(number) if abs(number) == 1 else 1 / Fraction(number)


def _binomials_rejoined(factors: list[tuple[Rational, int]]) -> list[tuple[Rational, int]]:
    """With x² − 1 in place of (x − 1)(x + 1)."""
    for name in {f.symbols[0] for f, _ in factors if f.size == 2 and len(f.symbols) == 1}:
        own = [(f, power) for f, power in factors if f.symbols == (name,) and f.size > 1]
        if len(own) > 1 and (whole := own[0][0].ring.product(f**power for f, power in own)).size == 2:
            factors = [*(pair for pair in factors if pair not in own), (whole, 1)]
    return factors


def _raised(node: Node, power: int) -> Node:
    return node if power == 1 else tree.Power(node, tree.number(power))
