"""Page one of an audit: the errors by weight, then what is open, then a count of what holds."""

from __future__ import annotations

import math
from bisect import bisect_left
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
from symepi.render.reports.audit.triage import Error, Weight, only_on_the_boundary
from symepi.render.reports.claims import heading, place, places
from symepi.render.reports.prose import Prose, paragraph_of

_LARGEST_FEATURED = 60
_MOST_PLACES = 2

# What fits on page one under the title, roughly.
_LINES, _LINE_LENGTH = 47, 86


class Detail(Enum):
    """An error is told in `FULL`, in `BRIEF` without its subject and effects, or by its `PLACE` alone."""

    FULL, BRIEF, PLACE = range(3)


def outcome(findings: Findings, errors: Sequence[Error]) -> list[Block]:
    """The errors are told as fully as the page allows. It is the last, which matter least, that are cut first."""
    grave = sum(error.weight == Weight.CONCLUSION for error in errors)
    lesser, weighty = range(len(errors) - 1, grave - 1, -1), range(grave - 1, 0, -1)
    cuts = [(i, detail) for group in (lesser, weighty) for detail in (Detail.BRIEF, Detail.PLACE) for i in group]

    def page(count: int) -> list[Block]:
        details = dict(cuts[:count])
        return _page(findings, [(error, details.get(i, Detail.FULL)) for i, error in enumerate(errors)])

    return page(bisect_left(range(len(cuts)), True, key=lambda n: sum(map(_lines, every_block(page(n)))) <= _LINES))


def _page(findings: Findings, errors: Sequence[tuple[Error, Detail]]) -> list[Block]:
    say, audit = findings.say, findings.audit
    counts = {verdict: audit.count(verdict) for verdict in ("holds", "fails", "undecided")}
    tone: Tone = "bad" if counts["fails"] else "caution" if counts["undecided"] else "good"
    blocks: list[Block] = [Callout(say("tally", total=len(audit), errors=len(errors), **counts), tone)]
    featured = next((e for e, detail in errors if detail == Detail.FULL and _can_be_featured(e.finding)), None)
    for weight in Weight:
        group = [(error, detail) for error, detail in errors if error.weight == weight]
        items = tuple(_item(findings, e, detail, e is featured) for e, detail in group if detail != Detail.PLACE)
        rest = _by_place(say, [error for error, detail in group if detail == Detail.PLACE], bool(items))
        blocks += say.section(
            weight.value, [Items((*items, *([rest] if rest else [])))] if group else [], numbered=False
        )
    explained = audit.changed_values or any(fit.outcome != "undetermined" for fit in audit.fits)
    numbers = findings.remarks(audit.remarks) if explained else ()
    closing = {"numbers": numbers, "open": _open(findings), "sound": _sound(findings)}
    return blocks + [Paragraph((*say(f"lead-{code}"), " ", *text)) for code, text in closing.items() if text]


def _by_place(say: Prose, errors: Sequence[Error], further: bool) -> tuple[Block, ...]:
    claims = [error.finding.claim for error in errors]
    numbered = [say("place-numbered", place=heading(claim), number=Reference(label_of(claim))) for claim in claims]
    return (say.paragraph("summary-others", places=joined(numbered, "; "), further=further),) if claims else ()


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
    full = detail == Detail.FULL
    line = say(
        "summary-formula" if claim.says is None or finding.correction else "summary-statement",
        place=heading(claim),
        subject=findings.subject(finding) if claim.says is not None and not finding.correction else (),
        name=findings.name(finding) if full else (),
        fault=findings.fault(finding),
        number=Reference(label_of(claim)),
    )
    effects = joined([findings.amendment(finding), _effects(findings, error)]) if full else ()
    if only_on_the_boundary(finding):
        effects = findings.amendment(finding)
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


def _open(findings: Findings) -> Text:
    undecided = [finding.claim for finding in findings.audit if finding.verdict.verdict == "undecided"]
    return findings.say("summary-open", **_named_or_counted(undecided)) if undecided else ()


def _sound(findings: Findings) -> Text:
    say, notes = findings.say, len(findings.audit.declaration.notes)
    evidence = Counter(finding.verdict.evidence for finding in findings.audit if finding.verdict.verdict == "holds")
    kinds = [say(f"count-{kind}", count=count if len(evidence) > 1 else 0) for kind, count in evidence.most_common()]
    holding = say("summary-sound", count=evidence.total(), kinds=kinds) if kinds else ()
    return joined([holding, say("summary-notes", count=notes) if notes and holding else ()])
