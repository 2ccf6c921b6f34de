"""Printed numbers as targets to hit by moving one parameter. These are searches: what they find is judged afresh."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from symepi.algebra.evaluation import value_at
from symepi.algebra.rational import Rational
from symepi.audit.entries import Entry, ShapeMismatch
from symepi.audit.findings import Finding
from symepi.audit.numbers.claims import NumericalClaim
from symepi.audit.numbers.evaluation import ALONG_TRAJECTORY, SPECIAL, Absent, Evaluation, for_each_choice
from symepi.audit.numbers.precision import Rounded, constant_value, template_of
from symepi.audit.numbers.setting import Missing, Settings
from symepi.errors import InputError, TooLarge
from symepi.formula import tree
from symepi.model.quantities import Quantity
from symepi.verify.refusal import Refusal

NO_NUMBER = (Absent, Missing, Refusal, InputError, ArithmeticError, TooLarge)


@dataclass(frozen=True)
class Gap:
    """The true value less the printed one, as a function of one parameter. It is `nan` where there is no value.

    It is `cheap` if it is a formula, and else solves the model anew for each value.
    """

    at: Callable[[float], float]
    cheap: bool


@dataclass(frozen=True)
class Target:
    """One entry of a claim, with the finding on it."""

    numerical: NumericalClaim
    pair: Entry
    finding: Finding

    @cached_property
    def _printed(self) -> tree.Node:
        return self.numerical.scope.resolved(self.pair.printed)

    @cached_property
    def lone(self) -> Rounded | None:
        numbers = template_of(self._printed, lambda name: True).numbers
        return numbers[0] if numbers and tree.size(self._printed) == 1 else None

    @cached_property
    def value(self) -> float:
        """Of what is printed, if it has no symbols."""
        return float(constant_value(self._printed))

    @cached_property
    def digits(self) -> int:
        """How many digits an explanation has to get right: those of the longest number, or all those of a fraction."""
        numbers = [
            Rounded("", part) for part in tree.walk(self._printed) if isinstance(part, tree.Number) and part.text
        ]
        fraction = not tree.names_in(self._printed) and not template_of(self._printed, lambda name: True).numbers
        digits = [number.digits for number in numbers if number.number.value]
        return sum(digits) if fraction else max(digits, default=0)

    @cached_property
    def effort(self) -> int:
        """0 for a formula in the parameters, 1 if equilibria must be found, 2 if the equations must be integrated."""
        names = tree.names_in(self.numerical.scope.resolved(self.pair.of))
        kinds = [quantity.kind for name in names if (quantity := Quantity.of(name))]
        if any(kind in ALONG_TRAJECTORY for kind in kinds):
            return 2
        return int(any("endemic" in kind or kind in SPECIAL for kind in kinds))

    def holds(self, settings: Settings) -> bool:
        try:
            return any(
                for_each_choice(settings, self.numerical.scope, lambda e: self.numerical.match(e, self.pair).answer)
            )
        except NO_NUMBER:
            return False

    def gap(self, settings: Settings, scenarios: Sequence[str], parameter: str) -> Gap:
        """The parameter moves in these scenarios."""

        def differences(changed: Settings, free: str | None = None) -> list[tuple[Rational, Evaluation]]:
            def difference(evaluation: Evaluation) -> tuple[Rational, Evaluation]:
                match = self.numerical.match(evaluation, self.pair)
                numbers = {each.symbol: each.number.value for each in match.template.numbers}
                probe = {name: value for name, value in match.probe.items() if name != free}
                return match.difference.subs(numbers | probe), evaluation

            return list(for_each_choice(changed, self.numerical.scope, difference))

        def solved(value: Fraction) -> list[tuple[Rational, Evaluation]]:
            return differences(settings.changed(scenarios, parameter, value))

        try:
            formulas = differences(settings.changed(scenarios, parameter, None), parameter)
        except NO_NUMBER:
            formulas = []

        @cache
        def at(number: float) -> float:
            value = Fraction(f"{number:.15g}")
            try:
                found = formulas or solved(value)
                return min((float(value_at(f, {**e.point, parameter: value})) for f, e in found), key=abs)
            except NO_NUMBER:
                return math.nan

        return Gap(at, bool(formulas))


def targets_of(numerical: NumericalClaim, finding: Finding) -> list[Target]:
    try:
        pairs = numerical.pairs
    except ShapeMismatch:
        return []
    parts = finding.parts if len(finding.parts) == len(pairs) else [finding] * len(pairs)
    return [Target(numerical, pair, part) for pair, part in zip(pairs, parts, strict=True)]


def truth_in(numerical: NumericalClaim, settings: Settings) -> bool | None:
    """Of the whole claim, with other values."""
    try:
        outcome = numerical.finding(settings, explained=False).verdict.verdict
    except (*NO_NUMBER, ShapeMismatch):
        return None
    return None if outcome == "undecided" else outcome == "holds"
