import json
from importlib.resources import files
from pathlib import Path

import pytest
import yaml

from symepi.audit.judge import audit
from symepi.formula.plain import to_plain
from symepi.model.reading import from_mapping
from symepi.render.wording import Wording

CASES = yaml.load(Path(__file__).with_name("claims.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
EVIDENCE = {"proof", "example", "counterexample", "undefined"}
BUDGET = 60


def audited(model, claims):
    keys = yaml.load((files("symepi.derivations") / "textbook" / f"{model}.yaml").read_text("utf-8"), yaml.BaseLoader)
    claims = [{key: value for key, value in claim.items() if key not in ("expect", "corrected")} for claim in claims]
    return audit(from_mapping({**keys, "claims": [{"id": f"c{i}", **c} for i, c in enumerate(claims)]}), BUDGET)


def kind(edit):
    """Its code, less the word that says where."""
    return "_".join(edit.code.split("_")[:2])


def facts(finding):
    yield from (
        *finding.remarks,
        *(finding.correction.edits if finding.correction else ()),
        *filter(None, [finding.label]),
    )
    for part in finding.parts:
        yield from facts(part)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("model", "case"),
    [pytest.param(model, case, id=f"{model}-{i}") for model, cases in CASES.items() for i, case in enumerate(cases)],
)
def test_claims_about_textbook_models(model, case):
    [finding] = audited(model, [case])
    verdict, *words = case["expect"].split()
    assert finding.verdict.verdict == verdict, json.dumps(case)
    assert {finding.verdict.evidence} >= EVIDENCE.intersection(words)

    remarks = {remark.code for remark in finding.remarks}
    if edits := [word for word in words if word not in EVIDENCE | remarks]:
        assert finding.correction and [kind(edit) for edit in finding.correction.edits] == edits
    if "corrected" in case:
        assert to_plain(finding.correction.formula) == case["corrected"]

    if verdict == "fails" and "printed" in case and "iff" not in case:
        [pasted] = audited(model, [{**case, "printed": to_plain(finding.correction.formula)}])
        assert pasted.verdict.verdict == "holds"
    for wording in Wording("en"), Wording("id"):
        assert all(wording.fact("findings", fact) for fact in facts(finding))
        assert not finding.verdict.reason or wording.fact("reasons", finding.verdict.reason)
