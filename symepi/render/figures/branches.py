"""How equilibria and their eigenvalues move with a parameter."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from symepi.formula import tree
from symepi.render.figures.labels import Labels, legend
from symepi.render.figures.picture import BLUE, GREY, RED, WIDTH, Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from symepi.numerics.branches import Diagram

_BRANCHES: dict[bool | None, tuple[str, dict[str, Any]]] = {
    True: ("stable", {"color": BLUE, "linewidth": 2.0}),
    False: ("unstable", {"color": RED, "linestyle": "--"}),
    None: ("neutral", {"color": GREY, "linestyle": "-."}),
}
_MARKERS = {"critical": "s", "fold": "o", "hopf": "D"}
_NARROWEST_PLAIN = 0.07  # a window narrower than this share of the axis is enlarged in a second panel


def bistable_windows(diagram: Diagram) -> list[tuple[float, float]]:
    """The intervals of the parameter in which two or more equilibria are stable."""
    spans = [(min(branch.values), max(branch.values)) for branch in diagram.branches if branch.stable]
    windows: list[tuple[float, float]] = []
    for low, high in pairwise(sorted({end for span in spans for end in span})):
        if high - low > 1e-9 * abs(high) and sum(start <= low and high <= end for start, end in spans) > 1:
            windows.append((windows.pop()[0] if windows and windows[-1][1] == low else low, high))
    return windows


def bifurcation_diagram(
    diagram: Diagram, infected: Sequence[str], *, spellings: Mapping[str, str] | None = None, lang: str = "en"
) -> Picture:
    """The sum of the infected at each equilibrium, against the parameter. A bistable window is shaded."""
    labels = Labels(spellings or {}, lang)
    total = labels.symbol(tree.sum_of(map(tree.Name, infected))) if len(infected) < 6 else labels.say("all-infected")
    narrow = [w for w in bistable_windows(diagram) if w[1] - w[0] < _NARROWEST_PLAIN * (diagram.high - diagram.low)]

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot(1, 1 + bool(narrow), 1)
        keys = _equilibria(axes, diagram, infected, labels)
        axes.set_xlim(diagram.low, diagram.high)
        labels.rule(axes, labels.symbol(diagram.parameter), total)
        if narrow:
            closer = figure.add_subplot(1, 2, 2, title=labels.say("enlarged"))
            _equilibria(closer, diagram, infected, labels)
            _enlarge(closer, *narrow[0])
            labels.rule(closer, labels.symbol(diagram.parameter), ticks=(4, 6))
        legend(figure, list(keys.values()), list(keys))

    return Picture(draw, (WIDTH if narrow else 5.6, 3.3))


def _equilibria(axes: Axes, diagram: Diagram, infected: Sequence[str], labels: Labels) -> dict[str, Any]:
    """Draws them, and gives what the legend must explain."""
    keys: dict[str, Any] = {}
    for branch in sorted(diagram.branches, key=lambda branch: not branch.stable):
        code, style = _BRANCHES[branch.stable]
        heights = sum((np.array(branch.states[name]) for name in infected), np.zeros(len(branch.values)))
        (keys[labels.say(code)],) = axes.plot(branch.values, heights, **style)
    for window in bistable_windows(diagram):
        keys[labels.say("bistable")] = axes.axvspan(*window, color="#F0E442", alpha=0.35, linewidth=0, zorder=0)
    for point in diagram.points:
        if diagram.low <= (value := float(point.value)) <= diagram.high:
            height = sum(float(point.state.get(name, 0)) for name in infected)
            (keys[labels.say(point.kind)],) = axes.plot(
                value, height, _MARKERS[point.kind], color="black", markerfacecolor="white", markersize=5, zorder=4
            )
    if diagram.low <= diagram.current <= diagram.high:
        keys[labels.say("scenario")] = axes.axvline(diagram.current, color=GREY, linestyle=":", linewidth=1)
    return keys


def _enlarge(axes: Axes, low: float, high: float) -> None:
    left, right = low - 0.6 * (high - low), high + 0.6 * (high - low)
    near = [0.0]
    for line in axes.lines:
        if line.get_transform() is axes.transData:
            x, y = np.asarray(line.get_xydata()).T
            order = np.argsort(x)
            near += [np.interp(at, x[order], y[order]) for at in (left, low, high, right) if x.min() <= at <= x.max()]
    top = max(near) or 1.0
    axes.set(xlim=(left, right), ylim=(-0.05 * top, 1.05 * top))


def eigenvalue_paths(
    r0: Sequence[float] | np.ndarray,
    eigenvalues: Sequence[Sequence[complex]] | np.ndarray,
    *,
    spellings: Mapping[str, str] | None = None,
    lang: str = "en",
) -> Picture:
    """A row of eigenvalues for each value of R0: their real parts against it, and their paths in the complex plane."""
    labels, r0 = Labels(spellings or {}, lang), np.asarray(r0, dtype=float)
    roots = _moving_first(np.asarray(eigenvalues, dtype=complex))
    reach = float(np.abs(roots[:, 0].real).max()) or 1.0
    # A fast eigenvalue would flatten the crossing, so the scale follows the one that crosses.
    limits = (max(roots.real.min(), -5 * reach) - 0.15 * reach, max(roots.real.max(), 0.0) + 0.3 * reach)

    def draw(figure: Figure) -> None:
        parts, plane = figure.subplots(1, 2)
        keys = {labels.say("crossing"): parts.plot(r0, roots[:, 0].real, color=RED, linewidth=2, zorder=3)[0]}
        for others in parts.plot(r0, roots[:, 1:].real, color=BLUE, linewidth=1) if roots[0, 1:].size else ():
            keys[labels.say("others")] = others
        keys[labels.say("growth")] = parts.axhspan(0, limits[1], color=RED, alpha=0.1, linewidth=0)
        parts.axhline(0, color="black", linewidth=0.6)
        parts.axvline(1, color=GREY, linestyle=":", linewidth=1)
        parts.set(xlim=(r0.min(), r0.max()), ylim=limits)
        labels.rule(parts, labels.symbol("R0"), labels.say("real-part"), ticks=(4, 6))
        _complex_plane(plane, roots, limits)
        labels.rule(plane, labels.say("real-part"), labels.say("imaginary-part"), ticks=(4, 6))
        legend(figure, list(keys.values()), list(keys))

    return Picture(draw, (WIDTH, 2.9))


def _moving_first(roots: np.ndarray) -> np.ndarray:
    """Each row by falling real part, but with the eigenvalues that never move last, so that no path has a kink."""
    rows, fixed = [list(row) for row in np.sort_complex(roots)[:, ::-1]], []
    for root in list(rows[0]):
        nearest = [min(row, key=lambda other: abs(other - root)) for row in rows]
        if np.allclose(nearest, root, rtol=1e-7, atol=0):
            fixed.append(root)
            for row, match in zip(rows, nearest, strict=True):
                row.remove(match)
    return np.array([row + fixed for row in rows])


def _complex_plane(axes: Axes, roots: np.ndarray, limits: tuple[float, float]) -> None:
    """Each eigenvalue is a dot that grows with R0."""
    shown = roots[np.unique(np.linspace(0, len(roots) - 1, 9).astype(int))]
    for size, values in zip(np.linspace(2, 6, len(shown)), shown, strict=True):
        axes.plot(values[1:].real, values[1:].imag, "o", color=BLUE, markersize=size, markerfacecolor="none", mew=0.7)
        axes.plot(values[0].real, values[0].imag, "o", color=RED, markersize=size, zorder=3)
    axes.axvspan(0, limits[1], color=RED, alpha=0.1, linewidth=0)
    axes.axvline(0, color="black", linewidth=0.6)
    tallest = float(np.abs(roots.imag[roots.real >= limits[0]]).max(initial=0.0))
    half = max(1.2 * tallest, 0.2 * (limits[1] - limits[0]))
    axes.set(xlim=limits, ylim=(-half, half))
