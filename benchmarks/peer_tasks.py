"""Runs in a peer's own environment: reads models as JSON, and writes each answer with its time. See peers.py."""

from __future__ import annotations

import importlib
import json
import sys
from functools import partial

import sympy
from timing import capped


def with_pygom(model: dict) -> object:
    from pygom import SimulateOde, Transition
    from pygom.model.epi_analysis import R0

    def transition(source: str | None, target: str | None, rate: str) -> Transition:
        kind = "T" if source and target else "D" if source else "B"
        return Transition(origin=source, destination=target, equation=rate, transition_type=kind)

    events = [transition(*flow) for flow in model["flows"]]
    return R0(SimulateOde(list(model["odes"]), list(model["values"]), event=events), model["infected"])


def with_epimodels(model: dict) -> object:
    from epimodels.validation.symbolic import SymbolicModel

    peer = SymbolicModel()
    for name in model["values"]:
        peer.add_parameter(name, positive=True)
    for name in model["odes"]:
        peer.add_variable(name, positive=True)
    if model["population"]:
        peer.set_total_population(model["population"])
    for name, rate in model["odes"].items():
        peer.define_ode(name, rate)
    return peer.compute_R0_next_generation()


def with_epipack(model: dict) -> object:
    from epipack import SymbolicODEModel

    symbols = {name: sympy.Symbol(name) for name in (*model["odes"], *model["values"], "t")}
    rates = {symbols[name]: sympy.sympify(rate, symbols) for name, rate in model["odes"].items()}
    peer = SymbolicODEModel([sympy.Eq(sympy.Derivative(x, symbols["t"]), rate) for x, rate in rates.items()])
    return peer.find_fixed_points()


def number(formula: object, model: dict) -> complex:
    """Raises TypeError if the formula has a symbol that is no parameter."""
    formula = sympy.sympify(formula)
    return complex(formula.subs({s: model["values"].get(s.name, s) for s in formula.free_symbols}))


def reproduction_number(model: dict, answer: object) -> list[list[float]]:
    """Of several eigenvalues, the largest is taken."""
    return [[max(abs(number(value, model)) for value in (answer if isinstance(answer, list) else [answer]))]]


def endemic_states(model: dict, answer: object) -> list[list[float]]:
    states = [[number(value, model) for value in state] for state in answer]
    infected = [list(model["odes"]).index(name) for name in model["infected"]]
    real = [[x.real for x in state] for state in states if all(abs(x.imag) <= 1e-9 * abs(x) for x in state)]
    return [state for state in real if min(state) >= 0 and any(state[i] > 1e-12 for i in infected)]


PEERS = {
    "pygom": (with_pygom, reproduction_number, ["pygom", "pygom.model.epi_analysis"]),
    "epimodels": (with_epimodels, reproduction_number, ["epimodels.validation.symbolic"]),
    "epipack": (with_epipack, endemic_states, ["epipack"]),
}

if __name__ == "__main__":
    work, in_numbers, modules = PEERS[sys.argv[1]]
    for module in modules:
        importlib.import_module(module)
    sympy.simplify(sympy.solve(sympy.Symbol("x") ** 2 - 2)[0])  # SymPy imports much on first use
    results = []
    for task in json.load(sys.stdin):
        try:
            results.append(capped(partial(work, task), float(sys.argv[2]), partial(in_numbers, task)))
        except (TimeoutError, ChildProcessError):
            results.append(None)
    print(json.dumps(results))
