"""Finding what the names in a system stand for: the total population, the force of infection, an abbreviation."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from symepi.formula.names import key_of, parts_of
from symepi.importers.papers.indices import with_index, with_sums_written_out
from symepi.importers.papers.reading import Reading, looks_like_total
from symepi.importers.papers.statements import Statement
from symepi.importers.papers.symbols import heading_of
from symepi.importers.papers.systems import PrintedSystem, summands, total_statements

_NEAR = 2_500
_OTHER_BUSINESS = re.compile(
    r"eigen|bifurcat|lyapunov|characteristic|jacobian|equilibri|threshold|critical|dimensionless|rescal|berdimensi"
    r"|simulat|\b(?:if|when|whenever|jika|for example|e\.g)\b[^,;]*$"
)
_MARKS = (
    "_star_star",
    "_star",
    "_sup_0",
    "_0",
    "0",
    "_bar",
    "_hat",
    "_tilde",
    "_sup_e",
    "_e",
    "_dagger",
    "_sup_o",
    "_o",
)


@dataclass(frozen=True)
class Meaning:
    """A name for a formula. Without a `statement`, the paper leaves it unsaid and it is assumed."""

    name: str
    text: str
    statement: Statement | None
    arguments: tuple[str, ...] = ()


def undecorated(name: str, states: Collection[str]) -> tuple[str, str] | None:
    """The state and the mark in `S^*`, `S_h^0`, `S_{h0}` or `\\bar S`. Any nought gives the mark `0`."""
    for state in states:
        base, _, index = state.partition("_")
        noughts = (f"{base}_0{index}", f"{base}_0_{index}") if index else ()
        for mark in _MARKS:
            if key_of(name) in map(key_of, (state + mark, *(noughts if mark == "0" else ()))) and name not in states:
                return state, "0" if mark[-1] in "0o" else mark
    return None


class Definitions:
    """`foreign` are the names of other systems, by which a change of variables is told from a definition."""

    def __init__(
        self, reading: Reading, system: PrintedSystem, foreign: Collection[str], valued: Collection[str]
    ) -> None:
        self._reading, self._system, self._foreign, self._valued = reading, system, foreign, valued
        self._states = system.compartments
        self._used = {name for equation in system.equations for name in reading.symbols(equation.rate, self._states)}

    def find(self, name: str, timed: bool) -> Meaning | None:
        """The nearest fitting definition. A `timed` name is one that the system writes with (t)."""
        candidates = sorted(self._candidates(name), key=lambda meaning: self._distance(meaning.statement))
        return next((meaning for meaning in candidates[:20] if self._fits(meaning, timed)), None)

    def _candidates(self, name: str) -> Iterator[Meaning]:
        for statement, text in total_statements(self._reading, name):
            yield Meaning(name, text, statement)
        stem, _, value = name.rpartition("_")
        for index, general in [("", name), *((index, f"{stem}_{index}") for index in "ijk" if stem)]:
            for statement in self._reading.defining(general):
                _, arguments = heading_of(statement.sides[0]) or ("", ())
                texts = [side for side in statement.equals[1:] if not heading_of(side)] or statement.equals[1:]
                text = with_index(with_sums_written_out(texts[0]), index, value) if index else texts[0]
                yield Meaning(
                    name, with_sums_written_out(text), statement, tuple(map(self._reading.names.plain, arguments))
                )

    def _distance(self, statement: Statement | None) -> int:
        """Through the prose; 0 inside the system's own sentences."""
        assert statement
        paper = self._reading.paper
        start, end = paper.sentence_at(self._system.first.position)[0], paper.sentence_at(self._system.last.position)[1]
        return max(start - statement.position, statement.position + 1 - end, 0)

    def _fits(self, meaning: Meaning, timed: bool) -> bool:
        statement, reading = meaning.statement, self._reading
        assert statement
        names = set(reading.symbols(meaning.text, self._states))
        distance, piecewise = self._distance(statement), r"\begin" in meaning.text
        if piecewise and distance < _NEAR:
            return "matrix" not in meaning.text
        if not names or meaning.name in names or any(undecorated(n, self._states) for n in names - self._used):
            return False
        if meaning.arguments and not self._is_applied(meaning.name) and not set(meaning.arguments) <= set(self._states):
            return False
        if looks_like_total(meaning.name) and (parts := summands(reading, meaning.text)):
            constant = any(self._is_constant(meaning.name, s) for s, _ in total_statements(reading, meaning.name))
            return all(part in self._states or looks_like_total(part) for part in parts) and not constant
        if distance and (
            reading.is_special_case(statement, self._used) or _OTHER_BUSINESS.search(reading.before(statement))
        ):
            return False
        if timed or meaning.arguments:
            return True
        same_section = reading.paper.section_at(statement.position) == reading.paper.section_at(
            self._system.first.position
        )
        earlier = statement.position < self._system.first.position
        near = not distance or (
            distance < _NEAR and (same_section or earlier or bool(parts_of(meaning.name).subscript))
        )
        if names & set(self._states) or "t" in names:
            named = parts_of(meaning.name).base == "lambda" or re.search(
                "force of|incidence", reading.sentence(statement)
            )
            return bool(near or named or meaning.name not in self._valued)
        if (names - self._used) & set(self._foreign) or _is_a_value(meaning.text):
            return False
        return near and (meaning.name not in self._valued or names <= set(self._valued))

    def _is_applied(self, name: str) -> bool:
        return any(name in self._reading.symbols(e.rate, self._states, before=".") for e in self._system.equations)

    def _is_constant(self, total: str, statement: Statement) -> bool:
        """`S + I + R = N`, that way round and said to be constant, makes N a parameter, not a name for the sum."""
        backwards = self._reading.name(statement.sides[0]) != total and not any(
            "(t)" in side and self._reading.name(side) for side in statement.sides
        )
        words = self._reading.paper.words(statement.position - 300, statement.position + 100)
        return backwards and bool(re.search("constant|konstan|fixed", words))


def _is_a_value(text: str) -> bool:
    """A number with its unit."""
    return bool(re.match(r"[\d.,]+\s*(?:\\mathrm|\\times|×|[eE]-?\d|(?:day|year|week|per)\b)", text))
