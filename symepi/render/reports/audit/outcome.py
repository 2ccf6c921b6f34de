"""Page one of an audit: the errors by weight, then what is open, then a count of what holds."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from enum import Enum

from symepi.audit.findings import Finding
from symepi.formula import tree
from symepi.model.declaration import Claim
from symepi.render.document import (
    Block,
    Callout,
    Comparison,
    Equation,
    Inline,
    Items,
    Paragraph,
    Reference,
    Section,
    Styled,
    Text,
    Tone,
    every_block,
    joined,
)
from symepi.render.reports.audit.findings import Findings, is_number, label_of, right_form
from symepi.render.reports.audit.triage import Error, Weight
from symepi.render.reports.claims import place, places
from symepi.render.reports.prose import paragraph_of

_LARGEST_FEATURED = 60
_MOST_PLACES = 2

# What fits on page one under the title, roughly.
_LINES, _LINE_LENGTH = 44, 86


class Detail(Enum):
    """An error is told in `FULL`, in `BRIEF` without its subject and effects, or by its `PLACE` alone."""

    FULL, BRIEF, PLACE = range(3)


# For each weight, in its order. The first of these that fits on the page is used.
_LAYOUTS = (
    (Detail.FULL, Detail.FULL, Detail.FULL),
    (Detail.FULL, Detail.BRIEF, Detail.BRIEF),
    (Detail.FULL, Detail.BRIEF, Detail.PLACE),
    (Detail.FULL, Detail.PLACE, Detail.PLACE),
    (Detail.BRIEF, Detail.PLACE, Detail.PLACE),
)


def outcome(findings: Findings, errors: Sequence[Error]) -> list[Block]:
    pages = [_page(findings, errors, layout) for layout in _LAYOUTS]
    return next((page for page in pages if sum(map(_lines, every_block(page))) <= _LINES), pages[-1])


def _page(findings: Findings, errors: Sequence[Error], layout: Sequence[Detail]) -> list[Block]:
    say, audit = findings.say, findings.audit
    counts = {verdict: audit.count(verdict) for verdict in ("holds", "fails", "undecided")}
    tone: Tone = "bad" if counts["fails"] else "caution" if counts["undecided"] else "good"
    blocks: list[Block] = [Callout(say("tally", total=len(audit), errors=len(errors), **counts), tone)]
    featured = next((error for error in errors if _can_be_featured(error.finding)), None)
    for weight, detail in zip(Weight, layout, strict=True):
        group = [error for error in errors if error.weight == weight]
        items = tuple(
            _item(findings, e, detail, e is featured) for e in group if detail != Detail.PLACE or e is featured
        )
        rest = [e.finding.claim for e in group if detail == Detail.PLACE and e is not featured]
        numbered = joined((say("place-numbered", place=place(c), number=Reference(label_of(c))) for c in rest), "; ")
        body = [*([Items(items)] if items else []), *paragraph_of(numbered and (*numbered, "."))]
        blocks += say.section(weight.value, body, numbered=False)
    explained = audit.changed_values or any(fit.outcome != "undetermined" for fit in audit.fits)
    numbers = paragraph_of(findings.remarks(audit.remarks) if explained else ())
    blocks += say.section("numbers", numbers, numbered=False)
    blocks += say.section("open", _open(findings), numbered=False)
    return blocks + say.section("sound", _sound(findings), numbered=False)


def _lines(block: Block) -> float:
    match block:
        case Paragraph(text) | Callout(text):
            return math.ceil(_length(text) / _LINE_LENGTH) + 0.25
        case Comparison(versions):
            return 4 if sum(tree.size(formula) for _, formula in versions) < 36 else 6
        case Equation(formulas):
            return 2.5 * len(formulas)
    return 3 if isinstance(block, Section) else 0


def _length(text: Text) -> int:
    """About how many characters wide."""

    def length(part: Inline) -> int:
        if isinstance(part, Styled):
            return _length(part.text) * 7 // 6
        return len(part) if isinstance(part, str) else 4 * tree.size(part) if isinstance(part, tree.Node) else 4

    return sum(map(length, text))


def _can_be_featured(finding: Finding) -> bool:
    """The weightiest corrected formula is shown on page one, if it is short."""
    right = right_form(finding)
    if right is None or is_number(right) or finding.printed is None or isinstance(right, tree.Matrix):
        return False
    return bool(finding.correction) and max(tree.size(right), tree.size(finding.printed)) <= _LARGEST_FEATURED


def _item(findings: Findings, error: Error, detail: Detail, featured: bool) -> tuple[Block, ...]:
    say, finding, claim = findings.say, error.finding, error.finding.claim
    full = detail == Detail.FULL or featured
    line = say(
        "summary-formula" if claim.says is None or finding.correction else "summary-statement",
        place=place(claim),
        subject=findings.subject(finding) if claim.says is not None and not finding.correction else (),
        name=findings.name(finding) if full else (),
        fault=findings.fault(finding),
        number=Reference(label_of(claim)),
    )
    effects = joined([findings.amendment(finding), _effects(findings, error)]) if full else ()
    if not featured:
        return tuple(paragraph_of(line, effects))
    after = [*findings.symbols(finding, with_lets=False), *paragraph_of(findings.in_scenarios(finding, 1), effects)]
    return (*paragraph_of(line), *findings.comparison(finding), *after)


def _effects(findings: Findings, error: Error) -> Text:
    say, finding = findings.say, error.finding
    inherited = [other.claim for other in error.inherited if place(other.claim) != place(finding.claim)]
    broken = [after.claim for after in finding.consequences if after.verdict.verdict == "fails"]
    effects = {"carries-over": inherited, "would-break": broken if error.weight == Weight.CONCLUSION else []}
    return joined(say(code, **_named_or_counted(claims)) for code, claims in effects.items() if claims)


def _named_or_counted(claims: Sequence[Claim]) -> dict[str, object]:
    return {"count": len(claims), "places": places(claims) if len(set(map(place, claims))) <= _MOST_PLACES else ()}


def _open(findings: Findings) -> list[Block]:
    undecided = [finding.claim for finding in findings.audit if finding.verdict.verdict == "undecided"]
    if not undecided:
        return []
    return [findings.say.paragraph("summary-open", **_named_or_counted(undecided))]


def _sound(findings: Findings) -> list[Block]:
    say, notes = findings.say, len(findings.audit.declaration.notes)
    evidence = Counter(finding.verdict.evidence for finding in findings.audit if finding.verdict.verdict == "holds")
    kinds = [say(f"count-{kind}", count=count if len(evidence) > 1 else 0) for kind, count in evidence.most_common()]
    return paragraph_of(
        say("summary-sound", count=evidence.total(), kinds=kinds) if kinds else (),
        say("summary-notes", count=notes) if notes else (),
    )
