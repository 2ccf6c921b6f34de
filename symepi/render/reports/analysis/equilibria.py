"""The disease-free equilibrium, the endemic equilibria, and the final size of an outbreak that has none."""

from __future__ import annotations

from collections.abc import Iterable

from symepi.derive.results import Branch, Endemic, State, Unavailable
from symepi.formula import tree
from symepi.formula.tree import Name, Node
from symepi.render.document import Block, Figure
from symepi.render.reports import illustrations
from symepi.render.reports.analysis.narration import LONGEST_PRINTED, Narration, at_equilibrium
from symepi.render.reports.analysis.theorems import theorem
from symepi.render.reports.numerals import polynomial_in
from symepi.render.reports.prose import equal, paragraph_of

_ZERO = tree.number(0)
_MOST_BRANCHES = 4


def disease_free(story: Narration) -> list[Block]:
    say, dfe = story.say, story.derivation.dfe
    if isinstance(dfe, Unavailable):
        return story.unavailable(dfe, "dfe")
    absent = equal(*map(Name, story.system.infected), _ZERO)
    remaining = [equal(formula.tree, _ZERO) for formula in dfe.equations.values() if formula.tree != _ZERO]
    blocks = [*say.why("equilibrium"), say.paragraph("dfe-equations" if remaining else "dfe-at-rest", absent=absent)]
    chosen = [equal(Name(name), dfe.state[name].tree) for name in dfe.chosen]
    blocks += [
        *story.show(*remaining),
        say.paragraph("dfe-solution", chosen=chosen, totals=bool(story.system.totals), others=bool(dfe.others)),
        *story.show(disease_free_point(dfe.state), label="eq:dfe"),
    ]
    if dfe.others:
        blocks += [say.paragraph("dfe-others", count=len(dfe.others)), *story.show(*map(_point, dfe.others))]
    return blocks


def disease_free_point(state: State) -> Node:
    return equal(Name("dfe"), tree.Vector(tuple(Name(f"dfe.{name}") for name in state)), _point(state))


def _point(state: State) -> Node:
    return tree.Vector(tuple(formula.tree for formula in state.values()))


def endemic(story: Narration) -> list[Block]:
    found = story.derivation.endemic
    blocks = story.unavailable(found, "endemic") if isinstance(found, Unavailable) else _branches(story, found)
    return [*blocks, *theorem(story, "endemic_unique"), *theorem(story, "no_endemic")]


def has_none(story: Narration) -> bool:
    found = story.derivation.endemic
    return isinstance(found, Endemic) and found.complete and not found.branches


def _branches(story: Narration, found: Endemic) -> list[Block]:
    say = story.say
    if has_none(story):
        return [say.paragraph("endemic-none")]
    blocks = say.why("endemic")
    for number, branch in enumerate(found.branches[:_MOST_BRANCHES], 1):
        blocks += _branch(story, branch, "eq:endemic" if len(found.branches) == 1 else f"eq:endemic-{number}")
    unsolved = [(tree.Vector(tuple(map(Name, names))),) for names in found.unsolved]
    further = len(found.branches) - _MOST_BRANCHES
    return blocks + paragraph_of(
        say("endemic-further", count=further) if further > 0 else (),
        say("endemic-unsolved", sets=unsolved) if unsolved else (),
        say("endemic-complete") if found.complete and len(found.branches) > 1 else (),
        say("endemic-incomplete") if not found.complete and not unsolved else (),
    )


def _branch(story: Narration, branch: Branch, label: str) -> list[Block]:
    say, compartments = story.say, story.system.compartments

    def starred(node: Node) -> Node:
        return at_equilibrium(node, "endemic", compartments)

    def lines(state: State) -> list[Node]:
        every = (equal(starred(Name(name)), starred(formula.tree)) for name, formula in state.items())
        return [line for line in every if isinstance(line, tree.Relation)]

    unknown, absent = (
        starred(Name(branch.unknown)),
        [name for name in story.system.infected if name not in branch.present],
    )
    opening = say(
        "branch",
        present=list(map(Name, branch.present)),
        absent=equal(*map(Name, absent), _ZERO) if absent else (),
        unknown=unknown,
        force=() if branch.unknown in compartments else equal(unknown, starred(branch.meaning.tree)),
    )
    if not _printable(lines(branch.curve)):
        return paragraph_of(say("branch-too-long", unknown=unknown, degree=len(branch.coefficients) - 1))
    blocks = [*paragraph_of(opening), *story.show(*lines(branch.curve), label=None if branch.root else label)]
    polynomial = polynomial_in(unknown, [coefficient.tree for coefficient in branch.coefficients])
    if not _printable([polynomial]):
        return [*blocks, say.paragraph("branch-too-long", unknown=unknown, degree=len(branch.coefficients) - 1)]
    if branch.root is None:
        blocks += [say.paragraph("branch-polynomial", unknown=unknown, degree=len(branch.coefficients) - 1)]
        return [
            *blocks,
            *story.show(equal(polynomial, _ZERO), label=f"{label}-polynomial"),
            say.paragraph("branch-roots"),
        ]
    root = equal(unknown, starred(branch.root.tree))
    blocks += [say.paragraph("branch-linear", unknown=unknown), *story.show(equal(polynomial, _ZERO))]
    state = [line for line in lines(branch.state) if line != root]
    return [*blocks, say.paragraph("branch-state"), *story.show(root, *state, label=label)]


def _printable(formulas: Iterable[Node]) -> bool:
    return all(tree.size(formula) <= LONGEST_PRINTED for formula in formulas)


def final_size(story: Narration) -> list[Block]:
    say, relation = story.say, story.derivation.final_size
    if isinstance(relation, Unavailable):
        return []
    final = Name(f"final.{relation.susceptible}")
    sides = (tree.substituted(side.tree, {relation.final: final}) for side in (relation.left, relation.right))
    blocks = [
        *say.why("final-size"),
        say.paragraph("final-size", name=Name(relation.susceptible), initial=relation.initial.tree, final=final),
        *story.show(equal(*sides), label="eq:final-size"),
    ]
    curve = illustrations.final_size_curve(story.derivation, story.examples, **story.style)
    return [*blocks, Figure("final-size", curve, say("caption-final-size"))] if curve else blocks
