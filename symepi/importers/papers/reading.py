"""A paper with its statements indexed, and the questions that can be asked of the words around one."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property

from symepi.errors import InputError
from symepi.formula.names import parts_of
from symepi.formula.vocabulary import letters_in_both_forms
from symepi.importers.papers.paper import FORMULA, Paper
from symepi.importers.papers.statements import Statement, statements_of
from symepi.importers.papers.symbols import Names, heading_of, name_of, symbols_in

MOST_STATEMENTS = 10_000
MOST_CELLS = 10_000

_R0 = re.compile(r"\W{0,3}(?:\\Re|(?:\\[a-z]+\W{0,3})?R)[\W_]{0,3}0\W{0,3}")
_SPECTRAL_RADIUS = re.compile(r"(?:\\rho|ρ)\s*\(\s*F\s*V\s*\^\s*\{\s*-1\s*\}\s*\)")
_ANNOUNCED = re.compile(r"basic reproduct\w+ (?:number|ratio)[^.,;]{0,40}\b(?:is|given by|as|equals):?$")
_SPECIAL_CASE = re.compile(
    r"absence of (?!(?:the |any )?(?:disease|infection|virus|epidemic|pathogen|parasite))"
    r"|without (?!loss|(?:the |any )?(?:disease|infection))|special case|particular case"
    r"|in the case|\bcase \d|limit(?:ing)? case"
    r"|in the limit|reduces? to|classical|\bno (?:vacc|treat|control|interv|quarant|immun|disease.induced|reinfect)"
    r"|neglect|ignor|negligible|sub-?model|-only\b|\btanpa (?!penyakit)|\bkasus"
)


class Reading:
    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self.statements: list[Statement] = []
        for formula in paper.formulas:
            self.statements += map(self._with_r0_first, statements_of(formula))
            if len(self.statements) > MOST_STATEMENTS:
                raise InputError(f"the source has more than the limit of {MOST_STATEMENTS:,} formulas")
        self.cells = [cell for table in paper.tables for row in table for cell in row.cells]
        if len(self.cells) > MOST_CELLS:
            raise InputError(f"the source's tables have more than the limit of {MOST_CELLS:,} cells")
        everything = " ".join([*(formula.text for formula in paper.formulas), *self.cells])
        commas = len(re.findall(r"(?<![\d,(\[])0(?:,|\{,\})\d+(?![,\d]*[)\]])", everything))
        self.names = Names(
            letters_in_both_forms(" ".join(formula.text for formula in paper.formulas if formula.display)),
            "comma" if commas > len(re.findall(r"\b0\.\d", everything)) else "point",
        )
        self.order = {statement: index for index, statement in enumerate(self.statements)}
        self._defining: dict[str, list[Statement]] = {}
        self._at: dict[int, list[Statement]] = {}
        for statement in self.statements:
            self._at.setdefault(statement.position, []).append(statement)
            if len(statement.equals) > 1 and (heading := heading_of(statement.sides[0])):
                self._defining.setdefault(self.names.plain(heading[0]), []).append(statement)

    def _with_r0_first(self, statement: Statement) -> Statement:
        """`x =: R_0` and `ρ(FV⁻¹) = x` as `R_0 = x`, and so too a bare x that the words call the reproduction number."""
        sides = statement.sides
        if set(statement.relations) - {"="} or heading_of(sides[0]) or "(0)" in sides[0]:
            return statement
        if named := [side for side in sides[1:] if _R0.fullmatch(side)]:
            return replace(statement, sides=(named[0], *(side for side in sides if side is not named[0])))
        announced = len(sides) == 1 and _ANNOUNCED.search(
            self.paper.words(statement.position - 120, statement.position)
        )
        if (announced and re.search(r"frac|/", sides[0])) or (len(sides) > 1 and _SPECTRAL_RADIUS.fullmatch(sides[0])):
            return replace(statement, sides=("R_0", *sides), relations=("=",) * len(sides))
        return statement

    def name(self, text: str) -> str | None:
        name = name_of(text)
        return name and self.names.plain(name)

    def symbols(self, text: str, known: Iterable[str] = (), before: str = "") -> list[str]:
        return [self.names.plain(name) for name in symbols_in(text, self.names.vocabulary(known), before)]

    @property
    def defined_names(self) -> Collection[str]:
        return self._defining.keys()

    def defining(self, name: str) -> list[Statement]:
        """The statements `name = ...`."""
        return self._defining.get(name, [])

    @cached_property
    def mentions(self) -> Counter[str]:
        """In how many statements and cells each symbol occurs."""
        texts = [*(" + ".join(statement.sides) for statement in self.statements), *self.cells]
        return Counter(name for text in texts for name in set(self.symbols(text)))

    @cached_property
    def alone(self) -> dict[str, list[Statement]]:
        """Where each name is a whole side, as when the prose says what it is."""
        found: dict[str, list[Statement]] = {}
        for statement in self.statements:
            for name in filter(None, map(self.name, statement.sides)):
                found.setdefault(name, []).append(statement)
        return found

    def statements_in(self, start: int, end: int) -> list[Statement]:
        return [s for formula in self.paper.formulas_in(start, end) for s in self._at.get(formula.position, [])]

    def beside(self, statement: Statement) -> list[Statement]:
        """The statements of the same sentence."""
        return self.statements_in(*self.paper.sentence_at(statement.position))

    def before(self, statement: Statement) -> str:
        """The words of its sentence that lead up to a statement."""
        start, _ = self.paper.sentence_at(statement.position)
        earlier = [s.lead for s in self._at[statement.position][:50] if self.order[s] <= self.order[statement]]
        return " ".join([self.paper.words(start, statement.position), *filter(None, earlier)])

    def after(self, statement: Statement) -> str:
        return self.paper.words(statement.position + 1, self.paper.sentence_at(statement.position)[1])

    def sentence(self, statement: Statement) -> str:
        return f"{self.before(statement)} {FORMULA} {self.after(statement)}"

    def previous_sentence(self, statement: Statement) -> str:
        start, _ = self.paper.sentence_at(statement.position)
        last_word = re.search(r"\w\W*$", self.paper.prose[max(0, start - 50) : start])
        return (
            self.paper.words(self.paper.sentence_at(max(0, start - len(last_word[0])))[0], start) if last_word else ""
        )

    def is_special_case(self, statement: Statement, parameters: Collection[str]) -> bool:
        """Whether its sentence restricts the model, by words or by fixing a parameter."""
        fixing = any(
            other is not statement
            and other.relations[:1] in (("=",), ("other",))
            and self.name(other.sides[0]) in parameters
            and (re.fullmatch(r"[01]|\\infty|∞", other.sides[-1]) or self.name(other.sides[1]) in parameters)
            for other in self.beside(statement)
        )
        return fixing or bool(_SPECIAL_CASE.search(self.before(statement)))


def looks_like_total(name: str) -> bool:
    """N, N_h, n: the customary names of a whole population."""
    symbol = parts_of(name)
    return symbol.base == "N" and "0" not in (*symbol.subscript, *symbol.superscript) and not symbol.marks
