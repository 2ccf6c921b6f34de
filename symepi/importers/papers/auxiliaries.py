"""What the symbols of a printed result stand for, where the model does not have them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from symepi.errors import InputError
from symepi.formula import tree
from symepi.formula.names import is_symbol, parts_of
from symepi.formula.tree import Node
from symepi.formula.vocabulary import Vocabulary
from symepi.importers.papers.claims import Claim, Let
from symepi.importers.papers.definitions import undecorated
from symepi.importers.papers.indices import with_index, with_sums_written_out
from symepi.importers.papers.modelling import Model
from symepi.importers.papers.pasted import LOST_BAR, LOST_EXPONENT, with_bars
from symepi.importers.papers.reading import Reading
from symepi.importers.papers.statements import Statement
from symepi.importers.papers.symbols import spelled, without_time

PASTED = "text pasted from a PDF has no fraction bars or exponents, and the likeliest reading of this does not hold"
_SPECIAL_CASE = "it seems to be about a special case, and is not true of the whole model"
_MOST_LETS = 60
_NEXT_SENTENCE = 200


class Unusable(Exception):
    """A printed formula cannot be made a claim, for the reason given."""


@dataclass
class Context:
    """What is known of the paper's notation so far.

    `marks` gives the equilibria that each mark on a compartment, such as a star, has been seen to mean.
    `thresholds` are the paper's names for R0, and `points` its names for equilibria.
    """

    reading: Reading
    model: Model
    infected: tuple[str, ...]
    totals: Mapping[str, str]
    marks: dict[str, set[str]] = field(default_factory=dict)
    thresholds: set[str] = field(default_factory=set)
    points: dict[str, str] = field(default_factory=dict)

    def claim(self, label: str, of: str, text: str, statement: Statement, about: str = "") -> Claim:
        """`about` is the equilibrium that the formula speaks of, if any. Raises Unusable."""
        resolution = _Resolution(self, statement, about, of)
        printed = resolution.resolved(text, statement)
        claim = Claim(
            label, {"of": of, "printed": printed}, statement, tuple(resolution.lets.values()), resolution.doubt
        )
        return claim.doubted(_SPECIAL_CASE * self.is_special(statement))

    def is_special(self, statement: Statement) -> bool:
        reading, parameters = self.reading, self.model.parameters
        since = self.model.system.last.position
        return reading.is_special_case(statement, parameters) or reading.is_in_special_passage(
            statement, parameters, since
        )

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        labelled = [name for name in self.reading.defined_names if _needs_announcing(name)]
        vocabulary = self.reading.names.vocabulary([*self.model.names, *labelled], self.model.functions)
        vocabulary.varying |= set(self.model.compartments)
        return vocabulary

    def tree_of(self, text: str) -> Node:
        try:
            return self.reading.names.read(text, self._vocabulary, self.model.typed)
        except InputError as error:
            raise Unusable(error.cause) from None

    def names_in(self, text: str) -> list[str]:
        return [self.reading.names.plain(name) for name in tree.names_in(self.tree_of(text))]


def _needs_announcing(name: str) -> bool:
    """`R_0^h` is one name only to a reader who knows it. `R_0^2` is none."""
    raised = "".join(parts_of(name).superscript)
    return bool(raised and not raised.isdigit()) or (not is_symbol(name) and len(name) > 2)


class _Resolution:
    """The lets of one claim."""

    def __init__(self, context: Context, statement: Statement, about: str, of: str) -> None:
        self._context, self._statement, self._about, self._of = context, statement, about, of
        self._reading, self._model = context.reading, context.model
        self._open: list[str] = []
        self._marks: set[str] = set()
        self.lets: dict[str, Let] = {}
        self.doubt = ""

    def _doubt(self, doubt: str) -> None:
        self.doubt = self.doubt or doubt

    def resolved(self, text: str, statement: Statement) -> str:
        if statement.formula.pasted:
            text = self._unpasted(text)
        if starting := re.search(r"(?<=[A-Z}\w])\s*\(\s*0\s*\)", text):
            text = text.replace(starting[0], "^{0}")
            self._doubt("it speaks of initial values, which need not be the disease-free ones")
        text = without_time(with_sums_written_out(text))
        names = self._context.names_in(text)
        self._marks |= {pair[1] for name in names if name != "R_0" and (pair := undecorated(name, self._model.varying))}
        for name in names:
            if name not in self.lets:
                self._explain(name)
        return text

    def _unpasted(self, text: str) -> str:
        if LOST_BAR in text or not (self._model.typed or "/" in text) or LOST_EXPONENT.search(text):
            self._doubt(PASTED)
        if (guess := with_bars(text)) is None:
            raise Unusable("a fraction has lost its bar in pasting, and is never read as a product")
        return guess

    def _explain(self, name: str) -> None:
        model = self._model
        if name in model.varying and name not in model.functions:
            self._varying(name)
        elif name in model.names:
            beside = (s for s in self._reading.beside(self._statement) if s in self._reading.defining(name))
            if name in model.parameters and any(self._reading.symbols(s.sides[1]) for s in beside):
                self._doubt(f"{name} is a parameter, and is given another meaning beside it")
        elif name in self._context.thresholds and self._of != "R0":
            if name != "R_0":
                self.lets[name] = Let(spelled(name), "R0")
        elif (state := undecorated(name, model.varying)) and not self._is_threshold(name):
            self._at_equilibrium(name, *state)
        elif name not in self._context.totals.values():
            self._auxiliary(name)

    def _is_threshold(self, name: str) -> bool:
        return name == "R_0" and any(self._reading.symbols(s.sides[-1]) for s in self._reading.defining(name))

    def _varying(self, name: str) -> None:
        """In R0, a compartment or the total stands for its disease-free value."""
        if self._of == "R0":
            self.lets[name] = Let(spelled(name), f"dfe.{name}")
        if self._about == "dfe" and name in self._model.compartments and not self._open and "jacobian" not in self._of:
            self._doubt(f"it mentions the compartment {name}, and does not hold at the disease-free state")

    def _at_equilibrium(self, name: str, state: str, mark: str) -> None:
        seen = self._context.marks.get(mark, set())
        about = "dfe" if mark == "0" else self._about if self._about in seen or not seen else min(seen)
        if self._of == "R0" and not seen and mark != "0" and "0" in self._marks:
            about = "endemic"
        about = about or "endemic"
        if self._of == "R0" and about == "endemic":
            self._doubt(f"{spelled(name)} is an endemic value here, so this may be another threshold than R0")
        if (mark, about) not in (("0", "dfe"), ("_star", "endemic")) or name == "R_0":
            self.lets[name] = Let(spelled(name), f"{about}.{state}")

    def _auxiliary(self, name: str) -> None:
        if name in self._open or len(self.lets) + len(self._open) > _MOST_LETS:
            raise Unusable(f"{spelled(name)} is defined in terms of itself, or through too many steps")
        candidates = self._definitions(name)
        if not candidates:
            if not self._is_a_misprint(name):
                raise Unusable(
                    f"it uses {spelled(name)}, which is not in this system and has no formula that was found"
                )
            return
        statement, text = candidates[0]
        if self._rank(statement)[0] and len({"".join(other.split()) for _, other in candidates}) > 1:
            self._doubt(f"{spelled(name)} has several definitions, and it does not hold with that of {statement.place}")
        self._open.append(name)
        self.lets[name] = Let(spelled(name), self.resolved(text, statement), statement)
        self._open.pop()

    def _is_a_misprint(self, name: str) -> bool:
        """One stray symbol among the model's own, which occurs nowhere else, is the paper's slip and not ours."""
        reading, statement, model = self._reading, self._statement, self._model
        if reading.mentions[name] > 1 or statement.formula.pasted or reading.paper.unread or len(statement.equals) > 2:
            return False
        symbols = set(reading.symbols(statement.equals[-1], model.names))
        strangers = {
            s for s in symbols - set(model.names) if not reading.defining(s) and not undecorated(s, model.varying)
        }
        in_words = re.search(rf"\b{re.escape(name)}\b", reading.paper.prose) or parts_of(name).base in ("R", "k", "K")
        return strangers == {name} and len(symbols & set(model.parameters)) > 1 and not in_words

    def _definitions(self, name: str) -> list[tuple[Statement, str]]:
        """The formulas given for a name, the likeliest first. A number elsewhere is only a value."""
        stem, _, value = name.rpartition("_")
        found = []
        for index, general in [
            ("", name),
            *((index, f"{stem}_{index}") for index in "ijk" if stem and value.isdigit()),
        ]:
            for statement in self._reading.defining(general)[:50]:
                sides = [
                    with_index(with_sums_written_out(s), index, value) if index else s for s in statement.equals[1:]
                ]
                beside = not self._rank(statement)[0]
                sides = [
                    s for s in sides if is_formula(s) and (beside or self._reading.symbols(s.replace(LOST_BAR, "/")))
                ]
                if sides and statement is not self._statement:
                    found.append((statement, sides[0]))
        return sorted(found, key=lambda pair: self._rank(pair[0]))

    def _rank(self, definition: Statement) -> tuple[int, int]:
        """First come those of the claim's own sentence or the next, then the latest before it, then those after."""
        start, end = self._reading.paper.sentence_at(self._statement.position)
        order = self._reading.order[definition] - self._reading.order[self._statement]
        beside = start <= definition.position < end or (
            0 <= definition.position - end < _NEXT_SENTENCE
            and re.match("here|where|with", self._reading.before(definition))
        )
        return 0 if beside else 1 if order < 0 else 2, abs(order)


def is_formula(side: str) -> bool:
    """Not a description such as ρ(FV⁻¹), a matrix or a tuple."""
    return not re.search(
        r"(?:\\rho|ρ|\\sigma|\\varrho|\br)\s*[(\[]\s*-?(?:\\math[a-z]+\s*)?\{?\s*[FKGT][^-+]*(?:-1|[)\]])|V\}?\s*\^\s*\{\s*-\s*1|V[−⁻][1¹]|\\begin|spectral|\\det|\\operatorname",
        side,
    )


def in_scenario(claim: Claim, scenario: str) -> Claim:
    return replace(claim, keys={**claim.keys, "scenario": scenario})
