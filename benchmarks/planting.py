"""Errors to plant in a true formula, and rewritings that leave it true. They share no code with the repair."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from symepi.formula import tree
from symepi.formula.tree import Call, Group, Name, Negative, Node, Number, Power, Product, Quotient, Sum

ONE, TWO = tree.number(1), tree.number(2)
TINY = Number(Fraction(1, 10**15), "1e-15")

Change = Callable[[Node, Node, random.Random], Node | None]
"""Takes a node and a symbol of the model. It gives the changed node, or `None` if it does not apply."""


def _without_one(parts: Sequence[Node], chance: random.Random) -> list[Node]:
    lost = chance.randrange(len(parts))
    return [part for i, part in enumerate(parts) if i != lost]


def lose_factor(node, symbol, chance):
    if isinstance(node, Quotient) and not isinstance(node.right, Product):
        return node.left
    return tree.product_of(_without_one(node.parts, chance)) if isinstance(node, Product) else None


def lose_term(node, symbol, chance):
    return tree.sum_of(_without_one(node.parts, chance)) if isinstance(node, Sum) else None


def add_factor(node, symbol, chance):
    if isinstance(node, Product):
        return Product((symbol, *node.parts))
    return Product((symbol, node)) if isinstance(node, Name) else None


def add_term(node, symbol, chance):
    return Sum((*node.parts, chance.choice([symbol, Negative(symbol)]))) if isinstance(node, Sum) else None


def flip_sign(node, symbol, chance):
    if isinstance(node, Sum):
        i = chance.randrange(len(node.parts))
        term = node.parts[i]
        return Sum(
            (*node.parts[:i], term.inner if isinstance(term, Negative) else Negative(term), *node.parts[i + 1 :])
        )
    return node.inner if isinstance(node, Negative) else None


def swap_symbol(node, symbol, chance):
    return symbol if isinstance(node, Name) and node != symbol else None


def change_number(node, symbol, chance):
    return tree.number(node.value + 1) if isinstance(node, Number) else None


def change_exponent(node, symbol, chance):
    if isinstance(node, Power):
        return node.left
    return node.parts[0] if isinstance(node, Call) and node.function == "sqrt" else None


def lose_brackets(node, symbol, chance):
    if isinstance(node, Product) and isinstance(last := node.parts[-1], Sum):
        return Sum((Product((*node.parts[:-1], last.parts[0])), *last.parts[1:]))
    return None


ERRORS: list[Change] = [
    *(lose_factor, lose_term, add_factor, add_term, flip_sign, swap_symbol),
    *(change_number, change_exponent, lose_brackets),
]


def shuffle(node, symbol, chance):
    return node.rebuilt(chance.sample(node.parts, len(node.parts))) if isinstance(node, Sum | Product) else None


def multiply_out(node, symbol, chance):
    if isinstance(node, Product) and isinstance(last := node.parts[-1], Sum):
        return Sum(tuple(Product((*node.parts[:-1], term)) for term in last.parts))
    if isinstance(node, Quotient) and isinstance(node.left, Sum):
        return Sum(tuple(Quotient(term, node.right) for term in node.left.parts))
    return None


def extend_fraction(node, symbol, chance):
    factor = Sum((ONE, symbol))
    return Quotient(Product((factor, node.left)), Product((node.right, factor))) if isinstance(node, Quotient) else None


def add_and_subtract(node, symbol, chance):
    return Sum((symbol, node, Negative(symbol))) if isinstance(node, Name | Sum) else None


def turn_over(node, symbol, chance):
    return Product((node.left, Quotient(ONE, node.right))) if isinstance(node, Quotient) else None


def root_of_square(node, symbol, chance):
    return Call((Power(node, TWO),), "sqrt") if node == symbol else None


def part_roots(node, symbol, chance):
    if isinstance(node, Call) and node.function == "sqrt":
        return Quotient(Call((Product((tree.number(4), node.parts[0])),), "sqrt"), TWO)
    return None


REWRITINGS: list[Change] = [
    shuffle,
    multiply_out,
    extend_fraction,
    add_and_subtract,
    turn_over,
    root_of_square,
    part_roots,
]


def changed(formula: Node, changes: Sequence[Change], symbols: Sequence[Node], chance: random.Random) -> Node | None:
    """The formula after one of the changes, each of which is as likely as the others that apply somewhere."""
    for change in chance.sample(changes, len(changes)):
        places = list(_places(formula))
        for node, rebuild in chance.sample(places, len(places)):
            if (new := change(node, chance.choice(symbols), chance)) is not None:
                return rebuild(new)
    return None


def with_tiny_term(formula: Node, symbols: Sequence[Node], chance: random.Random) -> Node:
    """Wrong by about 10⁻¹⁵, which floating point does not see."""
    if chance.random() < 0.5:
        return Sum((formula, Product((TINY, chance.choice(symbols)))))
    return Product((Sum((ONE, TINY)), formula))


def right_in_part(formula: Node, symbols: Sequence[Node], chance: random.Random) -> Node:
    """Right only while one symbol is below a thousand, or a million, times another: |a| − a is added."""
    small, large = chance.sample(symbols, 2)
    gap = Sum((Product((tree.number(chance.choice([1, 10**3, 10**6])), large)), Negative(small)))
    return Sum((formula, Sum((Call((Power(gap, TWO),), "sqrt"), Negative(gap)))))


def as_typed(formula: Node) -> Node:
    """With the brackets that an author would write, and no others."""

    def plain(node: Node) -> Node:
        if isinstance(node, Group):
            return node.inner
        if isinstance(node, Sum | Product):
            inner = (each for part in node.parts for each in (part.parts if type(part) is type(node) else (part,)))
            return node.rebuilt(tuple(inner))
        return node

    return tree.transformed(formula, plain)


def _places(node: Node, rebuild: Callable[[Node], Node] = lambda new: new) -> Iterator[tuple[Node, Callable]]:
    yield node, rebuild
    parts = node.children
    for i, child in enumerate(parts):
        yield from _places(child, lambda new, i=i: rebuild(node.rebuilt([*parts[:i], new, *parts[i + 1 :]])))
