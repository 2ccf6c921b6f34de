"""How the results depend on the parameters: the bifurcation at R0 = 1, sensitivity, and control."""

from __future__ import annotations

from symepi.derive.results import Unavailable
from symepi.formula import tree
from symepi.formula.tree import Name
from symepi.numerics.branches import Diagram
from symepi.render.document import Block, Figure, Table, Text
from symepi.render.figures.branches import bifurcation_diagram
from symepi.render.figures.summaries import sensitivity_bars
from symepi.render.reports import illustrations
from symepi.render.reports.analysis import teaching
from symepi.render.reports.analysis.equilibria import has_none
from symepi.render.reports.analysis.narration import LONGEST_PRINTED, Narration
from symepi.render.reports.analysis.theorems import theorem
from symepi.render.reports.numerals import about, rounded
from symepi.render.reports.prose import equal, paragraph_of

_LONGEST_INDEX = 24
_MOST_EXAMPLES = 4


def bifurcation(story: Narration) -> list[Block]:
    say = story.say
    blocks = teaching.crossing(story) if say.teaching else []
    if has_none(story):
        return blocks
    blocks += [*say.why("bifurcation"), *_centre_manifold(story), *theorem(story, "bifurcation_forward")]
    found = illustrations.richest_diagram(story.examples)
    if found:
        example, diagram = found
        about_it = {"name": example.name, "parameter": Name(diagram.parameter)}
        picture = bifurcation_diagram(diagram, story.system.infected, **story.style)
        blocks += paragraph_of(say("diagram-of-equilibria", **about_it), *_landmarks(story, diagram))
        blocks.append(Figure("bifurcation", picture, say("caption-bifurcation", **about_it)))
    return blocks


def _centre_manifold(story: Narration) -> list[Block]:
    found = story.results.centre_manifold
    if found is None or max(tree.size(found.a), tree.size(found.b)) > LONGEST_PRINTED:
        return []
    a, b = Name("manifold.a", r"\mathbf{a}"), Name("manifold.b", r"\mathbf{b}")
    blocks = [
        story.say.paragraph("centre-manifold", parameter=Name(found.parameter), a=a, b=b),
        *story.show(equal(a, found.a), equal(b, found.b), label="eq:centre-manifold"),
    ]
    forward = story.results.theorems.get("bifurcation_forward")
    if found.backward_if is not None and forward and forward.verdict != "holds":
        blocks += [story.say.paragraph("backward-if"), *story.show(found.backward_if, label="eq:backward")]
    return blocks


def _landmarks(story: Narration, diagram: Diagram) -> list[Text]:
    parameter = Name(diagram.parameter)
    return [story.say(f"point-{point.kind}", value=about(parameter, point.value)) for point in diagram.points]


def sensitivity(story: Narration) -> list[Block]:
    say, formulas = story.say, story.derivation.sensitivities
    if isinstance(formulas, Unavailable) or not formulas:
        return []
    values = {example.name: illustrations.indices(example) for example in story.examples[:_MOST_EXAMPLES]}
    values = {name: indices for name, indices in values.items() if indices}
    short = {name: formula.tree for name, formula in formulas.items() if tree.size(formula.tree) <= _LONGEST_INDEX}
    with_formulas = 2 * len(short) >= len(formulas) or not values
    rows = []
    for name in formulas:
        cells: list[Text] = [(Name(name),)]
        cells += [(short[name],) if name in short else say("too-long")] if with_formulas else []
        rows.append((*cells, *((rounded(each[name], 3),) if name in each else ("–",) for each in values.values())))
    header = (say("column-parameter"), *([say("column-index")] if with_formulas else []), *((name,) for name in values))
    align = "l" * (len(header) - len(values)) + "r" * len(values)
    blocks = [
        *say.why("sensitivity"),
        say.paragraph("sensitivity"),
        Table(header, tuple(rows), align, say("caption-sensitivity"), "tab:sensitivity"),
        *story.explain(short.values() if with_formulas else ()),
    ]
    for name, indices in list(values.items())[:1]:
        largest = max(abs(index) for index in indices.values())
        strongest = [Name(parameter) for parameter, index in indices.items() if abs(index) > largest * (1 - 1e-9)]
        blocks.append(say.paragraph("strongest", name=name, parameters=strongest, size=rounded(largest, 3)))
        picture = sensitivity_bars(indices, **story.style)
        blocks.append(Figure("sensitivity", picture, say("caption-bars", name=name)))
    return blocks
