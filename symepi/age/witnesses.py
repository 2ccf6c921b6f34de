"""Tries a relation at concrete data: low polynomials for the functions, and small numbers."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, permutations

from symepi.age.evaluation import Evaluator
from symepi.age.question import Data, Question, Unsupported
from symepi.age.structure import Structure
from symepi.age.theory import R0, Theory
from symepi.algebra.interval import POSITIVE, Interval
from symepi.formula import tree
from symepi.formula.calculus import TIME
from symepi.formula.plain import from_plain
from symepi.formula.tree import Name, Node, Relation
from symepi.model.declaration import Definition
from symepi.numerics.trajectory import Estimate

MARGIN = 100  # how many times its estimated error a difference must be, to count
_DATA_SETS = 8
_POINTS = 8
_RATES = ("1 + x", "x/2 + 1/4", "1/(1 + x)", "x**2/4 + 1/2", "exp(-x)", "x*exp(-x)/2")
_SEEDS = ("exp(-x)", "exp(-x)/100")
_NUMBERS = tuple(map(Fraction, ("1", "1/2", "3", "1/4", "3/2", "1/10", "-1")))
_PLACES = tuple(map(Fraction, ("1/2", "1", "3/2", "11/4", "1/4", "5/4")))


class Trial:
    """One set of data, at two finenesses."""

    def __init__(self, structure: Structure, data: Data, lets: Sequence[Definition] = ()) -> None:
        self.data = data
        self.coarse, self.fine = (Evaluator(structure, data, fineness, lets) for fineness in (1, 2))

    def estimate(self, node: Node, point: Mapping[str, Fraction] | None = None, extended: bool = False) -> Estimate:
        bound = {name: float(value) for name, value in (point or {}).items()}
        self.coarse.extended = self.fine.extended = extended
        try:
            rough, value = self.coarse.number(node, bound), self.fine.number(node, bound)
        finally:
            self.coarse.extended = self.fine.extended = False
        return Estimate(value, abs(value - rough) + 1e-11 * abs(value))

    def outcome(self, relation: Relation, point: Mapping[str, Fraction], extended: bool = False) -> Outcome:
        left, right = (self.estimate(side, point, extended) for side in relation.children)
        return Outcome(left, right, relation.operator)


@dataclass(frozen=True)
class Outcome:
    left: Estimate
    right: Estimate
    operator: str

    @property
    def has_value(self) -> bool:
        return math.isfinite(self.left.error + self.right.error)

    @property
    def truth(self) -> bool | None:
        """`None` where the two sides are too close to tell."""
        gap = self.left.value - self.right.value
        doubt = MARGIN * (self.left.error + self.right.error) + 1e-4 * abs(self.left.value) + 1e-9
        if not self.has_value or abs(gap) <= doubt:
            return None
        return self.operator == "!=" or (">" if gap > 0 else "<") in self.operator


@dataclass(frozen=True)
class Sample:
    """Data and a point that satisfy the hypotheses. Unless `has_value`, a formula reached before time or age 0, and
    the outcome is the one with nobody infected before."""

    trial: Trial
    point: Mapping[str, Fraction]
    outcome: Outcome
    has_value: bool


def samples(structure: Structure, question: Question) -> Iterator[Sample]:
    variables = [name for name in structure.variables if name in question.free_names()]
    variables += [TIME] if TIME not in variables and _hides_time(structure, question) else []
    seen: list[Data] = []
    for data in (_data(structure, question, k) for k in range(_DATA_SETS)):
        if data in seen:
            continue
        seen.append(data)
        trial = Trial(structure, data, question.lets)
        points = (dict(zip(variables, places, strict=True)) for places in permutations(_PLACES, len(variables)))
        try:
            found = (sample_at(structure, question, trial, point) for point in islice(points, 200))
            yield from islice(filter(None, found), _POINTS)
        except Unsupported as error:
            if error.part != R0:  # with these functions R0 is infinite, but it need not be with the next
                raise


def sample_at(structure: Structure, question: Question, trial: Trial, point: Mapping[str, Fraction]) -> Sample | None:
    for condition in (*structure.declaration.assumptions, *question.hypotheses):
        if not trial.outcome(condition, point).truth:
            return None
    outcome = trial.outcome(question.relation, point)
    if outcome.has_value:
        return Sample(trial, point, outcome, True)
    return Sample(trial, point, trial.outcome(question.relation, point, extended=True), False)


def _hides_time(structure: Structure, question: Question) -> bool:
    defined = {definition.name for definition in structure.declaration.definitions}
    return any(name in defined or name.startswith("ode.") for name in question.free_names())


def _states_in(structure: Structure, question: Question) -> set[str]:
    """The compartments whose course the question needs. A defined name may hide any of them."""
    declaration = structure.declaration
    states = {structure.seed, *(compartment.name for compartment in declaration.compartments)}
    if any(definition.name in question.mentions() for definition in declaration.definitions):
        return states
    return states & {
        name.rpartition(".")[2] for name in question.mentions() if not name.startswith(("dfe.", "endemic."))
    }


def _data(structure: Structure, question: Question, k: int) -> Data:
    """The first set is the simplest. The ends of supports stay at 2 where they can, away from every point tried."""
    declaration, chance = structure.declaration, random.Random(k)
    ends = {name for each in structure.functions.values() for end in each.support or () for name in tree.names_in(end)}
    ranges = {parameter.name: parameter.range for parameter in declaration.parameters}
    ranges |= {name: POSITIVE for name in declaration.symbols if name in question.free_names()}
    mentioned, theory = _states_in(structure, question), Theory(structure)
    if mentioned or theory.start == theory.disease_free:
        ranges.setdefault(theory.start.name, POSITIVE)
    values: dict[str, Fraction] = {}
    for position, (name, allowed) in enumerate(ranges.items()):
        options = [Fraction(2 * (1 + len(ends & values.keys())))] if name in ends else list(_NUMBERS)
        options = [option for option in options if option in allowed] or [_inside(allowed)]
        values[name] = chance.choice(options) if k else options[position % min(3, len(options))]
    if mentioned & set(structure.others):
        values |= {f"initial.{name}": Fraction(1) for name in structure.others}
    formulas = {name: _RATES[(position + k) % len(_RATES)] for position, name in enumerate(structure.functions)}
    formulas[structure.seed] = _SEEDS[k % 2]
    if not mentioned:
        del formulas[structure.seed]
    functions = {
        name: tree.substituted(from_plain(text), {"x": Name(structure.age)}) for name, text in formulas.items()
    }
    return Data({**values, **question.given.values}, {**functions, **question.given.functions})


def _inside(allowed: Interval) -> Fraction:
    if allowed.low is None or allowed.high is None:
        return (allowed.low or 0) + Fraction(1) if allowed.high is None else allowed.high - 1
    return (allowed.low + allowed.high) / 2
