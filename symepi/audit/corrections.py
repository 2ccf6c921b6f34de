"""The correction of a wrong scalar formula. Each is proved right before it is shown."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice

import numpy as np

from symepi.algebra.conversion import to_tree
from symepi.algebra.evaluation import sign_of
from symepi.algebra.rational import Rational
from symepi.audit.derived import derived, unabbreviated
from symepi.audit.findings import Correction
from symepi.audit.inquiry import NO_VALUE, Inquiry
from symepi.audit.points import Point, scattered
from symepi.audit.repair.edits import ZERO, correction, edited, unmarked
from symepi.audit.repair.holes import Sample
from symepi.audit.repair.ranking import Problem, repairs
from symepi.audit.repair.replacement import LAST_RESORT
from symepi.audit.repair.search import Repair, cost
from symepi.formula import tree
from symepi.formula.tree import Group, Name, Node
from symepi.model.quantities import Quantity

_SAMPLES = 3
_MOST_PROOFS = 8
_MOST_VIEWS = 7
_SHORT_PART = 12  # symbols


class Corrector:
    """Mends what is `printed` for the scalar quantity `of`. Both are in the paper's symbols."""

    def __init__(self, inquiry: Inquiry, of: Node, printed: Node, witness: Mapping[str, Fraction] | None) -> None:
        self.inquiry, self.scope, self.of, self.printed, self.witness = inquiry, inquiry.scope, of, printed, witness

    def correction(self) -> Correction | None:
        """By a few edits if they reach it, else the derived formula."""
        if found := self.by_edits():
            return found
        whole = self._derived
        return Correction(whole, self.printed) if whole and self._holds(whole) else None

    def by_edits(self) -> Correction | None:
        with self.inquiry.at_leisure():
            if self._nothing_to_keep():
                return None
            for problem, repair in islice(self._plausible(), _MOST_PROOFS):
                if cost(repair) >= LAST_RESORT and _is_rewriting(repair, self._derived):
                    break
                found = correction(problem.printed, repair)
                if self._holds(unmarked(found.formula)):
                    return found
        return None

    def _nothing_to_keep(self) -> bool:
        """A number printed for a long formula, or a single term for 0, is replaced whole."""
        if not tree.names_in(self.printed):
            return self._derived is not None and len(tree.names_in(self._derived)) > 1
        return not any(isinstance(part, tree.Sum) for part in tree.walk(self.printed)) and self._derived == ZERO

    @cached_property
    def _derived(self) -> Node | None:
        """The true value, in names that can be pasted back."""
        keeping = set(self._printed_names) - set(tree.names_in(self.of))
        with self.inquiry.at_leisure():
            form = derived(self.inquiry, self.of, keeping)
            return form and self._restyled(unabbreviated(self.inquiry.derivation, form, keeping))
        return None

    def _holds(self, formula: Node) -> bool:
        """To bring in the very quantity that is asked for is no correction."""
        subject = self.scope.resolved(self.of)
        before, after = (subject in tree.walk(self.scope.resolved(each)) for each in (self.printed, formula))
        if after and not before and isinstance(subject, Name) and Quantity.of(subject.name):
            return False
        return self.inquiry.is_defined(formula) and self.inquiry.equal(self.of, formula).verdict == "holds"

    def _plausible(self) -> Iterator[tuple[Problem, Repair]]:
        """The repairs that are right to many digits at the samples and the witness, so that few proofs are tried."""
        problems, checks = [], {}
        for target, points in self._targets():
            for view in self._views:
                for start in range(len(points) if _has_maximum(view) else 1):
                    problems.append(self._problem(view, target, points[start:] + points[:start]))
                    checks[id(problems[-1])] = target, points
        for problem, repair in repairs(problems):
            target, points = checks[id(problem)]
            formula = unmarked(edited(problem.printed, repair))
            if self.inquiry.is_defined(formula) and not any(_differ(formula, target, point) for point in points[:1]):
                yield problem, repair

    def _problem(self, view: Node, target: Node, points: Sequence[Point]) -> Problem:
        samples = [Sample(point.approximately(target), point.approximately) for point in points]
        closed = not self._mentions_state(view)
        known = self.inquiry.is_defined

        def value_of(node: Node) -> Rational:
            if not known(node):
                raise ArithmeticError("an undefined symbol has no value")
            return self.inquiry.exact(node, closed)

        return Problem(view, samples, self._parts(target, samples), lambda: value_of(target), value_of)

    def _mentions_state(self, node: Node) -> bool:
        """Whether the formula is written in terms of the endemic state, and the quantity is more than that state."""
        names = tree.names_in(self.scope.resolved(node))
        subject = self.scope.resolved(self.of)
        component = isinstance(subject, Name) and subject.name.startswith("endemic.")
        return not component and any(name.startswith("endemic.") for name in names)

    @cached_property
    def _views(self) -> list[Node]:
        """The printed formula, and the same with one of its lets opened, since the error may be in a definition."""
        views = [self.printed]
        for name in tree.names_in(self.printed):
            let = self.scope.lets.get(name)
            if let and not let.arguments and (let.formula.children or not self.inquiry.is_defined(let.formula)):
                alone = self.printed == Name(name) or not isinstance(let.formula, tree.Sum)
                views.append(tree.substituted(self.printed, {name: let.formula if alone else Group(let.formula)}))
        return views[:_MOST_VIEWS]

    def _targets(self) -> Iterator[tuple[Node, list[Point]]]:
        """What the formula may be meant to equal: a polynomial up to a factor, and any one of several equilibria."""
        for target in self._multiples():
            points = self._points(target, root=-1)
            yield target, points
            if any(len(point.snapshot.endemic or ()) > 1 for point in points if "snapshot" in vars(point)):
                yield target, self._points(target, root=0)

    def _multiples(self) -> list[Node]:
        subject = self.scope.resolved(self.of)
        if not (isinstance(subject, Name) and subject.name.startswith("endemic.polynomial.")):
            return [self.of]
        variable = subject.name.rpartition(".")[2]
        try:
            true, printed = (self.inquiry.exact(node).coefficients(variable) for node in (self.of, self.printed))
        except (*NO_VALUE, ValueError):
            return [self.of]
        ratios = dict.fromkeys(mine / right for mine, right in zip(printed, true, strict=False) if mine and right)
        whole = self.inquiry.exact(self.of)
        return [to_tree(whole * ratio) for ratio in sorted(ratios, key=lambda ratio: ratio.size)[:3]] or [self.of]

    def _points(self, target: Node, root: int) -> list[Point]:
        """A few at which the true value exists, the first of them one at which the printed formula differs from it."""
        wide = scattered(self.inquiry)
        near = scattered(self.inquiry, self.witness) if self.witness else ()
        wrong: list[Point] = []
        right: list[Point] = []
        for values in chain(islice(wide, _SAMPLES + 1), near, wide):
            point = Point(self.inquiry, values, root)
            if math.isfinite(point.approximately(target)):
                differs = not self.inquiry.is_defined(self.printed) or _differ(self.printed, target, point)
                (wrong if differs else right).append(point)
            if wrong and len(wrong + right) >= _SAMPLES:
                break
        return [*wrong, *right[:_SAMPLES]]

    def _parts(self, target: Node, samples: Sequence[Sample]) -> list[Node]:
        """The symbols of the model and the paper, then the factors and terms of the true value and of the model."""
        system, subject = self.inquiry.system, self.scope.resolved(self.of)
        lets = [Name(name) for name, let in self.scope.lets.items() if not let.arguments]
        named = [
            *lets,
            *map(Name, system.definitions),
            *([Name("R0")] if self.scope.equilibrium == "endemic" or "R0" in self.scope.names else []),
        ]
        wholes = [samples[0].true, self._printed_at(samples[0])] if samples else []
        named = [
            name
            for name in named
            if samples
            and self.inquiry.is_defined(name)
            and subject not in tree.walk(self.scope.resolved(name))
            and not any(math.isclose(abs(samples[0].leaf(name)), abs(whole)) for whole in wholes)
        ]
        free = map(Name, (*system.parameters, *self.scope.free, *filter(None, [self.scope.variable])))
        states = [state for state in self._states() if self.scope.resolved(state) != subject]
        return [*free, *states, *named, *self._pieces(target)]

    def _printed_at(self, sample: Sample) -> float:
        with np.errstate(all="ignore"):
            return float(sample.value(self.printed))

    def _states(self) -> list[Node]:
        """The compartments, written as the claim writes them, unless it is a formula in the parameters alone."""
        compartments, subject = self.inquiry.system.compartments, self.scope.resolved(self.of)
        used = {name.rpartition(".")[2] for name in self._printed_names}.intersection(compartments)
        component = isinstance(subject, Name) and subject.name.rpartition(".")[2] in compartments
        try:
            depends = any(name.rpartition(".")[2] in compartments for name in self.inquiry.exact(self.of).names)
        except NO_VALUE:
            depends = False
        if not used and (not depends or (component and self.scope.equilibrium)):
            return []
        free = (
            [Name(f"dfe.{name}") for name in compartments] if used and (self.scope.equilibrium or not depends) else []
        )
        return [*(self._restyled(Name(name)) for name in compartments), *free]

    @cached_property
    def _printed_names(self) -> tuple[str, ...]:
        """Those of the whole tuple or matrix."""
        return tree.names_in(self.inquiry.claim.printed or self.printed)

    def _restyled(self, node: Node) -> Node:
        """With compartments bare if the printed formula has them only so, and else marked as the equilibrium's."""
        equilibrium, compartments = self.scope.equilibrium, self.inquiry.system.compartments
        if not equilibrium:
            return node
        names = self._printed_names
        marked = {name: f"{equilibrium}.{name}" for name in compartments if name not in dict(self.scope.at)}
        if any(name in compartments for name in names) and not any(name in marked.values() for name in names):
            return tree.substituted(node, {mark: Name(name) for name, mark in marked.items()})
        return tree.substituted(node, {name: Name(mark) for name, mark in marked.items()})

    def _pieces(self, target: Node) -> list[Node]:
        declaration, true = self.inquiry.system.declaration, self.inquiry.exact(target)
        formulas = [flow.rate for flow in declaration.flows] + [each.formula for each in declaration.equations]
        sums = [part for formula in formulas for part in tree.walk(formula) if isinstance(part, tree.Sum)]
        pieces: list[Node] = [Group(part) for part in sums if not {*tree.names_in(part)} & {*self.inquiry.system.odes}]
        if true.size <= 2_000:
            for part in tree.walk(to_tree(true)):
                if isinstance(part, tree.Sum):
                    terms = [term.inner if isinstance(term, tree.Negative) else term for term in part.parts]
                    pieces += [Group(part), *(terms if len(terms) <= _SHORT_PART else ())]
                elif isinstance(part, tree.Call) and part.function != "sqrt":
                    pieces.append(part)
        return [self._restyled(piece) for piece in pieces if 1 < tree.size(piece) <= _SHORT_PART]


def _differ(formula: Node, target: Node, point: Point) -> bool:
    try:
        return bool(sign_of(point.value(tree.Sum((formula, tree.Negative(target))))))
    except NO_VALUE:
        return True


def _has_maximum(node: Node) -> bool:
    return any(isinstance(part, tree.Call) and part.function == "max" for part in tree.walk(node))


def _is_rewriting(repair: Repair, whole: Node | None) -> bool:
    """Whether a last resort would replace the whole formula, or bring in more than the derived one has."""
    if whole is None or len(repair) > 1:
        return False
    return repair[0].paths == ((),) or tree.size(repair[0].new) >= tree.size(whole)
