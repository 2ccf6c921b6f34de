"""Questions about one claim, put to the prover."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import copy_context
from fractions import Fraction

from symepi.algebra.limits import limited
from symepi.algebra.rational import Rational
from symepi.algebra.square_roots import without_squared_roots
from symepi.audit.scope import Scope
from symepi.derive.derivation import Derivation
from symepi.errors import InputError, LimitReached
from symepi.formula import tree
from symepi.formula.tree import Node, Relation
from symepi.model.declaration import Claim
from symepi.model.statements import Proposition, Statement
from symepi.prove.decide import decide
from symepi.prove.meaning import written_out
from symepi.verify.refusal import Refusal
from symepi.verify.verdict import Verdict

NO_VALUE = (ArithmeticError, Refusal, InputError, LimitReached)
"""What is raised for a formula that has no value, or none that can be written out."""

_LEAST_SECONDS = 5.0


class Inquiry:
    """Every verdict comes from `decide`. Exact values serve only to explain one, and to propose corrections."""

    def __init__(
        self, derivation: Derivation, claim: Claim, budget: float, values: Mapping[str, Fraction] | None = None
    ) -> None:
        """`values` are those that the claim's scenario fixes."""
        self.values = dict(values or {})
        self.derivation, self.system, self.claim, self.budget = derivation, derivation.system, claim, budget
        self.scope = Scope(self.system, claim)
        self._limits = copy_context()  # a verdict gets its whole budget, even when an explanation asks for it
        self._exact: dict[tuple[Node, bool], Rational] = {}

    def decide(
        self,
        statement: Statement,
        hypotheses: tuple[Relation, ...] | None = None,
        some: bool | None = None,
        share: float = 1.0,
    ) -> Verdict:
        """On a resolved statement, within a `share` of the budget. What is not given is as in the claim."""
        scope = self.scope
        proposition = Proposition(
            statement,
            scope.hypotheses if hypotheses is None else hypotheses,
            self.claim.some if some is None else some,
            at=scope.at,
            values=tuple(self.values.items()),
            variable=scope.variable,
            free=scope.free,
        )
        return self._limits.copy().run(decide, self.derivation, proposition, self.budget * share)

    def equal(self, of: Node, printed: Node) -> Verdict:
        """On two scalar formulas in the paper's symbols."""
        return self.decide(Relation(self.scope.resolved(of), self.scope.resolved(printed), "="))

    def exact(self, node: Node, closed: bool = False) -> Rational:
        """The value of a formula in the paper's symbols. If `closed`, the endemic state is written out too."""
        if (node, closed) not in self._exact:
            scope = self.scope
            value = written_out(
                self.derivation,
                scope.resolved(node),
                at=scope.at,
                values=tuple(self.values.items()),
                variable=scope.variable,
                closed=closed,
                free=scope.free,
            )
            self._exact[node, closed] = without_squared_roots(value)
        return self._exact[node, closed]

    def is_defined(self, node: Node) -> bool:
        return not any(map(self.scope.is_undefined, tree.walk(self.scope.written_out(node))))

    @contextmanager
    def at_leisure(self) -> Iterator[None]:
        """For an explanation, which is left out if it cannot be had in good time. No verdict depends on it."""
        with suppress(*NO_VALUE), limited(max(self.budget, _LEAST_SECONDS)):
            yield
