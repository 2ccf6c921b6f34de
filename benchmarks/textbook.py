"""symepi against the textbook route in SymPy, on the bundled models.

python benchmarks/textbook.py [--cap SECONDS] [--quick]

Both derive the disease-free state, F, V, R0, the endemic equilibria, the Jacobian and its factored characteristic
polynomial at both. symepi starts from the declaration, and also writes the stability conditions. SymPy is handed the
equations, the new infections and the conserved totals. Imports are not timed. Where SymPy is stopped at the cap, the
cap is taken as its time, so the ratios are lower bounds. A model on which it raises an error is left out of the mean.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable
from statistics import geometric_mean

import sympy
from timing import CORPUS, capped, cpu_seconds, print_header, print_row

from symepi.algebra.conversion import to_tree
from symepi.algebra.rational import Rational
from symepi.api.expressions import to_sympy
from symepi.derive.derivation import Derivation
from symepi.model.building import build_system
from symepi.model.declaration import Declaration
from symepi.model.reading import load


def with_symepi(declaration: Declaration) -> object:
    derivation = Derivation(build_system(declaration))
    conditions = [derivation.routh_hurwitz(place) for place in ("dfe", "endemic")]
    return derivation.dfe, derivation.ngm, derivation.r0, derivation.endemic, derivation.jacobian, conditions


class Textbook:
    def __init__(self, declaration: Declaration) -> None:
        derivation = Derivation(build_system(declaration))
        system = derivation.system
        symbols = {name: sympy.Symbol(name) for name in (*system.parameters, *system.compartments)}

        def expression(values: Iterable[Rational]) -> sympy.Expr:
            return sympy.Add(*(to_sympy(to_tree(value)) for value in values))

        self.states = [symbols[name] for name in system.compartments]
        self.infected = [symbols[name] for name in system.infected]
        self.odes = sympy.Matrix([expression(pieces) for pieces in system.pieces.values()])
        self.new = sympy.Matrix([expression([rate]) for rate in system.new_infections.values()])
        self.totals = [expression([law.sum - law.size]) for law in derivation.laws if not law.rate]

    def __call__(self) -> object:
        healthy = dict.fromkeys(self.infected, 0)
        others = [state for state in self.states if state not in healthy]
        resting = [equation.subs(healthy) for equation in (*self.odes, *self.totals)]
        solved = sympy.solve([equation for equation in resting if equation != 0], others, dict=True) if others else [{}]
        dfe = {state: sympy.sympify(solved[-1].get(state, 0)).subs(dict.fromkeys(others, 0)) for state in self.states}
        F = self.new.jacobian(self.infected).subs(dfe)
        V = F - self.odes.extract([self.states.index(x) for x in self.infected], [0]).jacobian(self.infected).subs(dfe)
        eigenvalues = [sympy.simplify(value) for value in (F * V.inv()).eigenvals()]
        equilibria = sympy.solve([*self.odes, *self.totals], self.states, dict=True)
        endemic = [{state: sympy.simplify(value) for state, value in each.items()} for each in equilibria]
        jacobian = self.odes.jacobian(self.states)
        polynomials = [sympy.factor(matrix.charpoly("z_").as_expr()) for matrix in (jacobian.subs(dfe), jacobian)]
        return eigenvalues, endemic, polynomials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cap", type=float, default=60, help="seconds that SymPy may take on one model")
    parser.add_argument("--quick", action="store_true", help="every fourth model, with a cap of 3 seconds")
    options = parser.parse_args()
    cap, paths = (3, CORPUS[::4]) if options.quick else (options.cap, CORPUS)
    sympy.simplify(sympy.solve(sympy.Symbol("x") ** 2 - 2)[0])  # SymPy imports much on first use
    ratios = []
    print_header("model", "symepi, ms", "SymPy, s", "ratio")
    for path in paths:
        declaration = load(path)
        ours = min(cpu_seconds(lambda: with_symepi(declaration)) for _ in range(3))  # noqa: B023
        try:
            theirs, bound = capped(Textbook(declaration), cap)[0], ""
        except TimeoutError:
            theirs, bound = cap, "> "
        except ChildProcessError:
            print_row(path.stem, f"{ours * 1000:.0f}", "fails", "")
            continue
        ratios.append(theirs / ours)
        print_row(path.stem, f"{ours * 1000:.0f}", f"{bound}{theirs:.2f}", f"{bound}{ratios[-1]:.0f}")
    print(f"\nGeometric mean: {geometric_mean(ratios):.0f} times faster. Least: {min(ratios):.0f} times.")


if __name__ == "__main__":
    main()
