"""The one changed value that makes a scenario's printed numbers reproduce.

Any one number can be hit by moving almost any parameter. So a value counts as an explanation only if it is short and
gets several more digits right than it has itself.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from symepi.algebra.interval import Interval
from symepi.audit.findings import Finding
from symepi.audit.numbers.claims import NumericalClaim
from symepi.audit.numbers.precision import shortened, significant_digits
from symepi.audit.numbers.setting import Settings
from symepi.audit.numbers.targets import INTEGRATING, SOLVING, Gap, Target, effort_for, targets_of, truth_in
from symepi.numerics.span import admissible_span, crossings, spread

_MARGIN = 3  # digits
_LONGEST = 7  # digits of a value
_ANCHORS = 3
_MOST_CHANGES = 2

Judged = tuple[NumericalClaim, Finding]


@dataclass(frozen=True)
class Change:
    """With `parameter` at `value`, the claims in `mended` hold and the printed numbers in `broken` no longer do."""

    scenario: str
    parameter: str
    stated: Fraction
    value: Fraction
    mended: tuple[NumericalClaim, ...]
    broken: tuple[NumericalClaim, ...]

    @property
    def length(self) -> int:
        return _length(self.value, self.stated)


class ChangeSearch:
    """Over the judged claims of one scenario."""

    def __init__(self, settings: Settings, scenario: str, judged: Sequence[Judged]) -> None:
        self.settings, self.scenario, self.home = settings, scenario, settings[scenario]
        self._right = [each for each, finding in judged if finding.verdict.verdict == "holds" and each.pairs]
        self._wrong = {
            each: [target for target in targets_of(each, finding) if target.finding.verdict.verdict == "fails"]
            for each, finding in judged
            if finding.verdict.verdict == "fails" and not finding.caused_by
        }

    def explanations(self, known: Sequence[Change]) -> Iterator[list[Change]]:
        """Each is a change with those that do just as well. Changes `known` from other scenarios are tried first."""
        for _ in range(_MOST_CHANGES):
            earlier = (self._tried(change.parameter, change.value, SOLVING) for change in known)
            best = [change for change in earlier if change and self._digits(change) and not change.broken][:1]
            fully = [self._tried(change.parameter, change.value, INTEGRATING) for change in best or self._searched()]
            if not (best := self._foremost(list(filter(None, fully)))):
                return
            yield best
            self._wrong = {each: targets for each, targets in self._wrong.items() if each not in best[0].mended}

    def _digits(self, change: Change) -> list[int]:
        """Of each different number that it gets right."""
        return [*{t.pair.printed: t.digits for each in change.mended for t in self._wrong[each] if t.digits}.values()]

    def _searched(self) -> list[Change]:
        targets = [target for own in self._wrong.values() for target in own if target.digits]
        if (longest := sum(target.digits for target in targets) - _MARGIN) < 1:
            return []
        changes: dict[tuple[str, Fraction], Change | None] = {}
        anchors = sorted(targets, key=lambda target: (target.effort, -target.digits))
        for anchor in [anchors[0], *(target for target in anchors[1:] if target.effort < INTEGRATING)][:_ANCHORS]:
            for candidate in self._candidates(anchor, longest):
                changes[candidate] = changes.get(candidate) or self._tried(*candidate, max(anchor.effort, SOLVING))
            best = self._best([change for change in changes.values() if change and change.mended])
            if best and all(t.numerical in best[0].mended or t.effort == INTEGRATING for t in targets):
                break
        return best

    def _best(self, changes: Sequence[Change]) -> list[Change]:
        def gain(change: Change) -> int:
            # Numbers that another parameter explains too may be one number in several forms.
            shared = any(other.parameter != change.parameter and other.mended == change.mended for other in changes)
            digits = self._digits(change) or [0]
            return (max(digits) + (len(digits) > 1) if shared else sum(digits)) - change.length - bool(change.broken)

        return self._foremost([change for change in changes if gain(change) >= _MARGIN])

    def _foremost(self, changes: Sequence[Change]) -> list[Change]:
        """The best first, then any that does the same with another parameter and at most one more digit."""
        ranked = sorted(changes, key=lambda change: (-sum(self._digits(change)), len(change.broken), change.length))
        alike = (c for c in ranked if (c.mended, c.broken) == (ranked[0].mended, ranked[0].broken))
        return [change for change in alike if change.length <= ranked[0].length + 1]

    def _candidates(self, anchor: Target, longest: int) -> Iterator[tuple[str, Fraction]]:
        """For each parameter, the shortest values at which the anchor holds."""
        for parameter, stated in self.home.given.items():
            if parameter not in self.home.system.parameters:
                continue
            gap = anchor.gap(self.settings, [self.scenario], [parameter])
            span = admissible_span(self.home.system, self.home.values, parameter)
            for root in dict.fromkeys(_roots(gap, span, stated, far=anchor.effort < INTEGRATING)):
                short = (value for value in _short_forms(root) if value in span and _length(value, stated) <= longest)
                close = (value for value in short if _may_hold(anchor, gap, root, float(value)))
                if (value := next((v for v in close if anchor.holds(self._with(parameter, v))), None)) is not None:
                    yield parameter, value

    def _with(self, parameter: str, value: Fraction) -> Settings:
        return self.settings.changed([self.scenario], {parameter: value})

    def _tried(self, parameter: str, value: Fraction, effort: int) -> Change | None:
        """On the claims that take no more than this effort."""
        if self.home.values.get(parameter, value) == value:
            return None
        other = self._with(parameter, value)
        mended = tuple(each for each in self._wrong if effort_for(each.scope.names) <= effort and truth_in(each, other))
        if not mended:
            return None
        broken = tuple(
            each for each in self._right if effort_for(each.scope.names) <= effort and truth_in(each, other) is False
        )
        return Change(self.scenario, parameter, self.home.values[parameter], value, mended, broken)


def _length(value: Fraction, stated: Fraction) -> int:
    """The digits that a value spends: one for a point misplaced, or for a fraction that is stated rounded."""
    powers = (stated * Fraction(10) ** k for k in range(-12, 13))
    unrounded = value.numerator == 1 and shortened(value, significant_digits(stated)) == stated
    return 1 if unrounded or value in powers else significant_digits(value)


def _roots(gap: Gap, span: Interval, stated: Fraction, far: bool) -> Iterator[float]:
    """Where each value costs a solution of the model, only the first root on each side on which the gap narrows.

    Of several equilibria, the first and the last are followed.
    """
    if gap.cheap:
        points = spread(span, stated, decades=8, density=4)
        yield from crossings(gap.at, points, 1e-12) if len(set(map(gap.at, points))) > 1 else ()
        return
    start, points = float(stated), spread(span, stated, *((3, 2) if far else (1, 1)))
    for function in gap.branch(-1), gap.branch(0):
        if math.isnan(function(start)) or not function(start):
            yield from crossings(function, points, 1e-7)
            continue
        for side in [p for p in points if p > start * 1.001], [p for p in reversed(points) if p < start * 0.999]:
            if side and not function(side[0]) / function(start) >= 1 - 1e-6:
                yield from islice(crossings(function, [start, *side], 1e-7), 1)


def _may_hold(anchor: Target, gap: Gap, root: float, value: float) -> bool:
    """By the slope at the root, which spares a solution of the model for most short forms."""
    if anchor.lone is None or not root:
        return True
    slope = gap.at(root * (1 + 1e-4)) / (root * 1e-4)
    return not abs(slope * (value - root)) > 3 * 10.0**anchor.lone.place


def _short_forms(root: float) -> list[Fraction]:
    """Roundings of the root, and of its reciprocal, since a rate is often one over a number of days."""
    forms = [shortened(root, digits) for digits in range(1, _LONGEST + 1)]
    reciprocals = [1 / shortened(1 / root, digits) for digits in (1, 2, 3)] if 0 < root < 1 else []
    return sorted(dict.fromkeys([*forms, *reciprocals]), key=significant_digits)
