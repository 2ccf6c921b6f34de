"""Between formula trees and rational functions."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from symepi.algebra.rational import Monomial, Rational, Ring
from symepi.errors import InputError
from symepi.formula import tree
from symepi.formula.plain import to_plain
from symepi.formula.tree import Node

_LARGEST_FACTORED = 2_000


def from_tree(node: Node, ring: Ring, meaning: Callable[[str], Rational] | None = None) -> Rational:
    """The value of a scalar formula. `meaning` gives the value of each name; by default it is that symbol."""

    def value(part: Node) -> Rational:
        match part:
            case tree.Number(number):
                return ring.constant(number)
            case tree.Name(name):
                return (meaning or ring.symbol)(name)
            case tree.Negative(inner):
                return -value(inner)
            case tree.Group(inner) | tree.Marked(inner):
                return value(inner)
            case tree.Sum(parts):
                return ring.sum(map(value, parts))
            case tree.Product(parts):
                return ring.product(map(value, parts))
            case tree.Quotient(left, right):
                return value(left) / value(right)
            case tree.Power(left, right):
                return ring.apply("pow", value(left), value(right))
            case tree.Call((argument,), "exp" | "log" | "sqrt" as function):
                return ring.apply(function, value(argument))
            case tree.Call(parts, "max") if parts:
                return ring.apply("max", *map(value, parts))
            case tree.Derivative(inner, variable):
                return value(inner).derivative(variable)
        raise InputError(f"{to_plain(part)} is not a scalar formula")

    return value(node)


def to_tree(value: Rational) -> Node:
    """The factored form, with each factor expanded and its positive terms first."""
    if value.size > _LARGEST_FACTORED:
        constant, factors = Fraction(1), [(value.numerator, 1), (value.denominator, -1)]
    else:
        constant, factors = value.factors()
    above, below = ([tree.number(n)] if n != 1 else [] for n in (abs(constant.numerator), constant.denominator))
    negative = constant < 0
    for factor, power in sorted(
        factors, key=lambda pair: (pair[0].size, value.ring.index[(*pair[0].symbols, *value.symbols)[0]])
    ):
        if negative and power % 2 and any(c < 0 for _, c in factor.terms()):
            factor, negative = -factor, False
        if factor != 1:
            (above if power > 0 else below).append(_raised(expanded_tree(factor), abs(power)))
    node = tree.Quotient(tree.product_of(above), tree.product_of(below)) if below else tree.product_of(above)
    return tree.Negative(node) if negative else node


def expanded_tree(polynomial: Rational) -> Node:
    terms = sorted(polynomial.terms(), key=lambda term: term[1] < 0)
    return tree.sum_of(_term(polynomial.ring, monomial, coefficient) for monomial, coefficient in terms)


def _term(ring: Ring, monomial: Monomial, coefficient: Fraction) -> Node:
    factors = [_raised(_symbol(ring, name), power) for name, power in monomial]
    node = tree.product_of(factors if abs(coefficient) == 1 else [tree.number(abs(coefficient)), *factors])
    return tree.Negative(node) if coefficient < 0 else node


def _symbol(ring: Ring, name: str) -> Node:
    if name not in ring.atoms:
        return tree.Name(name)
    atom = ring.atoms[name]
    parts = tuple(map(to_tree, atom.arguments))
    return tree.Power(*parts) if atom.function == "pow" else tree.Call(parts, atom.function)


def _raised(node: Node, power: int) -> Node:
    return node if power == 1 else tree.Power(node, tree.number(power))
