"""The next-generation matrix and the basic reproduction number, with each route of transmission in words."""

from __future__ import annotations

from itertools import pairwise

from symepi.algebra.linear import reachable
from symepi.derive import results as derived
from symepi.derive.results import NextGeneration, ReproductionNumber, Route, Unavailable
from symepi.formula import tree
from symepi.formula.tree import Name, Node
from symepi.render.document import Block, Items, Text
from symepi.render.reports.analysis.narration import (
    LONGEST_PRINTED,
    R0,
    Narration,
    column_of,
    matrix_of,
)
from symepi.render.reports.numerals import polynomial_in
from symepi.render.reports.prose import equal, paragraph_of

NEW_INFECTIONS = Name("ngm.new", r"\mathcal{F}")
TRANSITIONS = Name("ngm.transitions", r"\mathcal{V}")
_EIGENVALUE = Name("ngm.eigenvalue", r"\zeta")


def reproduction(story: Narration) -> list[Block]:
    ngm, r0 = story.derivation.ngm, story.derivation.r0
    if isinstance(ngm, Unavailable):
        return story.unavailable(ngm, "r0")
    blocks = [*story.say.why("r0"), *_matrices(story, ngm)]
    if isinstance(r0, Unavailable):
        return blocks + story.unavailable(r0, "r0")
    return [*blocks, *_spectral_radius(story, r0), *_routes(story, r0), *_hypotheses(story), *_type_numbers(story)]


def written_out(story: Narration, node: Node, longest: int = 30) -> Node | None:
    """The formula in the parameters alone, in the same shape, if that is short."""
    for entry in reversed(story.derivation.abbreviations.used_in([node])):
        node = tree.substituted(node, {entry.name: entry.formula.tree})
        if tree.size(node) > longest:
            return None
    return node


def _matrices(story: Narration, ngm: NextGeneration) -> list[Block]:
    say, derivation = story.say, story.derivation
    infected = tree.Vector(tuple(map(Name, ngm.infected))) if len(ngm.infected) > 1 else Name(ngm.infected[0])
    vectors = [
        equal(name, _single(column_of(entry.tree for entry in entries)))
        for name, entries in ((NEW_INFECTIONS, ngm.new_infections), (TRANSITIONS, ngm.transitions))
    ]
    blocks = [
        say.paragraph("split", infected=infected, new=NEW_INFECTIONS, transitions=TRANSITIONS, count=len(ngm.infected)),
        *story.show(*vectors, label="eq:split"),
        *say.why("linearise"),
        say.paragraph("linearised", infected=infected, count=len(ngm.infected)),
        *story.show(_named("ngm.F", ngm.F), _named("ngm.V", ngm.V), label="eq:F-and-V"),
    ]
    for code, name, table in (
        ("inverse", "ngm.Vinv", derivation.v_inverse),
        ("product", "ngm.K", derivation.ngm_matrix),
    ):
        if not isinstance(table, Unavailable) and tree.size(matrix_of(table)) <= 2 * LONGEST_PRINTED:
            blocks += [*say.why(code), say.paragraph(code), *story.show(_named(name, table), label=f"eq:{code}")]
    return blocks


def _named(name: str, table: derived.Table) -> Node:
    product = [tree.Product((Name("ngm.F"), Name("ngm.Vinv")))] if name == "ngm.K" else []
    return equal(Name(name), *product, _single(matrix_of(table)))


def _single(matrix: Node) -> Node:
    """A matrix with one entry is written as that entry."""
    entries = [entry for row in matrix.children for entry in row.children]
    return entries[0] if len(entries) == 1 else matrix


def _spectral_radius(story: Narration, r0: ReproductionNumber) -> list[Block]:
    say = story.say
    blocks = [
        *say.why("spectral-radius"),
        say.paragraph("r0-number" if len(story.system.infected) == 1 else f"r0-{r0.kind}"),
    ]
    if r0.formula is not None:
        story.meet(r0.name)
        whole = written_out(story, r0.formula.tree) or r0.formula.tree
        blocks += story.show(
            equal(R0, *([Name(r0.name)] if r0.name != "R0" else []), r0.formula.tree, whole), label="eq:R0"
        )
    for block in r0.blocks:
        if block.formula is None or (len(block.types) > 1 and say.teaching):
            polynomial = polynomial_in(_EIGENVALUE, [entry.tree for entry in block.coefficients])
            code = "block-root" if block.formula is None else "block-equation"
            blocks += [say.paragraph(code, names=list(map(Name, block.compartments)))]
            blocks += story.show(equal(polynomial, tree.number(0)))
    return blocks


