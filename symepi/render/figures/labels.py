"""Words, symbols and numbers on a figure, in the reader's language and in matplotlib's own dialect of TeX."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from symepi.formula import tree
from symepi.formula.latex import LatexMath
from symepi.formula.setting import boxes
from symepi.formula.setting.boxes import Box
from symepi.formula.setting.layout import Layout
from symepi.formula.setting.measure import text_width
from symepi.formula.tree import Node
from symepi.render.wording import Wording

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LONGEST_NAME = 48
_OFF_COMPUTER_MODERN = re.compile(r'[^ -~]|[_<>{}\\|"^~]')


@dataclass(frozen=True)
class _Mathtext(LatexMath):
    """Mathtext has no brackets of fixed size, no frames and no escapes inside text."""

    def written(self, box: Box) -> str:
        match box:
            case boxes.Letters(text, "text"):
                kept = (c if c.isalnum() or c in ".,-@()[]" else r"\_" if c == "_" else r"\ " for c in text)
                return rf"\mathrm{{{''.join(kept)}}}"
            case boxes.Sign("□" | "✓" as character):
                return character
            case boxes.Fence(opening, inner, closing):
                return self.written(boxes.row(boxes.Sign(opening), inner, boxes.Sign(closing)))
            case boxes.Bracket(character):
                return self.written(boxes.Sign(character))
            case boxes.Mark(inner):
                return self.written(inner)
            case boxes.Accent(kind, inner) if kind == "check" or inner == boxes.EMPTY:
                return rf"\breve{{{self.written(inner) or '.'}}}"
        return super().written(box)


def mathtext(box: Box) -> str:
    return f"${_Mathtext().written(box).strip()}$"


@dataclass(frozen=True)
class Labels:
    spellings: Mapping[str, str] = field(default_factory=dict)
    lang: str = "en"
    names: Collection[str] = ()

    def box(self, formula: Node | str) -> Box:
        return Layout(self.spellings, self.lang, flat=True, names=self.names).box(
            tree.Name(formula) if isinstance(formula, str) else formula
        )

    def symbol(self, formula: Node | str) -> str:
        return mathtext(self.box(formula))

    def say(self, code: str, **details: Node) -> str:
        parts = Wording(self.lang).say("figures", code, **details)
        return "".join(self.symbol(part) if isinstance(part, Node) else str(part) for part in parts)

    def number(self, value: float, digits: int = 4, scientific: bool = False) -> str:
        """Plain text where it can be, which is much faster to set."""
        mantissa, _, exponent = (f"{value:.{digits - 1}e}" if scientific else f"{value:.{digits}g}").partition("e")
        if exponent and value:
            text = f"{mantissa.lstrip('-').rstrip('0').rstrip('.')}e{int(exponent)}"
            size = tree.Number(Fraction(text), text)
            return self.symbol(tree.Negative(size) if value < 0 else size)
        return mantissa.replace("-", "−").replace(".", "," if self.lang == "id" else ".") if value else "0"

    def rule(self, axes: Axes, x: str = "", y: str = "", ticks: tuple[int, int] = (6, 6)) -> None:
        """Names both axes, and gives each a few round numbers."""
        from matplotlib.ticker import FuncFormatter, MaxNLocator

        for axis, name, most in zip((axes.xaxis, axes.yaxis), (x, y), ticks, strict=True):
            axis.set_label_text(name)
            axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(partial(self._tick, axis)))

    def _tick(self, axis: Any, value: float, _: int) -> str:
        low, high = axis.get_view_interval()
        size = max(abs(low), abs(high))
        return self.number(value if abs(value) > 1e-9 * size else 0.0, 10, scientific=not 5e-4 < size < 2e5)


def legend(figure: Figure, handles: Sequence[Artist], names: Sequence[str], verbatim: bool = False) -> None:
    """Under the figure, in as few rows as fit. Names that are `verbatim` are a user's, and hold no mathematics."""
    names = [shortened(name) for name in names] if verbatim else names
    sizes = [text_width(name if verbatim else re.sub(r"\\[a-z]+|[$_^{}]", "", name) + "x") + 4.6 for name in names]
    room = figure.get_figwidth() * 72 / 9
    rows = 1 if sum(sizes) <= room else -(-len(names) // max(1, int(room / max(sizes))))
    made = figure.legend(handles, [""] * len(names), loc="outside lower center", ncols=-(-len(names) // rows))
    for text, name in zip(made.get_texts(), names, strict=True):
        text.set(text=name, **(as_typed(name) if verbatim else {}))


def shortened(name: str) -> str:
    name = "".join(character if character.isprintable() else " " for character in name)
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def as_typed(name: str) -> dict[str, Any]:
    """The properties that show a user's text as it is. Computer Modern has other signs in some of ASCII's places."""
    fonts = {"fontfamily": ["STIXGeneral", "DejaVu Sans"]} if _OFF_COMPUTER_MODERN.search(name) else {}
    return {"parse_math": False, **fonts}
