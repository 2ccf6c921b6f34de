"""The exact value of a formula in a model's quantities, as the checker defines them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from weakref import WeakKeyDictionary

from symepi.algebra.rational import Rational
from symepi.derive.derivation import Derivation
from symepi.derive.results import Unavailable
from symepi.errors import TooLarge
from symepi.formula import tree
from symepi.formula.tree import Node
from symepi.model.statements import Invariance, Proposition
from symepi.prove.advisor import Search
from symepi.verify.argument import Argument
from symepi.verify.dynamics import Dynamics, starred
from symepi.verify.quantities import POLYNOMIAL, Quantities, mentions_endemic
from symepi.verify.relations import endemic_polynomial
from symepi.verify.setting import Setting

_dynamics: WeakKeyDictionary[Derivation, Dynamics] = WeakKeyDictionary()


def dynamics_of(derivation: Derivation) -> Dynamics:
    """The checker's view of a model. Of all that was derived it takes the disease-free state alone, and checks it."""
    if derivation not in _dynamics:
        try:
            dfe = derivation.dfe
            state = None if isinstance(dfe, Unavailable) else {name: part.value for name, part in dfe.state.items()}
        except TooLarge:
            state = None
        _dynamics[derivation] = Dynamics(derivation.system, state)
    return _dynamics[derivation]


def written_out(
    derivation: Derivation,
    node: Node,
    *,
    at: Sequence[tuple[str, Node]] = (),
    values: Iterable[tuple[str, Fraction]] = (),
    variable: str | None = None,
    closed: bool = False,
    free: Iterable[str] = (),
) -> Rational:
    """The endemic state stays in symbols such as `endemic.S`; with `closed`, only where it has no closed form.

    Raises Refusal if the model has no such quantity, and ZeroDivisionError if a divisor is 0.
    """
    general = dynamics_of(derivation)
    polynomials = [name for name in tree.names_in(node) if name.startswith(POLYNOMIAL)]
    value = Quantities(general, variable, [*free, *polynomials]).formula(node, at)
    value = value.subs({name: _polynomial(general, name.removeprefix(POLYNOMIAL)) for name in polynomials})
    if closed and mentions_endemic(value) and not isinstance(endemic := derivation.endemic, Unavailable):
        branch = endemic.main
        if branch and branch.root and len(endemic.branches) == 1:
            value = value.subs(
                {starred(n): part.value for n, part in branch.state.items() if starred(n) in value.names}
            )
    return value.subs(dict(values))


def _polynomial(dynamics: Dynamics, name: str) -> Rational:
    argument = Argument(dynamics, Search())
    return endemic_polynomial(argument, Setting(argument, Proposition(Invariance())).admissible, name)