def _routes(story: Narration, r0: ReproductionNumber) -> list[Block]:
    say, blocks = story.say, []
    for block in r0.blocks:
        total = Name(block.name) if block.name and len(r0.blocks) > 1 else R0
        if len(block.routes) > 1:
            items = tuple(tuple(_route(story, route)) for route in block.routes)
            blocks += [say.paragraph("routes", total=total), Items(items)]
        elif block.routes:
            blocks += _route(story, block.routes[0], say("one-route", total=total))
        elif len(block.types) > 1:
            blocks += _types(story, block, total)
    return blocks


def _route(story: Narration, route: Route, opening: Text = ()) -> list[Block]:
    """With an `opening` it is the only route. Otherwise it is an item of a list, and ends with its term."""
    factors = {"transmission": route.transmission.tree, "reach": route.reach.tree, "duration": route.duration.tree}
    infected = story.system.infected
    feeding = {
        name: {t.source for t in story.system.transfers if t.target == name} & set(infected) for name in route.path
    }
    is_only_path = len(route.path) > 1 and all(feeding[after] == {before} for before, after in pairwise(route.path))
    text = story.say(
        "route",
        through=story.described(route.through),
        path=_path(route.path) if is_only_path else (),
        kind=_kind_of_reach(story, route),
        term=() if opening else route.formula.tree,
        **factors,
    )
    return [*paragraph_of(opening, text), *story.explain([*factors.values(), route.formula.tree])]


def _kind_of_reach(story: Narration, route: Route) -> str:
    """A case is `certain` to reach the compartment, has a `chance` to, makes `visits` to it, or sheds `units`."""
    infected, flows = story.system.infected, story.system.transfers
    arrows = {(flow.source, flow.target) for flow in flows}
    produced = [flow.target for flow in flows if flow.source is None and flow.rate.names & set(infected)]
    if any(name in route.path and not story.system.new_infections[name] for name in produced if name):
        return "units"
    later = reachable(len(infected), lambda i, j: (infected[i], infected[j]) in arrows)
    here = infected.index(route.through)
    if any(here in later[other] for other in later[here] - {here}):
        return "visits"
    return "certain" if route.reach.tree == tree.number(1) else "chance"


def _path(compartments: tuple[str, ...]) -> Node:
    path: Node = Name(compartments[0])
    for name in compartments[1:]:
        path = tree.Relation(path, Name(name), "to")
    return path


def _types(story: Narration, block: derived.Block, total: Node) -> list[Block]:
    """Where there are several ways of being newly infected, each entry of the reduced matrix is a route."""
    entries = [
        (source, target, row[j].tree)
        for j, source in enumerate(block.types)
        for target, row in zip(block.types, block.matrix, strict=True)
        if row[j].tree != tree.number(0)
    ]
    opening = story.say.paragraph("types", total=total, names=list(map(Name, block.types)))
    if len(entries) > 6 or any(tree.size(entry) > 40 for *_, entry in entries):
        return [opening]
    items = tuple(
        (story.say.paragraph("type-route", source=story.described(source), target=Name(target), count=entry),)
        for source, target, entry in entries
    )
    return [opening, Items(items), *story.explain(entry for *_, entry in entries)]


def _type_numbers(story: Narration) -> list[Block]:
    numbers = [
        equal(tree.Call((Name(name),), "T"), formula.tree)
        for name, formula in story.derivation.type_reproduction_numbers.items()
        if tree.size(formula.tree) <= 30
    ]
    return [story.say.paragraph("type-numbers"), *story.show(*numbers)] if numbers else []


def _hypotheses(story: Narration) -> list[Block]:
    doubtful = [hypothesis for hypothesis in story.derivation.hypotheses if not hypothesis.holds]
    if not doubtful:
        return [story.say.paragraph("hypotheses-hold")] if story.derivation.hypotheses else []
    failed = [hypothesis.label for hypothesis in doubtful if hypothesis.holds is False]
    unknown = [hypothesis.label for hypothesis in doubtful if hypothesis.holds is None]
    dfe = story.derivation.dfe
    if (failed, unknown) == (["A5"], []) and not isinstance(dfe, Unavailable) and dfe.chosen:
        return [story.say.paragraph("hypotheses-family")]
    return [story.say.paragraph("hypotheses-doubtful", failed=failed, unknown=unknown)]
