"""The true value of a claim's quantity, as a formula that a person can read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from symepi.algebra.conversion import to_tree
from symepi.audit.inquiry import NO_VALUE, Inquiry
from symepi.derive.derivation import Derivation
from symepi.derive.results import DiseaseFree, Endemic, ReproductionNumber
from symepi.formula import tree
from symepi.formula.tree import Name, Node

_SHORT = 40  # symbols
_MOST_TERMS = 2_000


def derived(inquiry: Inquiry, of: Node) -> Node | None:
    """It may use the derivation's abbreviations. In a long one, compartments stand for their endemic values."""
    forms = []
    for form in _forms(inquiry, of):
        if tree.size(form) <= _SHORT:
            return form
        forms.append(form)
    return min(forms, key=tree.size, default=None)


def unabbreviated(derivation: Derivation, node: Node) -> Node:
    """The same formula with each abbreviation's own in its place. R0 stays, since a claim may use it."""
    table: dict[str, Node] = {}
    for abbreviation in derivation.abbreviations.used_in([node]):
        if abbreviation.name != "R0":
            table[abbreviation.name] = tree.substituted(abbreviation.formula.tree, table)
    return tree.transformed(tree.substituted(node, table), _flattened)


def as_derived(derivation: Derivation, name: str) -> Node | None:
    """The form in which the derivation has R0, one of its parts, or a component of an equilibrium."""
    kind, _, part = name.partition(".")
    if kind == "R0" and isinstance(r0 := derivation.r0, ReproductionNumber):
        formula = r0.parts.get(part) if part else r0.formula
    elif kind == "dfe" and isinstance(derivation.dfe, DiseaseFree):
        formula = derivation.dfe.state.get(part)
    elif kind == "endemic" and isinstance(endemic := derivation.endemic, Endemic) and len(endemic.branches) == 1:
        formula = endemic.branches[0].state.get(part) if endemic.branches[0].root else None
    else:
        formula = None
    return formula and formula.tree


def _forms(inquiry: Inquiry, of: Node) -> Iterator[Node]:
    derivation, subject = inquiry.derivation, inquiry.scope.resolved(of)
    if isinstance(subject, Name) and not inquiry.scope.at:
        with suppress(*NO_VALUE):
            if form := as_derived(derivation, subject.name):
                yield unabbreviated(derivation, form)
                yield form
    for closed in (True, False) if inquiry.scope.equilibrium == "endemic" else (False,):
        with suppress(*NO_VALUE):
            value = inquiry.exact(of, closed)
            if value.size <= _MOST_TERMS and (form := to_tree(value)) != subject:
                states = {f"endemic.{name}": Name(name) for name in inquiry.system.compartments}
                yield tree.substituted(form, states)


def _flattened(node: Node) -> Node:
    if not isinstance(node, tree.Sum | tree.Product):
        return node
    return node.rebuilt(
        [inner for part in node.parts for inner in (part.children if type(part) is type(node) else [part])]
    )
