from fractions import Fraction

import pytest

from symepi.formula.plain import to_plain
from symepi.formula.tree import Name
from symepi.render.reports.numerals import about, assignments, exact, rounded
from symepi.render.wording import Wording


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.711874, "1.7119"), (-0.5, "-0.5"), (1000.0, "1000"), (165460.19, "165460"), (5.501e10, "5.501e10"), (0.0, "0")],
)
def test_rounding(value, text):
    assert to_plain(rounded(value)) == text


def test_an_exact_value_is_never_rounded_in_silence():
    assert [to_plain(exact(Fraction(*pair))) for pair in ((1, 500), (1, 3))] == ["0.002", "1/3"]
    assert [about(Name("x"), Fraction(*pair)).operator for pair in ((5, 4), (4, 3))] == ["=", "approx"]


def test_indonesian_parts_decimals_by_semicolons():
    values = assignments({"a": Fraction(1, 2), "b": Fraction(2), "c": Fraction(1, 2)})
    assert to_plain(values[0]) == "a = c = 0.5"
    assert [Wording(lang).say("report", "witness", values=values)[2] for lang in ("en", "id")] == [", ", "; "]
