import itertools
import random
from fractions import Fraction

import pytest

from symepi.algebra.evaluation import value_at
from symepi.algebra.interval import NONNEGATIVE, POSITIVE, REAL, Interval
from symepi.algebra.rational import Ring
from symepi.verify.coefficients import ANY, SIGNS, box_signs
from symepi.verify.notation import parsed
from symepi.verify.region import Region
from symepi.verify.signs import RANGES

SPANS = [*RANGES.values(), REAL, Interval(Fraction(2)), Interval(None, Fraction(1), False, True)]
SPANS += [Interval(Fraction(-1), Fraction(3), True, True)]
VALUES = [Fraction(text) for text in ["-50", "-1", "-1/2", "0", "1/50", "1/2", "49/50", "1", "2", "21/10", "3", "50"]]


def random_polynomial(ring, generator):
    pieces = ["x", "y", "z", "1 - x", "1 - y", "z - 2", "x + 1", "3 - z", "1"]
    terms = ("*".join(f"({p})" for p in generator.sample(pieces, generator.randint(1, 3))) for _ in range(2))
    return parsed(generator.choice([" + ", " + ", " - "]).join(terms), ring, "xyz")


def grid(ranges):
    axes = [[value for value in VALUES if value in span][::2] + list(span.closed_ends) for span in ranges.values()]
    return (dict(zip(ranges, values, strict=True)) for values in itertools.product(*axes))


def sign(value):
    return (value > 0) - (value < 0)


def test_a_sign_read_from_coefficients_is_the_sign_at_every_point_closed_ends_included():
    generator, ring, informative = random.Random(1), Ring("xyz"), 0
    for _ in range(400):
        polynomial, ranges = random_polynomial(ring, generator), {name: generator.choice(SPANS) for name in "xyz"}
        if (signs := box_signs(polynomial, ranges)) != ANY:
            informative += 1
            assert {sign(value_at(polynomial, point)) for point in grid(ranges)} <= signs, (polynomial, ranges)
    assert informative > 40


def test_a_region_keeps_every_point_that_meets_what_was_assumed():
    generator, ring, kept = random.Random(2), Ring("xyz"), 0
    for _ in range(150):
        ranges = {name: generator.choice(SPANS) for name in "xyz"}
        facts = [(random_polynomial(ring, generator), generator.choice(list(SIGNS.values()))) for _ in range(2)]
        region = Region(ring, ranges)
        for value, signs in facts:
            region = region.assume("fact", value, signs)
        for point in grid(ranges):
            if all(sign(value_at(value, point)) in signs for value, signs in facts):
                kept += 1
                assert not region.empty
                assert all(point[name] in span for name, span in region.ranges.items())
                assert all(sign(value_at(c.value, point)) in c.signs for c in region.conditions.values())
    assert kept > 1000


@pytest.mark.parametrize(
    ("text", "ranges", "operator"),
    [
        ("x + y", (POSITIVE, NONNEGATIVE), ">"),
        ("x*y", (POSITIVE, NONNEGATIVE), ">="),
        ("1 - x*y", (RANGES["(0, 1)"], RANGES["[0, 1]"]), ">"),
        ("1 - x*y", (RANGES["(0, 1]"], RANGES["[0, 1]"]), ">="),
        ("x*y + (1 - x)*(1 - y)", (RANGES["(0, 1)"], RANGES["[0, 1]"]), ">"),
        ("x*y + (1 - x)*(1 - y)", (RANGES["[0, 1]"], RANGES["[0, 1]"]), ">="),
    ],
)
def test_a_sign_is_strict_just_where_no_closed_corner_makes_it_zero(text, ranges, operator):
    assert box_signs(parsed(text, Ring("xy"), "xy"), dict(zip("xy", ranges, strict=True))) == SIGNS[operator]
