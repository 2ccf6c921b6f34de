"""The spellings of a time derivative, and the kinds of equation that look like an ODE and are none."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum

from symepi.formula.names import parts_of
from symepi.importers.papers.brackets import split_outside
from symepi.importers.papers.statements import Statement
from symepi.importers.papers.symbols import name_of


class Kind(Enum):
    """Why a system is not one of autonomous ordinary differential equations."""

    FRACTIONAL = "fractional derivatives (Caputo or the like) stand where ordinary ones are needed"
    DELAY = "there is a time delay, which makes these delay differential equations"
    INTEGRAL = "an integral, for a distributed delay or an age structure, makes these integro-differential equations"
    DIFFUSION = "there is spatial diffusion, which makes these reaction-diffusion partial differential equations"
    AGE = "there is an age structure, which makes these partial differential equations"
    NOISE = "there is noise, which makes these stochastic differential equations"
    DISCRETE = "time is discrete, which makes these difference equations"
    SECOND_ORDER = "there is a second-order derivative"
    TIME = "a rate varies in time, as with seasonal forcing or a time-dependent control"
    INDEXED = "the groups are indexed, and their number is not given"
    LOST_BAR = "a fraction seems to have lost its bar in pasting, and is never read as a product"
    FUNCTION = "a function is left unspecified"
    INCOMPLETE = "it is not complete"
    UNREADABLE = "an equation cannot be read"


@dataclass(frozen=True, eq=False)
class Equation:
    """The derivative of `name` with respect to `time`. `kind` is what its form alone shows to be wrong with it."""

    name: str
    rate: str
    statement: Statement
    time: str = "t"
    kind: Kind | None = None


_TIME = r"(?P<time>t|\\tau|τ|\\(?:tilde|bar|hat) ?\{?t\}?|t\^?\{?[*']\}?)"
_D = r"(?:d|\\partial|∂|\\delta(?=.*\\delta ?t))"
_ORDER = r"\^(?P<order>\{[^=]{1,20}?\}|\\[a-z]+|\w)"
_SCRIPTS = r"(?:\{\}|[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-z]+|\w)| )*"
_ORDINARY = [
    rf"\\frac ?\{{{_D} ?(?P<name>.+)\}} ?\{{{_D} ?\{{?{_TIME}\}}?\}} ?(?:\(t\))?",
    rf"\\frac ?\{{?{_D}\}}? ?\{{{_D} ?{_TIME}\}} ?(?P<name>.+)",
    rf"{_D} ?(?P<name>.+?) ?\\over ?{_D} ?{_TIME}",
    rf"\{{{_D} ?\\over ?{_D} ?{_TIME}\}} ?(?P<name>.+)",
    rf"\(?{_D} ?/ ?{_D} ?{_TIME}\)? ?(?P<name>.+)",
    rf"{_D} ?(?P<name>.+?) ?/ ?{_D} ?{_TIME}",
    rf"\({_D} ?(?P<name>.+?)(?:\) ?/ ?\(| ?/ ?){_D} ?{_TIME}\)",
    rf"\\(?:[op]?dv|od|pd|diffp?|deriv|derivative) ?\{{(?P<name>.+)\}} ?\{{{_TIME}\}}",
    rf"\\[op]?dv ?\{{{_TIME}\}} ?(?P<name>.+)",
    rf"(?:{_D}|D) ?_\{{?{_TIME}\}}? ?(?P<name>[^^].*)",
]
_FRACTIONAL = [
    rf"\\frac ?\{{[dD] ?{_ORDER} ?(?P<name>.+)\}} ?\{{[dD] ?t ?\^.*\}}",
    rf"\\frac ?\{{[dD] ?{_ORDER}\}} ?\{{[dD] ?t ?\^(?:\{{[^{{}}]*\}}|[^{{}}]*)\}} ?(?P<name>.+)",
    rf"(?:\\prescript\{{\w*\}}\{{\w*\}})?\{{?{_SCRIPTS}\}}?(?:\\math[a-z]+ ?)?\{{?D\}}?"
    rf"(?=[^A-Z]*\^){_SCRIPTS}\}}? ?(?P<name>.+)",
]
_DISCRETE = [
    r"(?P<name>.+?)_\{[tnk] ?\+ ?1\}",
    r"(?P<name>.+?)\^\{\(?[tnk] ?\+ ?1\)?\}",
    r"(?P<name>.+?) ?[(\[][tnk] ?\+ ?(?:1|h|\\Delta ?t)[)\]]",
]
_IN_TIME = r"\\frac ?\{\\partial[^{}]*(?:\{[^{}]*\}[^{}]*)*\} ?\{\\partial ?t\}|\\partial_\{?t\}?|∂\w*/∂t"
_SPATIAL = re.compile(
    r"\\nabla|[∇△]|\\triangle(?![a-z])|\\partial ?\^\{?2|\\partial_\{?(?:xx?|y)"
    r"|\\partial ?x|_\{xx\}|∂[2²x]|\((?:x, ?t|t, ?x)\)"
)
_BY_AGE = re.compile(r"\\partial ?(?:a|\\tau|\\theta|s)\b|\\partial_\{?a|∂a|\((?:(?:a|\\tau), ?t|t, ?(?:a|\\tau))\)")
_DERIVATIVE = re.compile(r"\\d?dot(?![a-z])|\{d ?t\}|/ ?d ?t|(?<![A-Za-z])d[A-Z]\S* dt")


def mentions_a_derivative(text: str) -> bool:
    return bool(_DERIVATIVE.search(_tight(text)))


def _tight(text: str) -> str:
    return re.sub(r"(?<=[({^_]) | (?=[)}^_(])", "", " ".join(text.split()))


def _state(text: str) -> str | None:
    """The name in `S`, `S(t)`, `[S]` or `S(x, t)`."""
    text = re.sub(r"\((?:\\?[a-zτ]+,? ?){1,3}\)|\(\\tilde ?\{?t\}?\)", "", text).strip()
    bare = re.fullmatch(r"[(\[](.*)[)\]]", text)
    return name_of(bare[1] if bare else text)


def _matched(patterns: list[str], text: str) -> tuple[str, re.Match[str]] | None:
    for pattern in patterns:
        if (match := re.fullmatch(pattern, text)) and (name := _state(match["name"])):
            return name, match
    return None


def _marked(text: str) -> tuple[str, int] | None:
    """The name under dots or primes, and how many there are."""
    text = re.sub(r"\((?:t|\\tau)\)|(?<=')\^\{\}", "", text)
    text = re.sub(r"\^\{?(?:'|\\prime) ?\}|\^\\prime|[′’]", "'", text)
    order = text.count("'")
    name = _state(text.replace("'", "")) if "(" not in text else None
    if name is None:
        return None
    accents = parts_of(name).accents
    order += accents.count("dot") + 2 * accents.count("ddot")
    return (re.sub(r"_d?dot(?![a-z])", "", name), order) if order else None


def derivative_in(side: str) -> tuple[str, str, Kind | None] | None:
    """The name whose derivative this is, the name of time, and any reason why it is no ordinary first one."""
    text = _tight(side)
    if len(text) > 150:
        return None
    if text.startswith("{") and text.endswith("}") and (inner := derivative_in(text[1:-1])):
        return inner
    if found := _matched(_ORDINARY, text):
        return found[0], found[1]["time"], None
    if found := _matched(_FRACTIONAL, text):
        second = found[1].groupdict().get("order") in ("2", "{2}")
        return found[0], "t", Kind.SECOND_ORDER if second else Kind.FRACTIONAL
    if marked := _marked(text):
        return marked[0], r"\tau" if r"(\tau)" in text else "t", Kind.SECOND_ORDER if marked[1] > 1 else None
    if found := _matched(_DISCRETE, text):
        return found[0], "t", Kind.DISCRETE
    return None


def equations_in(statement: Statement) -> list[Equation]:
    """The differential equation that a statement is, or the several that it stacks in a column."""
    sides = statement.equals
    if len(sides) < max(2, len(statement.sides)) or (len(sides) > 2 and "0" in sides):
        return []
    columns = [
        re.fullmatch(r"(.*?)[(\[]? ?\\begin\{\w*matrix\}(.*)\\end\{\w*matrix\} ?[)\]]?", _tight(s)) for s in sides
    ]
    if len(sides) == 2 and columns[0] and columns[1] and not columns[1][1]:
        names, rates = ([row.strip() for _, row in split_outside(c[2], r"\\\\") if row.strip()] for c in columns if c)
        pairs = zip(names, rates, strict=True) if len(names) == len(rates) else []
        return [e for name, rate in pairs for e in _equation(statement, f"{columns[0][1]} {name}".strip(), rate)]
    if len(sides) == 2 and derivative_in(sides[1]) and not derivative_in(sides[0]):
        return _equation(statement, sides[1], sides[0])
    rates = [side for side in sides[1:] if not re.fullmatch(r"[fgFG]_?\{?\w?\}?(?:\([^()]*\))?", _tight(side))]
    return _equation(statement, sides[0], rates[0] if rates else sides[1])


def _equation(statement: Statement, left: str, rate: str) -> list[Equation]:
    whole = _tight(f"{left} = {rate}")
    partial = Kind.DIFFUSION if _SPATIAL.search(whole) else Kind.AGE if _BY_AGE.search(whole) else None
    if found := derivative_in(left):
        name, time, kind = found
        if "partial" in left and re.search(r"\\Delta|[Δ∆]", rate):
            partial = partial or Kind.DIFFUSION
        kind = partial or kind
        return [Equation(name, rate, statement, time, kind or (Kind.INTEGRAL if re.search(r"\\int|∫", rate) else None))]
    left = _tight(left)
    if left.startswith("d") and re.search(r"d ?t(?![a-z])", rate) and (state := _state(left[1:].replace("_t", ""))):
        drift = re.fullmatch(r"[(\[](.*)[)\]] ?d ?t", _tight(rate))
        exact = drift and not re.search(r"d ?t", drift[1])
        return [
            Equation(state, drift[1], statement)
            if drift and exact
            else Equation(state, rate, statement, kind=Kind.NOISE)
        ]
    if re.search(_IN_TIME, left) or re.match(r"[A-Za-z]_\{?t\b", left):
        letter = re.search(
            r"[A-Za-z](?:_\{?(?!t)\w\}?)?", re.sub(r"\\[a-z]+|\\partial_\{?t", "", left.replace(r"\partial_t", ""))
        )
        kind = partial or (Kind.DIFFUSION if r"\Delta" in whole else Kind.AGE if re.search(r"_\{?a\b", left) else None)
        if letter and kind and (state := _state(letter[0])):
            return [Equation(state, rate, statement, kind=kind)]
    scaled = re.fullmatch(r"(\\[a-z]+(?:_\{?\w\}?)?|[a-zA-Z]|\\frac\{1\}\{[^{}]*\}) ?(\\(?:frac|dot).*)", left)
    if scaled and (found := derivative_in(scaled[2])):
        return [Equation(found[0], rf"\frac{{{rate}}}{{{scaled[1]}}}", statement, *found[1:])]
    return []
