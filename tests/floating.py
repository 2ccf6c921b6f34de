"""A model in floating point, straight from its declared formulas: an oracle that shares no algebra with symepi."""

import cmath
import math

import numpy as np

from symepi.formula import tree

_FUNCTIONS = {"exp": cmath.exp, "log": cmath.log, "sqrt": cmath.sqrt, "max": lambda *xs: max(xs, key=lambda x: x.real)}


def number(node, value_of):
    match node:
        case tree.Number(value):
            return float(value)
        case tree.Name(name):
            return value_of(name)
    parts = [number(child, value_of) for child in node.children]
    match node:
        case tree.Negative():
            return -parts[0]
        case tree.Sum():
            return sum(parts)
        case tree.Product():
            return math.prod(parts)
        case tree.Quotient():
            return parts[0] / parts[1]
        case tree.Power():
            return parts[0] ** parts[1]
        case tree.Call(_, function):
            return _FUNCTIONS[function](*parts)
    return parts[0]


def evaluator(values, definition):
    """A function from a tree to its value, where `definition` gives the tree of any name without a value."""
    known = dict(values)

    def value_of(name):
        if name not in known:
            known[name] = number(definition(name), value_of)
        return known[name]

    return lambda node: number(node, value_of)


def printed_value(derivation, values):
    """A function from a derived formula to the value of its tree, which is what a reader sees."""
    at = evaluator(values, lambda name: derivation.abbreviations[name].formula.tree)
    return lambda formula: complex(at(formula.tree))


class Field:
    """The right-hand sides at these values of the parameters."""

    def __init__(self, declaration, values):
        self.declaration = declaration
        self.names = [compartment.name for compartment in declaration.compartments]
        self.values = {name: float(value) for name, value in values.items()}

    def _at(self, state):
        definitions = {definition.name: definition.formula for definition in self.declaration.definitions}
        return evaluator({**self.values, **dict(zip(self.names, state, strict=True))}, definitions.__getitem__)

    def __call__(self, state):
        at = self._at(state)
        rates = dict.fromkeys([*self.names, None], 0j)
        for equation in self.declaration.equations:
            rates[equation.name] += at(equation.formula)
        for flow in self.declaration.flows:
            rate = at(flow.rate)
            rates[flow.source] -= rate
            rates[flow.target] += rate
        return np.array([rates[name] for name in self.names])

    def new_infections(self, state):
        """The flows from an uninfected into an infected compartment."""
        at, infected = self._at(state), self.declaration.infected
        flows = [flow for flow in self.declaration.flows if flow.source and flow.source not in infected]
        return np.array([sum(at(f.rate) for f in flows if f.target == x and x in infected) + 0j for x in self.names])

    def vector(self, state):
        return np.array([float(state.get(name, 0)) for name in self.names])


def jacobian(function, point):
    """By a complex step, which is exact to rounding."""
    return np.array([function(point + 1e-30j * unit).imag / 1e-30 for unit in np.eye(len(point))]).T
