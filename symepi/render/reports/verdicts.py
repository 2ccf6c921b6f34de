"""The argument behind a verdict: its proof, its witness, or the reason that there is neither."""

from __future__ import annotations

from symepi.render.document import Block, Text, joined
from symepi.render.reports.numerals import assignments
from symepi.render.reports.prose import Prose, displayed, paragraph_of
from symepi.verify.verdict import Verdict


def argument(say: Prose, verdict: Verdict, opening: Text = ()) -> list[Block]:
    """The steps of a proof, after the `opening` sentence. A paragraph runs on until a step displays formulas."""
    blocks: list[Block] = []
    pending = [opening]
    for step in verdict.steps:
        pending.append(say.wording.fact("proofs", step))
        if step.formulas:
            blocks += [*paragraph_of(*pending), *displayed(*step.formulas)]
            pending = []
    return blocks + paragraph_of(*pending)


def witness_text(say: Prose, verdict: Verdict) -> Text:
    """The sentence that gives the witness, if there is one."""
    return say("witness", values=assignments(verdict.witness)) if verdict.witness else ()


def reason_text(say: Prose, verdict: Verdict) -> Text:
    return say.wording.fact("reasons", verdict.reason) if verdict.reason else ()


def attempts_text(say: Prose, verdict: Verdict) -> Text:
    """What was tried on a question that stays open."""
    tried = [say.wording.say("methods", method) for method in verdict.tried]
    return joined([say("tried", methods=tried) if tried else (), say("sampled") if verdict.samples else ()])
