"""Local stability by the Jacobian and the Routh–Hurwitz conditions, and global stability."""

from __future__ import annotations

from symepi.derive.derivation import Place
from symepi.derive.results import Factor, Jacobian, RouthHurwitz, Unavailable
from symepi.formula import tree
from symepi.formula.tree import Name, Node, Relation
from symepi.render.document import Block
from symepi.render.reports.analysis import teaching
from symepi.render.reports.analysis.equilibria import has_none
from symepi.render.reports.analysis.narration import LONGEST_PRINTED, Narration, matrix_of
from symepi.render.reports.analysis.theorems import theorem
from symepi.render.reports.numerals import polynomial_in, product_of_powers
from symepi.render.reports.prose import equal, paragraph_of

_ZERO = tree.number(0)
_IDENTITY = Name("identity.matrix", r"\mathbf{1}")


def jacobian(story: Narration) -> list[Block]:
    say, matrix = story.say, story.derivation.jacobian
    if isinstance(matrix, Unavailable):
        return [*say.why("jacobian"), *story.unavailable(matrix, "jacobian")]
    opening = say.paragraph("jacobian", order=list(map(Name, matrix.compartments)))
    return [*say.why("jacobian"), opening, *_matrix(story, "jacobian", matrix)]


def disease_free_stability(story: Narration) -> list[Block]:
    if isinstance(story.derivation.dfe, Unavailable):
        return []
    return [*_linearisation(story, "dfe"), *theorem(story, "dfe_stable"), *theorem(story, "dfe_unstable")]


def endemic_stability(story: Narration) -> list[Block]:
    return [] if has_none(story) else [*_linearisation(story, "endemic"), *theorem(story, "endemic_stable")]


def global_stability(story: Narration) -> list[Block]:
    blocks = [*theorem(story, "dfe_globally_stable"), *theorem(story, "endemic_globally_stable")]
    if not blocks:
        return []
    return [*(story.say.why("global") or [story.say.paragraph("global")]), *teaching.local_and_global(story), *blocks]


def _matrix(story: Narration, name: str, matrix: Jacobian) -> list[Block]:
    node = matrix_of(matrix.entries)
    if tree.size(node) > 6 * LONGEST_PRINTED:
        return [story.say.paragraph("omitted", names=[Name(name)])]
    return story.show(equal(Name(name), node), label=f"eq:{name}")


def _linearisation(story: Narration, place: Place) -> list[Block]:
    say, blocks = story.say, []
    matrix, conditions = story.derivation.jacobian_at(place), story.derivation.routh_hurwitz(place)
    if isinstance(matrix, Jacobian):
        blocks.append(say.paragraph(f"jacobian-{place}"))
        with story.at(place):
            blocks += _matrix(story, "jacobian.dfe", matrix) if place == "dfe" else []
    if isinstance(conditions, Unavailable):
        return blocks + story.unavailable(conditions, "conditions")
    with story.at(place):
        blocks += [*(say.why("characteristic") if place == "dfe" else []), *_factors(story, conditions, place)]
    return blocks + teaching.routh_arrays(story, conditions, place)


def _factors(story: Narration, found: RouthHurwitz, place: Place) -> list[Block]:
    say, variable = story.say, Name(found.variable)
    distinct = {_factor_tree(factor, variable): factor for factor in found.factors}
    product = product_of_powers([*[variable] * found.zero_roots, *(_factor_tree(f, variable) for f in found.factors)])
    shifted = tree.Sum((tree.Product((variable, _IDENTITY)), tree.Negative(Name(f"jacobian.{place}"))))
    determinant = tree.Call((shifted,), "det")
    blocks = [say.paragraph("characteristic", factors=len(found.factors) + found.zero_roots)]
    blocks += story.show(equal(tree.Call((variable,), "p"), determinant, product), label=f"eq:characteristic-{place}")
    factors = list(distinct.values())
    roots = [_negated(factor.coefficients[1].tree) for factor in factors if len(factor.coefficients) == 2]
    conditions = [condition for factor in factors if len(factor.coefficients) > 2 for condition in _conditions(factor)]
    blocks += paragraph_of(
        say("zero-roots", count=found.zero_roots) if found.zero_roots else (),
        say("linear-factors", roots=[story.placed(root) for root in roots], count=len(roots)) if roots else (),
        say("neutral-root") if _ZERO in roots else (),
        say("conditions", others=bool(roots), degree=max(len(f.coefficients) for f in factors) - 1)
        if conditions
        else (),
    )
    printable = [condition for condition in conditions if tree.size(condition) <= LONGEST_PRINTED]
    blocks += story.show(*printable, label=f"eq:conditions-{place}")
    omitted = len(conditions) - len(printable)
    return blocks + paragraph_of(say("conditions-omitted", count=omitted) if omitted else ())


def _factor_tree(factor: Factor, variable: Node) -> Node:
    coefficients = [tree.number(1), *map(Name, factor.names)] if factor.names else [c.tree for c in factor.coefficients]
    return polynomial_in(variable, coefficients)


def _conditions(factor: Factor) -> list[Node]:
    return [Relation(condition.formula.tree, _ZERO, ">") for condition in factor.conditions]


def _negated(node: Node) -> Node:
    return node.inner if isinstance(node, tree.Negative) else node if node == _ZERO else tree.Negative(node)
