import pytest

from symepi.algebra.interval import POSITIVE
from symepi.algebra.rational import Ring
from symepi.prove.signs import Effort, SignSearch
from symepi.verify.coefficients import SIGNS
from symepi.verify.notation import parsed
from symepi.verify.refusal import Refusal
from symepi.verify.region import Region
from symepi.verify.signs import SignChecker


def question(goal, *given):
    ring = Ring("abc")
    region = Region(ring, dict.fromkeys("abc", POSITIVE))
    for number, fact in enumerate(given):
        text, operator, _ = fact.rsplit(" ", 2)
        region = region.assume(f"h{number}", parsed(text, ring, "abc"), SIGNS[operator])
    text, operator, _ = goal.rsplit(" ", 2)
    return region, parsed(text, ring, "abc"), SIGNS[operator]


@pytest.mark.parametrize(
    ("goal", "given", "move"),
    [
        ("a + c - b > 0", ["a - b > 0"], "define"),
        ("a**2 + b**2 - a*b > 0", [], "means"),
        ("a**3 + b**3 + c**3 - 3*a*b*c >= 0", [], "means"),
        ("a**3 + a*b**2 + b - a*c**2 > 0", ["a**2 + b**2 - c**2 > 0"], "subtract"),
        ("(a - c)*(a + b - c) > 0", ["a - 2*c > 0"], "lemma"),
        ("a - c > 0", ["a - b - c = 0"], "solve"),
        ("(a - b)*(a - c)*b**2 + (a - b)*(a - c) + a > 0", ["(a - b)*(a - c) = 0"], "cases"),
        ("-1 > 0", ["a - 2*b > 0", "b - a > 0"], "contradict"),
    ],
)
def test_true_signs_are_proved_by_the_expected_move(goal, given, move):
    asked = question(goal, *given)
    proof = SignSearch(Effort.PROGRAMS, ()).proof(*asked)
    assert any(move in step for step in proof)
    SignChecker().check(*asked, proof)


@pytest.mark.parametrize(
    ("goal", "given", "proof"),
    [
        ("a - b > 0", [], []),
        ("a**2 + b**2 - 2*a*b > 0", [], [{"means": ["a**2 + b**2 - 2*a*b"]}]),
        ("a**2 + b**2 - 3*a*b >= 0", [], [{"means": ["a**2 + b**2 - 3*a*b"]}]),
        ("a**2 + b - 2*a*b >= 0", [], [{"means": ["a**2 + b - 2*a*b"]}]),
        ("2*a*b - a**2 - b**2 + c >= 0", [], [{"means": ["2*a*b - a**2 - b**2"]}]),
        ("b - a > 0", ["a - b > 0"], [{"subtract": {"h0": "-1"}}]),
        ("a - b > 0", ["a - b >= 0"], [{"subtract": {"h0": "1"}}]),
        ("a - b != 0", ["a - b >= 0"], [{"subtract": {"h0": "1"}}]),
        ("a - b > 0", [], [{"lemma": "a - b", "is": ">", "proof": []}]),
        ("a - b > 0", [], [{"lemma": "sqrt(a - b)", "is": ">=", "proof": []}]),
        ("a - b > 0", [], [{"define": "x", "as": "a - b", "in": "(0, inf)", "proofs": [[]]}]),
        ("a - b = 0", [], [{"define": "a", "as": "b", "in": "(0, inf)", "proofs": [[]]}]),
        ("a - b = 0", ["a - b >= 0"], [{"solve": "a", "from": "h0"}]),
        ("a - 1 = 0", ["(a - 1)*(b - c) = 0"], [{"solve": "a", "from": "h0"}]),
        ("(a - b)**2 > 0", [], [{"cases": "a - b", "proofs": [[], [], []]}]),
        ("1/(a - b)**2 >= 0", [], []),
        ("-1 > 0", ["a - b > 0"], [{"contradict": "h0"}]),
        ("a**2 + b**2 - a*b > 0", [], [{"solver": True}]),
    ],
)
def test_invalid_proofs_are_refused(goal, given, proof):
    with pytest.raises(Refusal):
        SignChecker().check(*question(goal, *given), proof)


def test_the_solver_closes_what_no_certificate_does_and_nothing_false():
    search = SignSearch(Effort.SOLVER, ())
    assert search.proof(*question("a**2 + 100*b**2 + c - 19*a*b > 0")) == [{"solver": True}]
    assert search.proof(*question("a**2 + 100*b**2 + c - 20.000001*a*b > 0")) is None
