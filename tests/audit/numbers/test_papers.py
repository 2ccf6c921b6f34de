"""The two papers whose findings are mostly numbers. The expected verdicts are model-labelled."""

from importlib.resources import files

import pytest

from symepi.audit.judge import audit
from symepi.formula.plain import to_plain
from symepi.model.reading import load


def audited(paper):
    return audit(load(files("symepi.derivations") / "papers" / f"{paper}.yaml"), budget=120)


@pytest.fixture(scope="module")
def influenza():
    return audited("influenza-vaccination")


@pytest.fixture(scope="module")
def sanitation():
    return audited("sanitation")


def with_verdict(result, verdict):
    return {finding.claim.id for finding in result if finding.verdict.verdict == verdict}


def test_the_influenza_verdicts(influenza):
    assert with_verdict(influenza, "undecided") == set()
    assert with_verdict(influenza, "fails") == {
        *("eq-7", "total-at-most-1", "E0", "theorem-1-stable-iff", "theorem-1-unstable-iff"),
        *("case-1-E0", "global-by-theorem-1", "fig-5-S-rises", "fig-5-V-below-S"),
        *("case-2-as-stated", "case-2-as-stated-E0", "case-3-as-stated", "case-3-as-stated-count"),
        *("case-3-global", "fig-7-disease-free", "conclusion-more-susceptible"),
    }


def test_the_influenza_corrections(influenza):
    assert to_plain(influenza["eq-7"].correction.formula).endswith("- (1 + alpha)*I")
    assert to_plain(influenza["E0"].correction.formula).endswith(", 0, 0)")
    assert to_plain(influenza["case-1-E0"].correction.formula) == "(101/271, 170/271, 0)"
    assert to_plain(influenza["fig-7-disease-free"].derived) == "(0.434979, 0.151209, 0.0753000, 0.338512)"
    slope = influenza["conclusion-more-susceptible"].remarks[0].details["values"].parts[0].right
    assert to_plain(slope) == "-0.000674006"


def test_the_values_behind_the_influenza_cases(influenza):
    found = [(c.parameter, to_plain(c.value), c.scenarios, len(c.claims)) for c in influenza.changed_values]
    assert found == [("xi", "160", ("case-1",), 1), ("omega", "10", ("case-2-as-stated", "case-3-as-stated"), 4)]
    assert influenza["case-3-as-stated-count"].caused_by == (influenza["case-2-as-stated"].claim,)


def test_the_sanitation_verdicts(sanitation):
    assert with_verdict(sanitation, "fails") == set()
    assert with_verdict(sanitation, "undecided") == {"table-2.1-H-half", "table-2.1-H-1"}
    (truncated,) = sanitation["eq-2.6-I"].remarks
    assert (truncated.code, to_plain(truncated.details["new"])) == ("truncated", "0.002180")


def test_the_range_of_the_value_that_the_sanitation_paper_leaves_out(sanitation):
    (fit,) = sanitation.fits
    assert fit.parameters == ("alpha",)
    assert fit.ranges == (pytest.approx((0.49262, 0.49837), abs=5e-6),)
    assert fit.rounded == (pytest.approx((0.49642, 0.49837), abs=5e-6),)
