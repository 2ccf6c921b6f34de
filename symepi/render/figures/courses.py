"""Solutions: against time, and in a plane of two compartments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from symepi.errors import InputError
from symepi.render.figures.labels import Labels, legend
from symepi.render.figures.picture import BLUE, RED, WIDTH, Picture, line_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from symepi.numerics.trajectory import Trajectory

_MOST_ON_ONE_SCALE = 6
_SMALLEST_SHARE = 0.06  # a curve that stays below this share of the highest needs a scale of its own


def _known(names: Sequence[str], runs: Sequence[Trajectory]) -> None:
    if not runs or not names:
        raise InputError("there is no solution to draw", "Give a scenario its `initial` values.")
    if unknown := [name for name in names if name not in runs[0].states]:
        raise InputError(f"there is no compartment {unknown[0]}", f"Choose from {', '.join(runs[0].states)}.")


def trajectories(
    runs: Mapping[str, Trajectory],
    shown: Sequence[str] | None = None,
    *,
    spellings: Mapping[str, str] | None = None,
    lang: str = "en",
) -> Picture:
    """One run shares one pair of axes if its scales allow. Otherwise each compartment has a panel, with every run."""
    labels = Labels(spellings or {}, lang)
    names = list(shown or next((run.states for run in runs.values()), ()))
    _known(names, list(runs.values()))
    peaks = [peak for name in names if (peak := max(float(np.max(run[name])) for run in runs.values())) > 0] or [1.0]
    if len(runs) == 1 and len(names) <= _MOST_ON_ONE_SCALE and min(peaks) >= _SMALLEST_SHARE * max(peaks):
        return Picture(lambda figure: _together(figure, *runs.values(), names=names, labels=labels), (5.2, 2.8))
    columns = {1: 1, 2: 2, 4: 2}.get(len(names), 3 if len(names) <= 12 else 4)
    rows = -(-len(names) // columns)
    size = (WIDTH if columns > 1 else 5.2, min(7.6, (1.55 if rows > 1 else 2.0) * rows + 0.3 + 0.3 * (len(runs) > 1)))
    return Picture(lambda figure: _in_panels(figure, runs, names, (rows, columns), labels), size)


def _from_zero(axes: Axes) -> None:
    axes.margins(x=0)
    low, high = axes.dataLim.intervaly
    high = high if high > 0 else 1.0
    axes.set_ylim(min(low, -0.01 * high), 1.05 * high)


def _together(figure: Figure, run: Trajectory, *, names: Sequence[str], labels: Labels) -> None:
    axes = figure.add_subplot()
    lines = [axes.plot(run.times, run[name], **line_style(i))[0] for i, name in enumerate(names)]
    _from_zero(axes)
    labels.rule(axes, labels.say("time"))
    figure.legend(lines, [labels.symbol(name) for name in names], loc="outside right center")


def _in_panels(
    figure: Figure, runs: Mapping[str, Trajectory], names: Sequence[str], shape: tuple[int, int], labels: Labels
) -> None:
    for place, name in enumerate(names):
        axes = figure.add_subplot(*shape, place + 1)
        lines = [axes.plot(run.times, run[name], **line_style(i))[0] for i, run in enumerate(runs.values())]
        _from_zero(axes)
        lowest = place + shape[1] >= len(names)
        labels.rule(
            axes, labels.say("time") if lowest else "", labels.symbol(name), ticks=(3 if shape[1] > 2 else 5, 5)
        )
    if len(runs) > 1:
        legend(figure, lines, list(runs), verbatim=True)


def phase_portrait(
    runs: Sequence[Trajectory],
    x: str,
    y: str,
    equilibria: Sequence[tuple[Mapping[str, float], bool | None]] = (),
    *,
    spellings: Mapping[str, str] | None = None,
    lang: str = "en",
) -> Picture:
    """Solutions projected on two compartments. Each equilibrium comes with whether it is stable, `None` if neutral."""
    labels = Labels(spellings or {}, lang)
    _known((x, y), runs)

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot()
        for run in runs:
            axes.plot(run[x], run[y], color=BLUE, linewidth=0.9)
        keys = {labels.say("start"): axes.plot(*np.array([(r[x][0], r[y][0]) for r in runs]).T, ".", color=BLUE)[0]}
        for state, stable in equilibria:
            kind, face = {True: ("stable", RED), False: ("unstable", "white"), None: ("neutral", "0.7")}[stable]
            (keys[labels.say(f"{kind}-equilibrium")],) = axes.plot(
                float(state.get(x, 0)), float(state.get(y, 0)), "o", color=RED, markerfacecolor=face, zorder=4
            )
        for run in runs:
            _arrowhead(axes, run[x], run[y])
        labels.rule(axes, labels.symbol(x), labels.symbol(y))
        legend(figure, list(keys.values()), list(keys))

    return Picture(draw, (5.0, 3.3))


def _arrowhead(axes: Axes, x: np.ndarray, y: np.ndarray) -> None:
    """A third of the way along the curve as it is seen, but near its start if it winds."""
    spans = [float(np.ptp(limits)) or 1.0 for limits in (axes.get_xlim(), axes.get_ylim())]
    length = np.append(0.0, np.cumsum(np.hypot(np.diff(x) / spans[0], np.diff(y) / spans[1])))
    if length[-1] > 0.04:
        at = min(length[-1] / 3, 0.3)
        tail, head = ((np.interp(s, length, x), np.interp(s, length, y)) for s in (at - 0.005, at))
        style = {"arrowstyle": "-|>", "color": BLUE, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", head, tail, arrowprops=style, size=13).set_in_layout(False)
