"""Verdicts and warnings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from symepi.model.declaration import Notice
from symepi.render.json.format import Json
from symepi.render.sentences import Sentences
from symepi.verify.verdict import Verdict

SENTENCES = Sentences.in_ascii()


def present(**fields: Any) -> Json:
    """The fields that apply."""
    return {name: value for name, value in fields.items() if value is not None and value not in ([], {}, "")}


def verdict_json(verdict: Verdict) -> Json:
    return present(
        verdict=verdict.verdict,
        evidence=verdict.evidence,
        witness={name: str(value) for name, value in (verdict.witness or {}).items()},
        witness_states=[{name: str(value) for name, value in state.items()} for state in verdict.states],
        reason=verdict.reason and SENTENCES.fact("reasons", verdict.reason),
        method=verdict.method,
        tried=list(verdict.tried),
        samples=verdict.samples or None,
    )


def warnings_json(notices: Iterable[Notice], with_lines: bool) -> list[Json]:
    return [
        {"code": notice.code, "message": SENTENCES.fact("notices", notice), "line": notice.line if with_lines else None}
        for notice in notices
    ]
