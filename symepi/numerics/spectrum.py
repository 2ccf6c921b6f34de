"""Eigenvalues of a matrix of numbers, to many more digits than floating point gives."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from flint import acb_mat, arb, fmpq_mat

from symepi.algebra.evaluation import Ball, Value, midpoint, precision, to_ball
from symepi.algebra.rational import to_fmpq, to_fraction

Numbers = Sequence[Sequence[Value]]

_ERROR = Fraction(1, 10**24)  # beside the largest entry. It leaves room for a fourfold eigenvalue.


def eigenvalues(matrix: Numbers) -> list[tuple[Value, Value]]:
    """Real and imaginary parts, largest real part first. Those of a rational matrix are certified."""
    with precision():
        exact = all(isinstance(entry, Fraction | int) for row in matrix for entry in row)
        found = _of_rational(matrix) if exact else _approximate(matrix)
    return sorted(found, key=lambda pair: (-midpoint(pair[0]), -midpoint(pair[1])))


def _of_rational(matrix: Numbers) -> list[tuple[Value, Value]]:
    found: list[tuple[Value, Value]] = []
    for factor, power in fmpq_mat([[to_fmpq(entry) for entry in row] for row in matrix]).charpoly().factor()[1]:
        degree = factor.degree()
        mean = to_fraction(-factor[degree - 1] / factor[degree] / degree)
        for root, _ in factor.complex_roots():
            rational = degree == 1 or (degree == 2 and root.imag != 0)
            found += [(mean if rational else root.real, root.imag)] * power
    return found


def _approximate(matrix: Numbers) -> list[tuple[Ball, Ball]]:
    centres = [[midpoint(entry) for entry in row] for row in matrix]
    error = arb(0, to_ball(_ERROR * max(abs(entry) for row in centres for entry in row)))
    roots = acb_mat([[to_ball(entry).mid() for entry in row] for row in centres]).eig(algorithm="approx")
    return [(root.real + error, root.imag + error) for root in roots]
