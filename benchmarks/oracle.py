"""The true values of a model's quantities at random points, by mpmath and from the differential equations alone."""

from __future__ import annotations

import random
from collections.abc import Mapping
from functools import reduce

import mpmath

from symepi.algebra.conversion import to_tree
from symepi.formula import tree
from symepi.formula.tree import Node
from symepi.model.system import System

DIGITS = 120
CLOSE = mpmath.mpf(10) ** -45
_FUNCTIONS = {"exp": mpmath.exp, "log": mpmath.log, "sqrt": mpmath.sqrt, "max": lambda *xs: max(xs, key=mpmath.re)}


def evaluated(node: Node, point: Mapping[str, mpmath.mpf]) -> mpmath.mpf:
    parts = [evaluated(child, point) for child in node.children]
    match node:
        case tree.Number(value):
            return mpmath.mpf(value.numerator) / value.denominator
        case tree.Name(name):
            return point[name]
        case tree.Negative():
            return -parts[0]
        case tree.Sum():
            return mpmath.fsum(parts)
        case tree.Product():
            return reduce(lambda a, b: a * b, parts)
        case tree.Quotient():
            if abs(parts[1]) < CLOSE**2:
                raise ZeroDivisionError
            return parts[0] / parts[1]
        case tree.Power():
            return parts[0] ** parts[1]
        case tree.Call(_, function):
            return _FUNCTIONS[function](*parts)
    return parts[0]


def close(left: mpmath.mpf, right: mpmath.mpf) -> bool:
    return abs(left - right) <= CLOSE * max(1, abs(left), abs(right))


class Oracle:
    """Each point gives every parameter and compartment a value, and every quantity its true one.

    The closed forms of the equilibria are taken from `states`, and are accepted only if they solve the equations. R0 is
    the largest eigenvalue of F V⁻¹, and that and the Jacobian come from numerical differentiation.
    """

    def __init__(self, system: System, states: Mapping[str, Mapping[str, Node]], seed: int) -> None:
        mpmath.mp.dps = DIGITS
        self.system, self.states, chance = system, states, random.Random(seed)
        self.rates = {name: to_tree(rate) for name, rate in system.odes.items()}
        self.infections = {name: to_tree(rate) for name, rate in system.new_infections.items()}
        self.points = [self._completed(self._point(chance)) for _ in range(8)]

    def agrees(self, quantity: str, formula: Node) -> bool:
        """Defined names are written out, and bare compartments are read at the quantity's equilibrium."""
        defined = {name: to_tree(value) for name, value in self.system.definitions.items()}
        free = {f"dfe.{name}": tree.substituted(value, self.states["dfe"]) for name, value in defined.items()}
        formula = tree.substituted(formula, defined | free)
        for equilibrium in (each for each in self.states if each in quantity):
            formula = tree.substituted(formula, {name: tree.Name(f"{equilibrium}.{name}") for name in self.rates})
        try:
            return all(close(evaluated(formula, point), point[quantity]) for point in self.points)
        except ZeroDivisionError:
            return False

    def has_value(self, formula: Node) -> bool:
        try:
            evaluated(formula, self.points[0])
        except ZeroDivisionError:
            return False
        return True

    def refutes(self, quantity: str, formula: Node, witness: Mapping) -> bool:
        """Whether the formula is wrong, or has no value, at the witness. Free compartments that it leaves out are 1."""
        given = {name: mpmath.mpf(value.numerator) / value.denominator for name, value in witness.items()}
        try:
            point = self._completed({**dict.fromkeys(self.rates, mpmath.mpf(1)), **given}, only=quantity)
            return not close(evaluated(formula, point), point[quantity])
        except ZeroDivisionError:
            return True

    def _point(self, chance: random.Random) -> dict[str, mpmath.mpf]:
        point = {name: mpmath.mpf(chance.uniform(0.1, 0.9)) for name in (*self.system.parameters, *self.rates)}
        for name, span in self.system.parameters.items():
            if span.high is None and chance.random() < 0.3 and not self._is_limited(name):
                point[name] *= 10
        return point

    def _is_limited(self, name: str) -> bool:
        return any(name in tree.names_in(each) for each in (*self.system.assumptions, *self.system.inferred))

    def _completed(self, point: dict[str, mpmath.mpf], only: str = "") -> dict[str, mpmath.mpf]:
        found = dict(point)
        free = {**point, **{name: evaluated(formula, point) for name, formula in self.states["dfe"].items()}}
        if not only or only == "R0" or only.startswith("endemic"):
            found["R0"] = self._spectral_radius(free)
        for equilibrium, formulas in self.states.items():
            if only and equilibrium == "endemic" and not only.startswith("endemic"):
                continue
            state = {name: evaluated(formula, found) for name, formula in formulas.items()}
            if not all(abs(evaluated(self.rates[name], {**point, **state})) < CLOSE for name in state):
                raise AssertionError(f"the {equilibrium} state does not solve the equations")
            found |= {f"{equilibrium}.{name}": value for name, value in state.items()}
        for prefix, state in ("jacobian", point), ("jacobian.dfe", free):
            names = ((f"{prefix}[{row},{column}]", row, column) for row in self.rates for column in self.rates)
            found |= {name: _slope(self.rates[row], state, column) for name, row, column in names if only in ("", name)}
        return found

    def _spectral_radius(self, free: Mapping[str, mpmath.mpf]) -> mpmath.mpf:
        infected = self.system.infected
        gains, changes = (
            mpmath.matrix([[_slope(rates[row], free, column) for column in infected] for row in infected])
            for rates in (self.infections, self.rates)
        )
        matrix = gains * (gains - changes) ** -1
        return abs(matrix[0, 0]) if len(infected) == 1 else max(map(abs, mpmath.eig(matrix, right=False)))


def _slope(formula: Node, point: Mapping[str, mpmath.mpf], name: str) -> mpmath.mpf:
    step = mpmath.mpf(10) ** -40
    above, below = (evaluated(formula, {**point, name: point[name] + shift}) for shift in (step, -step))
    return (above - below) / (2 * step)
