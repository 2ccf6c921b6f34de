import pytest

from symepi.audit.judge import audit
from symepi.formula.plain import to_plain
from symepi.model.reading import loads

MODEL = """
flows:
  - -> S: Lambda
  - S -> E: beta*S*I
  - E -> I: sigma*E
  - S ->: (mu + nu)*S
  - E ->: mu*E
  - I ->: (gamma + mu)*I
scenarios:
  paper: {values: {Lambda: 10, beta: 0.01, sigma: 0.5, gamma: 0.2, mu: 0.02, nu: 0.03}}
claims:
"""
WRONG_R0 = "of: R0, printed: beta*Lambda/((mu + nu)*(gamma + mu))"


def audited(*claims):
    return audit(loads(MODEL + "".join(f"  - {{id: c{i}, {claim}}}\n" for i, claim in enumerate(claims))), 60)


@pytest.mark.parametrize(
    ("cause", "effect"),
    [
        ("of: dfe.S, printed: Lambda/mu", "of: R0, printed: beta*sigma*Lambda/(mu*(sigma + mu)*(gamma + mu))"),
        ("of: dfe, printed: '(Lambda/mu, 0, 0)'", "of: 'jacobian.dfe[E,I]', printed: beta*Lambda/mu"),
        (
            "of: 'ngm.V[I,E]', printed: -gamma",
            "of: R0, printed: beta*gamma*Lambda/((mu + nu)*(sigma + mu)*(gamma + mu))",
        ),
        ("of: 'jacobian.dfe[S,S]', printed: -mu", "of: 'charpoly.dfe[1]', printed: 3*mu + sigma + gamma"),
        ("of: endemic.S, printed: (gamma + mu)/beta", "of: endemic.I, printed: Lambda/(gamma + mu) - (mu + nu)/beta"),
        ("of: 'jacobian[E,I]', printed: beta*S*S", "of: 'jacobian.dfe[E,I]', printed: beta*(Lambda/(mu + nu))^2"),
        (WRONG_R0, "of: endemic.S, printed: (gamma + mu)/beta"),
        (WRONG_R0, "of: sensitivity.sigma, printed: 0"),
        (WRONG_R0, "of: critical.beta, printed: (mu + nu)*(gamma + mu)/Lambda"),
        (WRONG_R0, "let: {R: beta*Lambda/((mu + nu)*(gamma + mu))}, of: endemic.I, printed: (mu + nu)*(R - 1)/beta"),
        (WRONG_R0, "says: dfe is unstable, if: beta*Lambda/((gamma + mu)*(mu + nu)) > 1"),
        (WRONG_R0, "says: dfe is unstable, if: beta*Lambda > (gamma + mu)*(mu + nu)"),
        (WRONG_R0, "scenario: paper, of: R0, printed: 9.091"),
        ("of: ode.I, printed: sigma*E - gamma*I", "of: R0, printed: beta*sigma*Lambda/((mu + nu)*(sigma + mu)*gamma)"),
    ],
)
def test_an_inherited_error_points_to_its_cause(cause, effect):
    first, second = audited(cause, effect)
    assert first.verdict.verdict == second.verdict.verdict == "fails"
    assert (first.caused_by, second.caused_by) == ((), (first.claim,))


@pytest.mark.parametrize(
    "other",
    [
        "of: endemic.S, printed: (gamma + sigma)/beta",
        "let: {R: beta*Lambda/((mu + nu)*(gamma + mu))}, of: endemic.I, printed: (mu + nu)*(R + 1)/beta",
        "says: dfe is stable, if: beta*Lambda/((gamma + mu)*(mu + nu)) > 1",
    ],
)
def test_an_error_of_its_own_points_nowhere(other):
    _, second = audited(WRONG_R0, other)
    assert second.verdict.verdict == "fails" and not second.caused_by


def test_results_may_fit_either_reading_of_a_misprinted_equation():
    result = audited(
        "of: ode.S, printed: Lambda - beta*S*I - mu*S",
        "of: dfe.S, printed: Lambda/mu",
        "of: R0, printed: beta*sigma*Lambda/((mu + nu)*(sigma + mu)*(gamma + mu))",
        "of: endemic.E, printed: (gamma + mu)*I/sigma",
    )
    [reading] = result.readings
    assert ([c.id for c in reading.fit_printed], [c.id for c in reading.fit_declared]) == (["c1"], ["c2"])


def test_a_correction_does_not_use_r0_where_the_paper_has_a_symbol_of_that_name():
    let = "let: {R_0: beta*Lambda/(mu + nu)}, of: endemic.I"
    [finding] = audited(f"{let}, printed: mu*R_0 + 7")
    [pasted] = audited(f"{let}, printed: {to_plain(finding.correction.formula)}")
    assert pasted.verdict.verdict == "holds"


def test_a_wrong_r0_with_the_same_threshold_changes_no_conclusion():
    square = "of: R0, printed: (beta*sigma*Lambda/((mu + nu)*(sigma + mu)*(gamma + mu)))^2"
    finding = audited(square, "says: dfe is stable, if: R0 < 1")["c0"]
    assert finding.same_threshold and finding.changes_conclusion is False


def test_thresholds_are_compared_only_where_the_assumptions_hold():
    text = MODEL.replace("scenarios:", "assume: [gamma > sigma]\nscenarios:").replace("gamma: 0.2", "gamma: 0.7")
    excess = "(beta*sigma*Lambda/((mu + nu)*(sigma + mu)*(gamma + mu)) - 1)"
    claims = f"  - {{id: c, of: R0, printed: 1 + (gamma - sigma)*{excess}}}\n"
    assert audit(loads(text + claims), 60)["c"].same_threshold is True
    assert audit(loads(MODEL + claims), 60)["c"].same_threshold is False
