"""From a printed system to a model: its parameters and definitions, or the reason why there can be none."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from symepi.errors import InputError
from symepi.formula import tree
from symepi.formula.names import GREEK, parts_of
from symepi.formula.tree import Node
from symepi.formula.vocabulary import Vocabulary
from symepi.importers.draft import shortened
from symepi.importers.papers.definitions import Definitions, Meaning, undecorated
from symepi.importers.papers.derivatives import Kind, equations_in, mentions_a_derivative
from symepi.importers.papers.paper import Place
from symepi.importers.papers.pasted import LOST_BAR, LOST_EXPONENT, hides_a_fraction, with_bars
from symepi.importers.papers.reading import Reading, looks_like_total
from symepi.importers.papers.statements import Statement
from symepi.importers.papers.symbols import spelled, without_time
from symepi.importers.papers.systems import PrintedSystem, total_statements

MOST_NAMES = 600
_BESIDE, _FOLLOWING = 3_000, 200

_FIXES = {
    Kind.FRACTIONAL: "Equilibria and R0 do not depend on the order: `--system {number}` reads it as of order 1.",
    Kind.TIME: "Where a rate has no formula, `--system {number}` holds it constant.",
    Kind.LOST_BAR: "Write the fraction as (top)/(bottom), or a product with *.",
    Kind.FUNCTION: "Add its formula to the source, as in f(I) = \\beta I/(1 + \\alpha I).",
    Kind.INDEXED: "Say which groups there are, as in i = 1, 2, and give each sum its limits.",
    Kind.AGE: "A model with an age of infection is declared in a model file of its own.",
    Kind.INCOMPLETE: "Add the missing equation or definition to the source.",
    Kind.UNREADABLE: "Correct it in a copy of the source.",
}
_TRIGONOMETRIC = re.compile(r"(?<![a-z])(?:sin|cos)(?![a-z])")


class Obstacle(Exception):
    def __init__(self, kind: Kind, detail: str, place: Place) -> None:
        super().__init__(kind.value + (f": {detail}" if detail else ""))
        self.kind, self.place = kind, place

    def fix(self, number: int) -> str:
        fix = _FIXES.get(self.kind, "Only ordinary differential equations with constant parameters can be analysed.")
        return fix.replace("{number}", str(number))


@dataclass
class Model:
    """`rates` and the texts of `definitions` are as printed, less their `(t)`. `notes` say what was assumed."""

    system: PrintedSystem
    rates: dict[str, str] = field(default_factory=dict)
    definitions: dict[str, Meaning] = field(default_factory=dict)
    parameters: list[str] = field(default_factory=list)
    trees: dict[str, Node] = field(default_factory=dict)
    new_infections: dict[str, Node] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    typed: bool = False

    @property
    def compartments(self) -> tuple[str, ...]:
        return self.system.compartments

    @property
    def names(self) -> list[str]:
        return [*self.compartments, *self.definitions, *self.parameters]

    @property
    def functions(self) -> dict[str, tuple[str, ...]]:
        return {name: meaning.arguments for name, meaning in self.definitions.items() if meaning.arguments}

    @property
    def varying(self) -> list[str]:
        """The compartments, and the names defined in terms of them."""
        found = list(self.compartments)
        while more := [
            n for n in self.definitions if n not in found and set(tree.names_in(self.trees[n])) & set(found)
        ]:
            found += more
        return found

    @property
    def is_linear(self) -> bool:
        """As a linearisation is, or a model of births and deaths alone."""
        varying = set(self.varying)
        for node in (part for formula in self.trees.values() for part in tree.walk(formula)):
            involved = [bool(varying.intersection(tree.names_in(child))) for child in node.children]
            if isinstance(node, tree.Product) and sum(involved) > 1:
                return False
            if any(involved) and (
                isinstance(node, tree.Power | tree.Call) or (isinstance(node, tree.Quotient) and involved[1])
            ):
                return False
        return True


@dataclass(frozen=True)
class Surroundings:
    """The states and all the symbols of the paper's other systems, and the names that it gives values to."""

    states: Collection[str]
    symbols: Collection[str]
    valued: Collection[str]


def model_of(reading: Reading, system: PrintedSystem, around: Surroundings, insist: bool = False) -> Model:
    """Raises Obstacle. To `insist` is to take the nearest ordinary system, if there is one, with a note."""
    return _Modelling(reading, system, around, insist).model()


