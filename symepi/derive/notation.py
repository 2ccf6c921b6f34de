"""The notation of one derivation: the model's own definitions, and k₁, k₂, … for the total rates of outflow."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from symepi.algebra.conversion import expanded_tree, from_tree
from symepi.algebra.evident import Signs
from symepi.algebra.interval import REAL
from symepi.algebra.nesting import Nester
from symepi.algebra.rational import Rational
from symepi.derive.formulas import Abbreviations, Formula
from symepi.formula import tree
from symepi.model.system import System
from symepi.model.terms import Splitter, vanishes


class Notation:
    """Turns values into formulas. `outflows` gives the symbol and the value of each abbreviated outflow.

    The outflows of compartments that are occupied at the disease-free state are left as they are, so that this state
    and everything that depends on it come out in lowest terms.
    """

    def __init__(self, system: System, abbreviations: Abbreviations) -> None:
        self.system, self.abbreviations, self.ring = system, abbreviations, system.ring
        self.splitter = Splitter(system.ring, system.compartments)
        self.zero = abbreviations.formula(tree.number(0))
        self._plain, self._nester = (Nester(system.ring, system.parameters, system.compartments) for _ in range(2))
        for definition in system.declaration.definitions:
            abbreviations.define(definition.name, definition.formula, "definition")
            for nester in self._plain, self._nester:
                nester.name(system.definitions[definition.name], definition.name)
        self._name_populations()
        self.outflows = self._name_outflows()

    def write(self, value: Rational) -> Formula:
        return self.abbreviations.formula(self._nester.tree(value)) if value else self.zero

    def write_plainly(self, value: Rational) -> Formula:
        """Without the k's."""
        return self.abbreviations.formula(self._plain.tree(value))

    def write_expanded(self, polynomial: Rational) -> Formula:
        return self.abbreviations.formula(expanded_tree(polynomial))

    def write_sum(self, values: Iterable[Rational]) -> Formula:
        """Each summand apart, rather than all over one denominator."""
        nodes = [self._nester.tree(value) for value in values if value]
        parts = [part for node in nodes for part in (node.parts if isinstance(node, tree.Sum) else [node])]
        return self.abbreviations.formula(tree.sum_of(parts))

    def named(
        self, value: Rational, names: Iterator[str], role: str, compartments: Iterable[str] = (), longest: int = 1
    ) -> Rational:
        """A new abbreviation for a value that takes more than `longest` symbols to write, else the value itself."""
        node = self._nester.tree(value)
        if tree.size(node) <= longest:
            return value
        return self.abbreviations.define(next(names), node, role, compartments)

    def expanded(self, value: Rational, keep: Collection[str]) -> Rational:
        """With abbreviations written out, but for those whose role is to be kept."""
        known: dict[str, Rational] = {}

        def meaning(name: str) -> Rational:
            entry = self.abbreviations.get(name)
            if entry is None or entry.role in keep:
                return self.ring.symbol(name)
            if name not in known:
                known[name] = from_tree(entry.formula.tree, self.ring, meaning)
            return known[name]

        return value.subs({name: meaning(name) for name in sorted(value.names & self.abbreviations.keys())})

    @cached_property
    def pieces(self) -> Mapping[str, tuple[Rational, ...]]:
        """The system's pieces, with the outflows abbreviated."""
        return {name: self.abbreviated(name, parts) for name, parts in self.system.pieces.items()}

    def abbreviated(
        self, name: str, pieces: Iterable[Rational], splitter: Splitter | None = None
    ) -> tuple[Rational, ...]:
        """The pieces of this compartment's equation, with its outflow abbreviated."""
        if name not in self.outflows:
            return tuple(pieces)
        symbol, value = self.outflows[name]
        return (splitter or self.splitter).merged([*pieces, (value - symbol) * self.ring.symbol(name)])

    @cached_property
    def signs(self) -> Signs:
        """As the system's, for formulas with k's."""
        signs = self.system.signs
        doubtful = {symbol.symbols[0]: REAL for symbol, value in self.outflows.values() if signs.of(value) != 1}
        return Signs({**signs.ranges, **doubtful}, signs.positive)

    def _name_populations(self) -> None:
        """A sum of three or more compartments that rates are divided by is called N, if the author has not named it."""
        seen = list(self.system.definitions.values())
        for below in dict.fromkeys(p.denominator for parts in self.system.pieces.values() for p in parts):
            for factor, _ in below.factors()[1] if len(self.splitter.states_in(below)) > 2 else ():
                if factor == self.ring.sum(map(self.ring.symbol, self.splitter.states_in(factor))):
                    if factor.size > 2 and factor not in seen:
                        seen.append(factor)
                        name = self.abbreviations.unused("N", "M", "N_T")
                        self.abbreviations.define(name, self._plain.tree(factor), "population", factor.symbols)
                        self._nester.name(factor, name)

    def _name_outflows(self) -> dict[str, tuple[Rational, Rational]]:
        names = self.abbreviations.series("k", "q", "g", "kappa")
        sharing: dict[Rational, list[str]] = {}
        for name in self._empty_without_disease():
            new = self.system.new_infections.get(name)
            rate = self._own_rate([] if new is None else [new], name) - self._own_rate(self.system.pieces[name], name)
            if rate.numerator.size > 1 and self.system.signs.of(rate) != -1:
                sharing.setdefault(rate, []).append(name)
        outflows = {}
        for rate, compartments in sharing.items():
            node = self._plain.tree(rate)
            if not isinstance(node, tree.Name):
                symbol = self.abbreviations.define(next(names), node, "outflow", compartments)
                self._nester.name(rate, symbol.symbols[0])
                outflows.update(dict.fromkeys(compartments, (symbol, rate)))
        return outflows

    def _own_rate(self, pieces: Iterable[Rational], name: str) -> Rational:
        """The constant coefficient of a compartment in the polynomial pieces."""
        slopes = (
            self.splitter.by_monomial(piece).get(((name, 1),))
            for piece in pieces
            if name in piece.degrees and not self.splitter.states_in(piece.denominator)
        )
        return self.ring.sum(filter(None, slopes))

    def _empty_without_disease(self) -> list[str]:
        """The infected compartments, and then those that fill only from them."""
        system = self.system
        empty = dict.fromkeys(system.infected)
        others = [name for name in system.dynamic if name not in empty and name not in system.susceptible[:1]]
        gains = {name: [t.rate for t in system.transfers if t.target == name] for name in others}
        while fresh := [
            name
            for name in others
            if name not in empty and gains[name] and all(vanishes(g, empty) for g in gains[name])
        ]:
            empty.update(dict.fromkeys(fresh))
        return list(empty)
