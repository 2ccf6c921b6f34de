"""A paper's systems, and which of them a printed result is about."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from symepi.importers.draft import Listed
from symepi.importers.papers.derivatives import Kind
from symepi.importers.papers.modelling import Model, Obstacle, Surroundings, model_of
from symepi.importers.papers.reading import Reading
from symepi.importers.papers.statements import Statement
from symepi.importers.papers.systems import PrintedSystem, systems_in

MOST_SYSTEMS = 60


@dataclass(eq=False)
class Entry:
    """A system, with each place where it is printed. It has a model, or else an obstacle."""

    number: int
    printings: list[PrintedSystem]
    surroundings: Surroundings
    model: Model | None = None
    obstacle: Obstacle | None = None

    @property
    def system(self) -> PrintedSystem:
        return self.printings[0]

    @property
    def labels(self) -> set[str]:
        return {label.lower() for printing in self.printings for label in printing.labels}

    def listed(self, chosen: bool) -> Listed:
        return Listed(self.number, str(self.system.place), self.system.compartments, str(self.obstacle or ""), chosen)

    def is_part_of(self, other: Entry) -> bool:
        """Whether its equations are some of the other's, unchanged."""
        if not (self.model and other.model):
            return False
        own, whole = self.model, other.model
        return all(own.trees[name] == whole.trees.get(name) for name in (*own.compartments, *own.definitions))


def entries_in(reading: Reading, valued: set[str]) -> list[Entry]:
    systems = systems_in(reading)[:MOST_SYSTEMS]
    states = {name for system in systems for name in system.compartments}
    entries: list[Entry] = []
    earlier: set[str] = set()
    for system in systems:
        entry = Entry(len(entries) + 1, [system], Surroundings(states - set(system.compartments), set(earlier), valued))
        try:
            entry.model = model_of(reading, system, entry.surroundings)
        except Obstacle as obstacle:
            entry.obstacle = obstacle
        if same := next((other for other in entries if entry.is_part_of(other) and other.is_part_of(entry)), None):
            same.printings.append(system)
        else:
            entries.append(entry)
        earlier.update(name for equation in system.equations for name in reading.symbols(equation.rate))
    linear = [entry for entry in entries if entry.model and entry.model.is_linear]
    for entry in linear if len(linear) < len(entries) else ():
        entry.model, entry.obstacle = (
            None,
            Obstacle(Kind.INCOMPLETE, "it has no infection by contact", entry.system.place),
        )
    return entries


@dataclass(frozen=True)
class Owner:
    """The system that a statement is about, and whether the paper says so or only its position suggests it."""

    entry: Entry | None
    named: bool


class Attribution:
    def __init__(
        self, reading: Reading, entries: Sequence[Entry], chosen: Entry, same_r0: Callable[[Entry], bool]
    ) -> None:
        self._reading, self.chosen, self.same_r0 = reading, chosen, same_r0
        self.entries = [e for e in entries if e is chosen or not e.obstacle or e.obstacle.kind is not Kind.INCOMPLETE]
        starts = ((reading.order[p.first], entry) for entry in self.entries for p in entry.printings)
        self._starts = sorted(starts, key=lambda pair: pair[0])
        self.owner = cache(self._owner)

    def _owner(self, statement: Statement) -> Owner:
        """The system that its sentence refers to, else the one whose own symbols it uses, else the last before it."""
        reading = self._reading
        last = next((entry for start, entry in reversed(self._starts) if start <= reading.order[statement]), None)
        if named := self._referred(reading.before(statement))[-1:] or self._referred(reading.after(statement))[:1]:
            return Owner(named[0], named=True)
        symbols = {name for side in statement.sides[1:] for name in reading.symbols(side)}
        fitting = {entry: len(symbols & set(entry.model.parameters)) for entry in self.entries if entry.model}
        best = [entry for entry, count in fitting.items() if count == max(fitting.values()) > 0]
        if len(best) == 1 and last is not None and (last.model or not self._uses(last, symbols)):
            return Owner(best[0], named=False)
        start, _ = reading.paper.sentence_at(statement.position)
        just_before = self._referred(reading.previous_sentence(statement))[-1:]
        introduces = not any(
            s.relations for s in reading.statements_in(reading.paper.sentence_at(max(start - 3, 0))[0], start)
        )
        if just_before and last and introduces:
            return Owner(just_before[0], named=False)
        return Owner(last, named=False)

    def _uses(self, entry: Entry, symbols: set[str]) -> bool:
        printed = " + ".join(equation.rate for equation in entry.system.equations)
        return symbols <= set(self._reading.symbols(printed))

    def _referred(self, words: str) -> list[Entry]:
        numbered = r"(?:s[yi]stem|model|eq\w*\.?|persamaan)s? ?\(([\w.]+)\)"
        labels = [a or b for a, b in re.findall(rf"\\ref\{{([^{{}}]*)\}}|{numbered}", words)]
        return [entry for label in labels for entry in self.entries if label in entry.labels]

    def compartments(self, statement: Statement) -> tuple[str, ...] | None:
        """Those that an equilibrium or a Jacobian printed here ranges over; `None` if it is another system's."""
        entry = self.owner(statement).entry or self.chosen
        return entry.system.compartments if entry is self.chosen or entry.is_part_of(self.chosen) else None

    def elsewhere(self, statement: Statement) -> str:
        entry = self.owner(statement).entry
        if entry is None:
            return "it comes before the system, and is not true of it"
        return f"it is about system {entry.number}" + f"; see `--system {entry.number}`" * bool(entry.model)
