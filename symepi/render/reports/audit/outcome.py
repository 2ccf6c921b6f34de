"""Page one of an audit: the errors by weight, then what is open, then a count of what holds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from symepi.audit.findings import Finding
from symepi.formula import tree
from symepi.render.document import Block, Callout, Items, Reference, Tone, joined
from symepi.render.reports.audit.findings import Findings, is_number, label_of, right_form
from symepi.render.reports.audit.triage import Error, Weight
from symepi.render.reports.claims import place, places
from symepi.render.reports.prose import paragraph_of

_LARGEST_FEATURED = 60


def outcome(findings: Findings, errors: Sequence[Error]) -> list[Block]:
    say, audit = findings.say, findings.audit
    counts = {verdict: audit.count(verdict) for verdict in ("holds", "fails", "undecided")}
    tone: Tone = "bad" if counts["fails"] else "caution" if counts["undecided"] else "good"
    blocks: list[Block] = [Callout(say("tally", total=len(audit), errors=len(errors), **counts), tone)]
    featured = next((error for error in errors if _can_be_featured(error.finding)), None)
    for weight in Weight:
        items = tuple(_item(findings, error, error is featured) for error in errors if error.weight == weight)
        blocks += say.section(weight.value, [Items(items)] if items else [], numbered=False)
    blocks += say.section("numbers", paragraph_of(findings.remarks(audit.remarks)), numbered=False)
    blocks += say.section("open", _open(findings), numbered=False)
    return blocks + say.section("sound", _sound(findings), numbered=False)


def _can_be_featured(finding: Finding) -> bool:
    """The weightiest corrected formula is shown on page one, if it is short."""
    right = right_form(finding)
    if right is None or is_number(right) or finding.printed is None or isinstance(right, tree.Matrix):
        return False
    return bool(finding.correction) and max(tree.size(right), tree.size(finding.printed)) <= _LARGEST_FEATURED


def _item(findings: Findings, error: Error, featured: bool) -> tuple[Block, ...]:
    say, finding = findings.say, error.finding
    line = say(
        "summary-statement" if finding.claim.says is not None else "summary-formula",
        place=place(finding.claim),
        subject=findings.subject(finding),
        fault=findings.fault(finding),
        number=Reference(label_of(finding.claim)),
    )
    line = joined([line, findings.amendment(finding)])
    inherited = [other.claim for other in error.inherited if place(other.claim) != place(finding.claim)]
    broken = [after.claim for after in finding.consequences if after.verdict.verdict == "fails"]
    effects = joined(
        [
            say("carries-over", places=places(inherited)) if inherited else (),
            say("would-break", places=places(broken)) if broken and error.weight == Weight.CONCLUSION else (),
        ]
    )
    if not featured:
        return tuple(paragraph_of(line, effects))
    values = findings.in_scenarios(finding, 1)
    after = [*findings.symbols(finding, with_lets=False), *paragraph_of(values, effects)]
    return (*paragraph_of(line), *findings.comparison(finding), *after)


def _open(findings: Findings) -> list[Block]:
    undecided = [finding.claim for finding in findings.audit if finding.verdict.verdict == "undecided"]
    if not undecided:
        return []
    return [findings.say.paragraph("summary-open", count=len(undecided), places=places(undecided))]


def _sound(findings: Findings) -> list[Block]:
    say, notes = findings.say, len(findings.audit.declaration.notes)
    evidence = Counter(finding.verdict.evidence for finding in findings.audit if finding.verdict.verdict == "holds")
    kinds = [say(f"count-{kind}", count=count) for kind, count in evidence.most_common()]
    return paragraph_of(
        say("summary-sound", count=evidence.total(), kinds=kinds) if kinds else (),
        say("summary-notes", count=notes) if notes else (),
    )
