"""Exact arithmetic against Python's fractions at random points."""

import math
import random
from fractions import Fraction

import pytest

from symepi.algebra.conversion import from_tree, to_tree
from symepi.algebra.evaluation import midpoint, sign_of, value_at
from symepi.algebra.factoring import factored
from symepi.algebra.floats import FloatFunction
from symepi.algebra.interval import POSITIVE, Interval
from symepi.algebra.limits import limited
from symepi.algebra.nesting import Nester
from symepi.algebra.rational import Ring
from symepi.errors import OutOfTime, TooLarge
from symepi.formula.plain import from_plain, to_plain

POINT = {"a": Fraction(7, 13), "b": Fraction(-19, 11), "c": Fraction(29, 17), "d": Fraction(3, 23)}


def read(text, ring):
    return from_tree(from_plain(text), ring)


def random_formula(generator, ring, depth=4):
    """A rational function, and its value at the point."""
    if not depth:
        name = generator.choice([*POINT, *POINT, 1, 2, Fraction(1, 3)])
        return (ring.symbol(name), POINT[name]) if name in POINT else (ring.constant(name), Fraction(name))
    (f, x), (g, y) = (random_formula(generator, ring, depth - 1) for _ in range(2))
    return generator.choice(
        [(f + g, x + y), (f + g, x + y), (f - g, x - y), (f * g, x * y), (f / g, x / y) if y else (f, x)]
    )


@pytest.mark.parametrize("unused", [0, 100])
def test_arithmetic_and_every_written_form_keep_the_value(unused):
    generator, ring = random.Random(0), Ring(f"z{i}" for i in range(unused))
    nester = Nester(ring)
    nester.name(read("a + b", ring), "k")
    for _ in range(100):
        formula, number = random_formula(generator, ring)
        assert value_at(formula, POINT) == formula.subs(POINT).constant == number
        assert FloatFunction([formula], list(POINT))(list(POINT.values()))[0] == pytest.approx(number)
        assert from_tree(to_tree(formula), ring) == formula
        assert from_tree(nester.tree(formula), ring).subs({"k": read("a + b", ring)}) == formula
        assert ring.polynomial(dict(formula.terms())) == formula.numerator
        for part in formula.polynomials:
            (constant, factors), (expected, flint) = factored(part), part.factor()
            assert (constant, sorted(map(str, factors))) == (expected, sorted(str((f, int(k))) for f, k in flint))


@pytest.mark.parametrize(
    ("expanded", "written"),
    [
        ("a*c + a*d + b*c + b*d + e", "e + (c + d)*(a + b)"),
        ("a - a*b + c", "c + a*(1 - b)"),
        ("a*c**2 - a", "a*(c**2 - 1)"),
        ("(g*x + m*x + y)/(g + m)", "(y + x*k)/k"),
        ("x*(k - g)", "m*x"),
        ("x/2 - y/3", "(3*x - 2*y)/6"),
    ],
)
def test_common_factors_are_drawn_out(expanded, written):
    ring = Ring("abcdegmxyk")
    nester = Nester(ring)
    nester.name(read("g + m", ring), "k")
    assert sorted(to_plain(nester.tree(read(expanded, ring)))) == sorted(written)


def test_values_survive_the_growth_of_their_ring():
    ring = Ring("a")
    early = 1 / (ring.symbol("a") + 1)
    known = {early}
    late = ring.sum(ring.symbol(f"z{i}") for i in range(200))
    assert (early * late).derivative("z199") in known


@pytest.mark.parametrize("text", ["exp(-a*c)*a", "log(a + c)/a", "sqrt(a**2 + c)", "a**c", "c**a/(1 + a)"])
def test_derivatives_see_through_atoms(text):
    formula, step = read(text, Ring()), Fraction(1, 10**30)
    rise = midpoint(value_at(formula, {**POINT, "a": POINT["a"] + step})) - midpoint(value_at(formula, POINT))
    assert float(value_at(formula.derivative("a"), POINT)) == pytest.approx(rise / step, rel=1e-14)


def test_atoms():
    ring = Ring()
    assert read("exp(a + 2*b)", ring) == read("exp(a)*exp(b)**2", ring)
    assert read("exp(-a*b)", ring).names == {"a", "b"}
    assert value_at(read("sqrt(a)", ring), {"a": Fraction(9, 4)}) == Fraction(3, 2)
    assert float(value_at(read("exp(a)", ring), POINT)) == pytest.approx(math.exp(7 / 13))
    assert sign_of(value_at(read("sqrt(a)**2 - a", ring), POINT)) in (0, None)
    for text in "sqrt(b)", "log(b)", "1/(13*a - 7)":
        with pytest.raises(ArithmeticError):
            value_at(read(text, ring), POINT)


def test_work_is_bounded():
    total = read("a + b + c + d + 1", Ring())
    with pytest.raises(TooLarge), limited(terms=100), limited(terms=10**6):
        total**4 * total**4
    with pytest.raises(OutOfTime), limited(seconds=-1):
        total * total


def test_intervals():
    share = Interval(Fraction(0), Fraction(1), True, True)
    assert str(share & POSITIVE) == "(0, 1]"
    assert (share & POSITIVE).closed_ends == (1,)
    assert (share & Interval(Fraction(1))).is_empty
