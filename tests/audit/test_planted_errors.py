"""A seeded slice of the benchmark of planted errors."""

from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def tally():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
        import planted_errors

        return planted_errors.run(["seir", "ross_macdonald", "sir_survival_factor", "tb_treatment"], claims=100)


def test_no_verdict_witness_or_correction_is_wrong(tally):
    assert sum(counts["claims"] for counts in tally.counts.values()) == 100
    assert not tally.faults


def test_equal_rewritings_hold_and_planted_errors_are_repaired(tally):
    assert tally.share("equal rewriting", "holds") == 1
    assert tally.share("one edit", "repaired") == tally.share("tiny term", "corrected") == 1
    assert tally.share("two edits", "repaired") >= 0.9
    assert tally.share("right in part", "fails") == 1
