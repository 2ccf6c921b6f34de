"""The anatomy of a name, and its ASCII and LaTeX forms.

Decorations become suffixes: `\\tilde{S}_h` is `S_h_tilde`, `\\xi^*` is `xi_star` and `R_0^v` is `R_0_sup_v`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_OTHER = "phi chi psi omega varepsilon vartheta varphi varrho varsigma varpi varkappa ell"
GREEK = dict(zip(f"{_SMALL} {_CAPITAL} {_OTHER}".split(), "αβγδϵζηθικλμνξοπρστυΓΔΘΛΞΠΣΥΦΨΩϕχψωεϑφϱςϖϰℓ", strict=True))
ACCENTS = ("tilde", "bar", "hat", "dot", "ddot", "check", "breve", "vec")
MARKS = {"star": "*", "prime": "'", "dagger": r"\dagger"}

_SUFFIXES = {*ACCENTS, *MARKS, "cal"}
_RENAMED = re.compile(r"(?<=.)_let\d*$")
_EQUILIBRIA = {"endemic": "_star", "dfe": "_sup_0", "ode": "_prime"}


@dataclass(frozen=True)
class Symbol:
    """`base` is a letter, a Greek word or any other word. `subscript` and `superscript` are lists of the same."""

    base: str
    subscript: tuple[str, ...] = ()
    accents: tuple[str, ...] = ()
    superscript: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    calligraphic: bool = False


@cache
def key_of(name: str) -> str:
    """What all ASCII spellings of one name share: `beta1` and `beta_1` have one key."""
    return re.sub(r"(?<=[A-Za-z])_(?=\d)", "", name)


@cache
def parts_of(name: str) -> Symbol:
    head, _, subject = name.partition(".")
    if head in _EQUILIBRIA and subject.isidentifier() and subject != "count":
        name = subject + _EQUILIBRIA[head]
    first, *rest = [word for word in _RENAMED.sub("", name).split("_") if word] or [name]
    numbered = re.fullmatch(r"([A-Za-z]+)(\d\w*)", first)
    base, indices = (numbered[1], [numbered[2]]) if numbered else (first, [])
    indices += [word for word in rest if word not in _SUFFIXES]
    raised = indices.index("sup") if "sup" in indices[:-1] else len(indices)
    return Symbol(
        base,
        tuple(indices[:raised]),
        tuple(word for word in rest if word in ACCENTS),
        tuple(indices[raised + 1 :]),
        tuple(word for word in rest if word in MARKS),
        "cal" in rest,
    )


@cache
def latex_of(name: str) -> str:
    """The usual way to print an ASCII name, or a quantity."""
    symbol = parts_of(name)
    if not (symbol.base + "".join(symbol.subscript + symbol.superscript)).isalnum():
        return r"\mathrm{" + re.sub(r"[^\w.,@\[\]-]", "", name).replace("_", r"\_") + "}"
    text = _letter(symbol.base, r"\mathit")
    if symbol.calligraphic:
        text = rf"\mathcal{{{text}}}"
    for accent in symbol.accents:
        text = rf"\{accent}{{{text}}}"
    if symbol.subscript:
        text += f"_{{{_index(symbol.subscript)}}}"
    raised = _index(symbol.superscript) + "".join(MARKS[mark] for mark in symbol.marks if mark != "prime")
    return text + "'" * symbol.marks.count("prime") + (f"^{{{raised}}}" if raised else "")


def is_symbol(word: str) -> bool:
    """Whether this is one letter, Latin or Greek, with any subscript and decorations."""
    base = parts_of(word).base
    return len(base) == 1 or base in GREEK


def _letter(word: str, font: str) -> str:
    if word in GREEK:
        return "o" if word == "omicron" else "\\" + word
    return word if len(word) == 1 else rf"{font}{{{word}}}"


def _index(words: tuple[str, ...]) -> str:
    def written(word: str) -> str:
        if word == "inf":
            return r"\infty"
        return word if word not in GREEK and (len(word) < 3 or not word.isalpha()) else _letter(word, r"\mathrm")

    return ",".join(map(written, words))
