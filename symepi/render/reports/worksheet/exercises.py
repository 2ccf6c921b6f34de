"""The exercises. Each is set only if the model has an answer to it that a student can reach."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from symepi.algebra.evaluation import Value
from symepi.derive.derivation import Place
from symepi.derive.results import Table, Unavailable
from symepi.formula import tree
from symepi.formula.tree import Name, Node
from symepi.numerics.scenario import Equilibrium
from symepi.render.document import Block, Comparison, Text, joined
from symepi.render.reports import declared, illustrations
from symepi.render.reports.analysis.equilibria import disease_free_point, has_none
from symepi.render.reports.analysis.model import equations
from symepi.render.reports.analysis.narration import LONGEST_PRINTED, R0, Narration, matrix_of
from symepi.render.reports.analysis.reproduction import written_out
from symepi.render.reports.analysis.teaching import numeric_array
from symepi.render.reports.examples import Example
from symepi.render.reports.numerals import about, complex_number, polynomial_in, rounded
from symepi.render.reports.prose import displayed, equal, paragraph_of
from symepi.render.reports.worksheet.planting import planted, unmarked

_LARGEST_BY_HAND = 4


@dataclass(frozen=True)
class Exercise:
    """`topic` selects the title."""

    topic: str
    question: list[Block]
    answer: list[Block]


class Setter:
    """Sets the exercises for one student. `story` is that of the answer key."""

    def __init__(self, story: Narration, example: Example, seed: int) -> None:
        self.story, self.example, self.chance = story, example, random.Random(seed)
        self.say, self.derivation, self.snapshot = story.say, story.derivation, example.snapshot

    def exercises(self) -> list[Exercise]:
        return [
            *self._equations(),
            *self._disease_free(),
            *self._reproduction(),
            *self._stability("dfe", self.snapshot.dfe),
            *self._endemic(),
            *self._final_size(),
            *self._control(),
            *self._planted_error(),
        ]

    def _asked(self, topic: str, answer: Iterable[Block], **details: object) -> Exercise:
        return Exercise(topic, [self.say.paragraph(f"ask-{topic}", **details)], list(answer))

    def _equations(self) -> Iterator[Exercise]:
        answer = [self.say.paragraph("answer-equations"), *displayed(*equations(self.story))]
        yield self._asked("equations", [*answer, *declared.definitions(self.say, self.story.results.declaration)])

    def _disease_free(self) -> Iterator[Exercise]:
        dfe, point = self.derivation.dfe, self.snapshot.dfe
        if not isinstance(dfe, Unavailable) and point and any(point.state.values()):
            absent = equal(*map(Name, self.story.system.infected), tree.number(0))
            answer = [self.say.paragraph("answer-dfe", absent=absent), *self.story.show(disease_free_point(dfe.state))]
            present = {name: value for name, value in point.state.items() if value != 0}
            answer.append(self.say.paragraph("answer-values", values=_state("dfe", present)))
            chosen = [equal(Name(name), dfe.state[name].tree) for name in dfe.chosen]
            yield self._asked("dfe", answer, chosen=chosen)

    def _reproduction(self) -> Iterator[Exercise]:
        ngm, r0, value = self.derivation.ngm, self.derivation.r0, self.snapshot.r0
        if isinstance(ngm, Unavailable) or isinstance(r0, Unavailable) or value is None:
            return
        matrices = [
            self._with_numbers(equal(Name(name), matrix_of(table)), table)
            for name, table in (("ngm.F", ngm.F), ("ngm.V", ngm.V))
        ]
        if r0.name in self.derivation.abbreviations:
            self.story.define(r0.name)
        number = about(equal(R0, r0.formula.tree) if r0.formula else R0, value)
        answer = [self.say.paragraph("answer-matrices"), *self.story.show(*matrices)]
        answer += [
            self.say.paragraph("answer-r0"),
            *self.story.show(number),
            self.say.paragraph("answer-meaning", invades=value > 1),
        ]
        new = [
            tree.Relation(entry.tree, Name(name), "to")
            for name, entry in zip(ngm.infected, ngm.new_infections, strict=True)
            if entry.tree != tree.number(0)
        ]
        yield self._asked(
            "r0", answer, names=list(map(Name, ngm.infected)), entries=[r.right for r in new], formula=bool(r0.formula)
        )

    def _with_numbers(self, left: Node, table: Table, equilibrium: Equilibrium | None = None) -> Node:
        """`left` = the table in numbers, rounded where it must be."""
        values = [[self.example.value(entry, equilibrium) for entry in row] for row in table]
        if any(value is None for row in values for value in row):
            return left
        exactly = all(about(left, value, 4).operator == "=" for row in values for value in row)
        matrix = tree.Matrix(tuple(tree.Vector(tuple(rounded(value, 4) for value in row)) for row in values))
        return tree.Relation(left, matrix, "=" if exactly else "approx")

    def _stability(self, place: Place, equilibrium: Equilibrium | None) -> Iterator[Exercise]:
        say, found, general = self.say, self.derivation.routh_hurwitz(place), self.derivation.jacobian
        if isinstance(general, Unavailable):
            return
        if equilibrium is None or equilibrium.stable is None or isinstance(found, Unavailable) or not found.factors:
            return
        largest = max(found.factors, key=lambda factor: len(factor.coefficients))
        values = [[self.example.value(c, equilibrium) for c in factor.coefficients] for factor in found.factors]
        if any(value is None for factor in values for value in factor):
            return
        variable, degree = Name(found.variable), len(largest.coefficients) - 1
        factors = [polynomial_in(variable, [rounded(value, 4) for value in factor]) for factor in values]
        polynomial = equal(tree.Call((variable,), "p"), tree.product_of([*[variable] * found.zero_roots, *factors]))
        jacobian = self._with_numbers(Name(f"jacobian.{place}"), general.entries, equilibrium)
        working = (
            [say.paragraph("answer-jacobian"), *displayed(jacobian, polynomial)] if degree <= _LARGEST_BY_HAND else []
        )
        if degree > 1 and (array := numeric_array(say, self.example, equilibrium, largest, variable)):
            working += [say.paragraph("answer-factor"), *array]
        roots = [complex_number(z, 3) for z in equilibrium.eigenvalues if z.imag >= 0]
        working.append(
            say.paragraph("answer-stability", roots=roots, stable=equilibrium.stable, zeros=found.zero_roots)
        )
        given = displayed(polynomial) if degree > _LARGEST_BY_HAND else []
        question = say.paragraph("ask-given-polynomial" if given else "ask-stability", place=place, array=degree > 1)
        yield Exercise(f"stability-{place}", [question, *given], working)

    def _endemic(self) -> Iterator[Exercise]:
        found, points = self.derivation.endemic, self.snapshot.endemic
        if has_none(self.story):
            yield self._asked("no-endemic", [self.say.paragraph("answer-no-endemic")])
        if not points or isinstance(found, Unavailable) or not self.snapshot.complete:
            return
        answer: list[Block] = []
        if len(found.branches) == 1 and found.branches[0].root:
            lines = [equal(Name(f"endemic.{name}"), formula.tree) for name, formula in found.branches[0].state.items()]
            if all(tree.size(line) <= LONGEST_PRINTED for line in lines):
                with self.story.at("endemic"):
                    answer = [self.say.paragraph("answer-endemic"), *self.story.show(*lines)]
        states = [
            _state("endemic", {n: x for n, x in point.state.items() if n not in self.story.system.counters})
            for point in points
        ]
        answer += paragraph_of(
            *(self.say("answer-another" if k else "answer-values", values=state) for k, state in enumerate(states))
        )
        yield self._asked("endemic", answer, closed=all(branch.root for branch in found.branches))
        if len(points) == 1:
            yield from self._stability("endemic", points[0])

    def _final_size(self) -> Iterator[Exercise]:
        relation = self.derivation.final_size
        if not isinstance(relation, Unavailable) and self.snapshot.r0 is not None:
            final = Name(f"final.{relation.susceptible}")
            sides = (tree.substituted(side.tree, {relation.final: final}) for side in (relation.left, relation.right))
            share = rounded(illustrations.attack_rate(relation, self.snapshot), 3)
            answer = [self.say.paragraph("answer-relation"), *self.story.show(equal(*sides))]
            yield self._asked("final-size", [*answer, self.say.paragraph("answer-share", share=share)], final=final)

    def _control(self) -> Iterator[Exercise]:
        indices, threshold = illustrations.indices(self.example), illustrations.threshold(self.example)
        varied = [name for name, index in indices.items() if index and abs(index) != 1] or list(indices)
        if threshold and varied:
            parameter, critical = threshold
            other = self.chance.choice(varied)
            answer = self.say.paragraph(
                "answer-control",
                critical=about(Name(parameter), critical, 4),
                other=Name(other),
                index=rounded(indices[other], 3),
                size=rounded(abs(indices[other]), 2),
                rises=indices[other] > 0,
            )
            yield self._asked("control", [answer], parameter=Name(parameter), other=Name(other))

    def _planted_error(self) -> Iterator[Exercise]:
        for quantity, formula, point in self._true_formulas():

            def value(node: Node, point: Equilibrium | None = point) -> Value | None:
                return self.example.value(self.derivation.abbreviations.formula(node), point)

            if error := planted(formula, value, self.chance):
                say, wrong = self.say, unmarked(error.wrong)
                fresh = Narration(say, self.story.results, [self.example])
                question = [say.paragraph("ask-error"), *fresh.show(equal(quantity, wrong))]
                versions = (
                    (say("given"), equal(quantity, error.wrong)),
                    (say("corrected"), equal(quantity, error.right)),
                )
                values = say(
                    "answer-error",
                    wrong=rounded(value(wrong)),
                    right=rounded(value(formula)),
                    state=_state("", point.state) if point else (),
                )
                yield Exercise(
                    "error",
                    question,
                    [
                        say.paragraph(f"planted-{error.kind}", part=error.part),
                        Comparison(versions),
                        *paragraph_of(values),
                    ],
                )
                return

    def _true_formulas(self) -> Iterator[tuple[Node, Node, Equilibrium | None]]:
        """R0, or failing that an equation, with the state at which to compare its values."""
        r0 = self.derivation.r0
        if not isinstance(r0, Unavailable) and r0.formula:
            yield R0, written_out(self.story, r0.formula.tree, 40) or r0.formula.tree, None
        names = self.story.system.compartments
        state = Equilibrium({name: Fraction(k) for k, name in enumerate(names, 2)}, (), None)
        for name in names:
            yield Name(f"ode.{name}"), self.derivation.odes[name].tree, state


def _state(place: str, state: Mapping[str, Value]) -> Text:
    return joined([(about(Name(f"{place}.{name}".lstrip(".")), value),) for name, value in state.items()], ", ")