class _Modelling:
    def __init__(self, reading: Reading, system: PrintedSystem, around: Surroundings, insist: bool) -> None:
        self._reading, self._system, self._around, self._insist = reading, system, around, insist
        self._definitions = Definitions(reading, system, around.symbols, around.valued)
        self._time = system.equations[0].time
        rates = " ".join(equation.rate for equation in system.equations)
        self._model = Model(system, typed="\\" not in rates and bool(re.search(r"\w ?\* ?[\w(]", rates)))
        self._open: list[str] = []

    def model(self) -> Model:
        self._check_form()
        for equation in self._system.equations:
            self._model.rates[equation.name] = self._read(equation.name, equation.rate, equation.statement)
        return self._model

    def _note(self, note: str) -> None:
        if note not in self._model.notes:
            self._model.notes.append(note)

    def _check_form(self) -> None:
        equations = self._system.equations
        for equation in sorted(equations, key=lambda e: e.kind is Kind.INTEGRAL):
            if equation.kind is Kind.FRACTIONAL and self._insist:
                self._note(
                    "The fractional derivatives are read as ordinary ones, which leaves equilibria and R0 as they are."
                )
            elif equation.kind:
                raise Obstacle(equation.kind, "", equation.statement.place)
        for position in dict.fromkeys(equation.statement.position for equation in equations):
            for statement in self._reading.statements_in(position, position + 1):
                left = statement.sides[0]
                of_a_sum = len(set(self._reading.symbols(left)) & set(self._system.compartments)) > 1
                if mentions_a_derivative(left) and not of_a_sum and not equations_in(statement):
                    kind = Kind.LOST_BAR if statement.formula.pasted and " " in left else Kind.UNREADABLE
                    raise Obstacle(kind, f"`{shortened(str(statement), 60)}`", statement.place)

    def _vocabulary(self, further: Iterable[str] = ()) -> Vocabulary:
        return self._reading.names.vocabulary([*self._model.names, *self._open, *further], self._model.functions)

    def _read(self, name: str, printed: str, statement: Statement, arguments: tuple[str, ...] = ()) -> str:
        """Reads one formula, and whatever its names stand for. Gives its text for the model file."""
        if statement.formula.pasted:
            printed = self._with_fractions(printed, statement.place)
        self._check_time(printed, statement)
        timed = self._reading.symbols(printed, self._model.names, before=r"t\)")
        text = without_time(printed, self._time)
        for function in self._reading.symbols(text, self._model.names, before=r"[A-Za-z]"):
            if function not in (*self._model.names, *self._open, *arguments):
                meaning = self._definitions.find(function, timed=False)
                if meaning and meaning.arguments:
                    self._define(meaning)
        node = self._tree(text, statement, arguments)
        if labelled := self._raised_labels(node):
            node = self._tree(text, statement, (*arguments, *labelled))
        for found in map(self._reading.names.plain, tree.names_in(node)):
            if found not in (*self._model.names, *self._open, *arguments):
                self._introduce(found, found in timed, node, statement)
        self._model.trees[name] = node = self._tree(text, statement, arguments)
        self._check_functions(node, statement.place)
        return text

    def _tree(self, text: str, statement: Statement, further: Iterable[str]) -> Node:
        try:
            node = self._reading.names.read(text, self._vocabulary(further), self._model.typed)
        except InputError as error:
            if applied := re.search(r"\\?\w+(?:_\{?\w+\}?)? ?\([^()+-]*,[^()+-]*\)", text):
                raise Obstacle(Kind.FUNCTION, f"`{applied[0]}`", statement.place) from None
            raise Obstacle(Kind.UNREADABLE, error.cause, statement.place) from None
        if isinstance(node, tree.Vector | tree.Matrix):
            raise Obstacle(Kind.UNREADABLE, "it is written with vectors or matrices", statement.place)
        return node

    def _with_fractions(self, text: str, place: Place) -> str:
        guess = with_bars(text) if LOST_BAR in text else None
        if guess and self._insist:
            self._note(f"On {place}, lines that stand one above the other are read as a fraction: {guess}")
            return guess
        if power := LOST_EXPONENT.search(text):
            raise Obstacle(Kind.UNREADABLE, f"`{power[0]}` may be a power: write it with ^, or space it", place)
        states = self._system.compartments
        if LOST_BAR in text or any(hides_a_fraction(line, states) for line in text.split("\n")):
            raise Obstacle(Kind.LOST_BAR, f"`{shortened(text, 60)}`", place)
        return text

    def _check_time(self, text: str, statement: Statement) -> None:
        place, states = statement.place, self._system.compartments
        lagged = self._reading.symbols(text, self._model.names, before="t-")
        for name in lagged:
            if name in states or (self._reading.defining(name) and not self._is_time_a_parameter()):
                raise Obstacle(Kind.DELAY, f"{name}(t - ...)", place)
        if re.search(r"_\{\s*t\s*-", text) or any(f"{state}_tau" in self._reading.symbols(text) for state in states):
            raise Obstacle(Kind.DELAY, "", place)
        if re.search(r"\\int|∫", text):
            raise Obstacle(Kind.INTEGRAL, "", place)
        if re.search(r"\\sum|∑", text):
            raise Obstacle(Kind.INDEXED, "", place)
        if _TRIGONOMETRIC.search(text) or (r"\begin" in text and re.search(r"(?<![A-Za-z\\])t(?![a-z])", text)):
            raise Obstacle(Kind.TIME, f"`{shortened(text, 60)}`", place)
        if re.search(r"\\Delta|[Δ∆]", text) and "diffus" in self._reading.paper.prose:
            raise Obstacle(Kind.DIFFUSION, "", place)
        if mentions_a_derivative(text) and self._speaks_of_noise():
            raise Obstacle(Kind.NOISE, "", place)

    def _speaks_of_noise(self) -> bool:
        words = self._reading.paper.words(self._system.first.position - 600, self._system.last.position + 600)
        return bool(re.search("noise|brownian|wiener|stochastic", words))

    def _raised_labels(self, node: Node) -> list[str]:
        """The likes of β^h, where h is a label: the paper never speaks of h by itself, or it is a compartment."""
        labelled = []
        for power in tree.walk(node):
            if not (isinstance(power, tree.Power) and isinstance(power.left, tree.Unknown)):
                continue
            letters = power.right.parts if isinstance(power.right, tree.Product) else (power.right,)
            if all(isinstance(letter, tree.Name) for letter in letters):
                label = "".join(tree.names_in(letter)[0] for letter in letters)
                name = self._reading.names.plain(f"{power.left.name}_sup_{label}")
                known = label in self._reading.alone or label in (*self._around.valued, *self._model.parameters)
                if (
                    not known
                    or label in self._system.compartments
                    or name in (*self._reading.alone, *self._around.valued)
                ):
                    labelled.append(name)
        return labelled

    def _check_functions(self, node: Node, place: Place) -> None:
        for product in tree.walk(node):
            factors = product.parts if isinstance(product, tree.Product) and not self._model.typed else ()
            for left, right in pairwise(factors):
                applied = isinstance(right, tree.Group) and isinstance(right.inner, tree.Name)
                if applied and isinstance(left, tree.Name) and left.name in self._model.parameters:
                    raise Obstacle(Kind.FUNCTION, f"{left.name}({tree.names_in(right)[0]}) has no formula", place)

    def _introduce(self, name: str, timed: bool, node: Node, statement: Statement) -> None:
        if len(self._model.names) > MOST_NAMES or len(self._open) > 30:
            raise Obstacle(
                Kind.UNREADABLE, f"it has more than {MOST_NAMES} names, or definitions 30 deep", statement.place
            )
        if name == "t" == self._time and self._is_explicit_time(node, statement):
            raise Obstacle(Kind.TIME, f"t stands in `{shortened(str(statement), 60)}`", statement.place)
        if (
            statement.formula.pasted
            and (power := re.fullmatch(r"(.+)_([23])", name))
            and power[1] in self._model.compartments
        ):
            raise Obstacle(
                Kind.UNREADABLE, f"write {power[1]}^{power[2]} if {power[1]}{power[2]} is a power", statement.place
            )
        timed = timed or self._is_said_to_vary(name)
        meaning = self._definitions.find(name, timed) if name != "t" else None
        if meaning and not set(self._reading.symbols(meaning.text, self._model.names)) & set(self._open):
            self._define(meaning)
        elif looks_like_total(name):
            self._total(name, timed, statement)
        elif name in self._around.states or undecorated(name, set(self._around.states) - set(self._model.names)):
            raise Obstacle(Kind.INCOMPLETE, f"{name} has no equation in it", statement.place)
        elif unread := self._differentiated(name):
            raise Obstacle(
                Kind.UNREADABLE, f"`{shortened(str(unread), 60)}` seems to be the equation for {name}", unread.place
            )
        elif timed and self._speaks_of_noise():
            raise Obstacle(Kind.NOISE, f"{name}(t)", statement.place)
        elif timed and not self._insist:
            raise Obstacle(Kind.TIME, f"{name}(t) has no equation and no formula", statement.place)
        else:
            if timed:
                self._note(f"{name}(t) varies in time; it is held constant.")
            self._model.parameters.append(name)

    def _differentiated(self, name: str) -> Statement | None:
        """An equation for this name that is not in the system, so that it would pass for a parameter."""
        start, end = self._system.first.position - _BESIDE, self._system.last.position + _BESIDE
        for statement in self._reading.statements_in(start, end):
            left = statement.sides[0]
            marked = mentions_a_derivative(left) or re.match(r"d[A-Z]\S*$|\\partial|.*[A-Z]\S*(?:'|\\prime)", left)
            if statement.relations[:1] != ("=",) or not marked:
                continue
            symbols = {symbol.removesuffix("_dot") for symbol in self._reading.symbols(left)} - {"d", "t"}
            if name in symbols and not symbols & set(self._system.compartments) and parts_of(name).base not in GREEK:
                return statement
        return None

    def _define(self, meaning: Meaning) -> None:
        self._open.append(meaning.name)
        text = self._read(meaning.name, meaning.text, meaning.statement or self._system.first, meaning.arguments)
        self._open.pop()
        self._model.definitions[meaning.name] = Meaning(meaning.name, text, meaning.statement, meaning.arguments)

    def _is_said_to_vary(self, name: str) -> bool:
        """Whether the words that follow the system write the name with (t)."""
        following = self._reading.statements_in(self._system.last.position, self._system.last.position + _FOLLOWING)
        return any("(t)" in side and self._reading.name(side) == name for s in following for side in s.sides)

    def _is_explicit_time(self, node: Node, statement: Statement) -> bool:
        """A t that merely multiplies a compartment, in a paper that speaks of nothing varying, is a parameter."""
        if _in_an_exponent(node, "t") or (self._open and "(t)" in statement.sides[0]):
            return True
        if self._is_time_a_parameter():
            return False
        divides = any(isinstance(p, tree.Quotient) and "t" in tree.names_in(p.right) for p in tree.walk(node))
        if divides or re.search(r"time.(?:depend|vary)|non-?autonom|(?:with|in|over) time", self._reading.paper.prose):
            return True
        self._note("The t in the rates is taken to be a parameter, not the time.")
        return False

    def _is_time_a_parameter(self) -> bool:
        """Whether the paper gives t a value, calls it a rate, or prints it in a threshold."""
        if "t" in self._around.valued:
            return True
        for statement in self._reading.alone.get("t", []):
            before, after = self._reading.before(statement), self._reading.after(statement)
            if re.search(r"(?:rate|fraction|proportion|probability|laju)(?: of| is)? ?$", before) or re.match(
                r"(?:is |be |denotes? |represents? |for )?the (?:[\w-]+ ){0,3}(?:rate|fraction|proportion|probability)",
                after,
            ):
                return True
        thresholds = self._reading.defining("R_0")
        return any("t" in self._reading.symbols(without_time(statement.sides[-1])) for statement in thresholds)

    def _total(self, name: str, timed: bool, statement: Statement) -> None:
        """An N without a formula is the sum of its population if that plainly varies, and else a constant."""
        reading, states = self._reading, self._system.compartments
        said = " ".join(reading.sentence(mention) for mention in reading.alone.get(name, [])[:5])
        varies = timed or name in self._around.states or any("(t)" in s.sides[0] for s in reading.alone.get(name, []))
        births = any(
            not set(reading.symbols(term, states)) & {*states, name}
            for equation in self._system.equations
            for term in re.findall(r"^[^-−+(]+(?=[-−+])", equation.rate)
        )
        in_r0 = any(name in reading.symbols(threshold.sides[-1]) for threshold in reading.defining("R_0"))
        standard = not in_r0 and (not said or re.search("total|population", said))
        called_total = standard and not re.search("constant|konstan|fixed", said)
        index = parts_of(name).subscript
        members = [state for state in states if not index or parts_of(state).subscript[-1:] == index]
        spelt_out = any(total_statements(reading, name))
        if members and not spelt_out and (varies or (births and called_total and name not in self._around.valued)):
            meaning = Meaning(name, " + ".join(map(spelled, members)), None)
            self._note(f"The source gives no formula for {name}; it is taken to be {meaning.text}.")
            self._define(meaning)
        elif timed and not re.search("constant|konstan", said):
            raise Obstacle(Kind.INCOMPLETE, f"{name}(t) is no sum of its compartments", statement.place)
        else:
            if not said or re.search("populas?[it]|total|size of|people", said):
                self._note(f"{name} is taken to be a constant, not the changing sum of the compartments.")
            self._model.parameters.append(name)


def _in_an_exponent(node: Node, name: str) -> bool:
    exponents = [
        p.right if isinstance(p, tree.Power) else p for p in tree.walk(node) if isinstance(p, tree.Power | tree.Call)
    ]
    return any(name in tree.names_in(part) for part in exponents if getattr(part, "function", "exp") == "exp")
