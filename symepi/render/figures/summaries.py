"""What R0 depends on, and what depends on it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from symepi.errors import InputError
from symepi.render.figures.labels import Labels, legend
from symepi.render.figures.picture import BLUE, COLOURS, GREY, RED, Picture

if TYPE_CHECKING:
    import numpy as np
    from matplotlib.figure import Figure

_MOST_BARS = 40
_BACKING = {"facecolor": "white", "linewidth": 0, "pad": 1}


def sensitivity_bars(
    indices: Mapping[str, float], *, spellings: Mapping[str, str] | None = None, lang: str = "en"
) -> Picture:
    """The index (p/R0) ∂R0/∂p of each parameter p, the largest in size first."""
    labels = Labels(spellings or {}, lang)
    finite = [(name, float(index)) for name, index in indices.items() if math.isfinite(index)]
    ranked = sorted(finite, key=lambda pair: -round(abs(pair[1]), 9))[:_MOST_BARS]
    if not ranked:
        raise InputError("there is no sensitivity index to draw", "Give a scenario a value for every parameter.")
    names, values = zip(*ranked, strict=True)

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot()
        bars = axes.barh(range(len(values)), values, 0.68, color=[RED if value > 0 else BLUE for value in values])
        axes.bar_label(bars, [labels.number(value, 3) for value in values], padding=3, fontsize=8.5, bbox=_BACKING)
        axes.axvline(0, color="black", linewidth=0.6)
        low, high = min(0.0, *values), max(0.0, *values)
        margin = 0.2 * (high - low or 1.0)
        axes.set(xlim=(low - margin, high + margin), ylim=(len(values) - 0.4, -0.6))
        labels.rule(axes, labels.say("sensitivity"))
        axes.set_yticks(range(len(values)), [labels.symbol(name) for name in names], fontsize=10)
        axes.grid(axis="y", color="0.92", linewidth=0.5)
        axes.set_axisbelow(True)
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)

    return Picture(draw, (5.0, 0.65 + (0.21 if len(values) < 15 else 0.165) * len(values)))


def final_size_curve(
    r0: Sequence[float] | np.ndarray,
    attacked: Sequence[float] | np.ndarray,
    marks: Mapping[str, tuple[float, float]] | None = None,
    *,
    spellings: Mapping[str, str] | None = None,
    lang: str = "en",
) -> Picture:
    """The share of the susceptible who are ever infected, against R0. `marks` places scenarios on it by name."""
    labels = Labels(spellings or {}, lang)

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot()
        axes.plot(r0, attacked, color=BLUE, linewidth=1.8)
        axes.axvline(1, color=GREY, linestyle=":", linewidth=1)
        axes.set_ylim(-0.02, 1.02)
        axes.margins(x=0)
        labels.rule(axes, labels.symbol("R0"), labels.say("attacked"))
        if marks:
            dots = [
                axes.plot(*point, "osD^v"[i % 5], color=COLOURS[(i + 1) % len(COLOURS)], clip_on=False)[0]
                for i, point in enumerate(marks.values())
            ]
            legend(figure, dots, list(marks), verbatim=True)

    return Picture(draw, (4.6, 2.9))
