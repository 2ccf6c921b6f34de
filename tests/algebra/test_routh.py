import itertools
import random
from collections import Counter

import pytest
from flint import fmpz_poly

from symepi.algebra.linear import hurwitz_minor
from symepi.algebra.rational import Ring
from symepi.algebra.routh import RootCount, routh_array


def array_of(coefficients):
    ring = Ring()
    return routh_array([ring.constant(int(c)) for c in coefficients])


def count_from_roots(coefficients):
    parts = [float(root.real) for root, times in fmpz_poly(coefficients[::-1]).complex_roots() for _ in range(times)]
    return RootCount(sum(x < -1e-9 for x in parts), sum(abs(x) <= 1e-9 for x in parts), sum(x > 1e-9 for x in parts))


@pytest.mark.parametrize(
    ("coefficients", "remedies", "count"),
    [
        ([1, 6, 11, 6], [], RootCount(3, 0, 0)),
        ([1, 2, 3, 6, 5, 3], ["epsilon"], RootCount(3, 0, 2)),
        ([1, 7, 6, 42, 8, 56], ["auxiliary"], RootCount(1, 4, 0)),
        ([1, 1, 3, 3, 3, 2, 1], ["shift", "auxiliary"], RootCount(2, 2, 2)),
        ([1, 1, 2, 2, 1, 1], ["auxiliary", "auxiliary"], RootCount(1, 4, 0)),
    ],
)
def test_the_textbook_cases(coefficients, remedies, count):
    array = array_of(coefficients)
    assert [row.remedy for row in array.rows if row.remedy] == remedies
    assert array.count == count == count_from_roots(coefficients)


def test_the_count_is_that_of_the_roots_for_small_and_for_degenerate_polynomials():
    chance = random.Random(1)
    polynomials = [[1, *rest] for n in range(1, 6) for rest in itertools.product((-1, 0, 1), repeat=n)]
    for _ in range(500):
        factors = [[chance.choice((-2, -1, 0, 0, 1, 2)) for _ in range(chance.randint(1, 5))] for _ in range(2)]
        product = fmpz_poly([*factors[0], chance.choice((-1, 2))]) * fmpz_poly([*factors[1], 1])
        polynomials.append((product * fmpz_poly([chance.randint(-1, 2), 0, 1]) ** chance.randint(0, 2)).coeffs()[::-1])
    remedies = Counter()
    for coefficients in polynomials:
        array = array_of(coefficients)
        assert array.count == count_from_roots(coefficients), coefficients
        remedies.update(row.remedy for row in array.rows)
    assert min(remedies[remedy] for remedy in ("auxiliary", "epsilon", "shift")) > 50


def test_the_first_column_holds_the_ratios_of_the_hurwitz_minors():
    ring = Ring()
    coefficients = [ring.constant(1), *map(ring.symbol, "abcde")]
    array = routh_array(coefficients)
    assert array.count is None
    for k in range(2, 6):
        assert array.rows[k].entries[0] == hurwitz_minor(coefficients, k) / hurwitz_minor(coefficients, k - 1)


def test_the_stable_intervals_of_one_symbol_agree_with_the_roots():
    chance, ring = random.Random(2), Ring()
    k, seen = ring.symbol("k"), Counter()
    for _ in range(60):
        pairs = [(1, 0), *((chance.randint(0, 9), chance.randint(-1, 2)) for _ in range(chance.randint(2, 4)))]
        array = routh_array([a + b * k for a, b in pairs])
        intervals = array.stable_intervals("k") if array.is_regular else []
        for value in range(-8, 9):
            inside = any((low is None or low < value) and (high is None or value < high) for low, high in intervals)
            assert inside == (count_from_roots([a + b * value for a, b in pairs]).left == len(pairs) - 1), pairs
            seen[inside] += 1
    assert min(seen[True], seen[False]) > 100
