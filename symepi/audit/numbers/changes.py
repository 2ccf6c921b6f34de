"""The one changed value that makes a scenario's printed numbers reproduce.

Any one number can be hit by moving almost any parameter. So a value counts as an explanation only if it is short and
gets several more digits right than it has itself.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from symepi.audit.findings import Finding
from symepi.audit.numbers.claims import NumericalClaim
from symepi.audit.numbers.precision import shortened, significant_digits
from symepi.audit.numbers.setting import Settings
from symepi.audit.numbers.targets import INTEGRATING, SOLVING, Target, effort_for, targets_of, truth_in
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
        """The digits that the value spends: one for a point misplaced, or for a fraction that is stated rounded."""
        powers = (self.stated * Fraction(10) ** k for k in range(-12, 13))
        unrounded = self.value.numerator == 1 and shortened(self.value, significant_digits(self.stated)) == self.stated
        return 1 if unrounded or self.value in powers else significant_digits(self.value)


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
        if sum(target.digits for target in targets) <= _MARGIN:
            return []
        changes: dict[tuple[str, Fraction], Change | None] = {}
        anchors = sorted(targets, key=lambda target: (target.effort, -target.digits))
        for anchor in [anchors[0], *(target for target in anchors[1:] if target.effort < INTEGRATING)][:_ANCHORS]:
            for candidate in self._candidates(anchor):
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
        ranks = [(sum(self._digits(change)), -len(change.broken), -change.length) for change in changes]
        return [change for change, rank in zip(changes, ranks, strict=True) if rank == max(ranks)]

    def _candidates(self, anchor: Target) -> Iterator[tuple[str, Fraction]]:
        """For each parameter, the shortest values at which the anchor holds."""
        for parameter, stated in self.home.given.items():
            if parameter not in self.home.system.parameters:
                continue
            gap = anchor.gap(self.settings, [self.scenario], [parameter])
            span = admissible_span(self.home.system, self.home.values, parameter)
            points = spread(span, stated, *((8, 4) if gap.cheap else (3, 2) if anchor.effort < INTEGRATING else (1, 1)))
            if len({gap.at(point) for point in points}) > 1:
                for root in crossings(gap.at, points, 1e-12 if gap.cheap else 1e-7):
                    close = (value for value in _short_forms(root) if value in span)
                    fitting = (value for value in close if anchor.holds(self._with(parameter, value)))
                    if (value := next(fitting, None)) is not None:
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


def _short_forms(root: float) -> list[Fraction]:
    """Roundings of the root, and of its reciprocal, since a rate is often one over a number of days."""
    forms = [shortened(root, digits) for digits in range(1, _LONGEST + 1)]
    reciprocals = [1 / shortened(1 / root, digits) for digits in (1, 2, 3)] if 0 < root < 1 else []
    return sorted(dict.fromkeys([*forms, *reciprocals]), key=significant_digits)
