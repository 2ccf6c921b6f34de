"""Pairs of axes with curves and marks on them, arranged on a sheet above their key."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from symepi.render.figures.labels import Labels
from symepi.render.figures.sheet import (
    Dashes,
    Label,
    Path,
    Pen,
    Rectangle,
    Shape,
    Sheet,
    Tile,
    Words,
    arrowhead,
    label_width,
)

WIDTH = 440.0  # points: a little less than the text of a report
# Okabe and Ito's colours, which colour-blind readers tell apart. The dashes do the same on black-and-white paper.
BLUE, RED, GREY, WHITE = "#0072B2", "#D55E00", "#777777", "#FFFFFF"
COLOURS = (BLUE, RED, "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GUIDE = Pen(GREY, 1.0, "dotted")
SMALL = 9.0  # the size of numbers and of the key
_DASHES: tuple[Dashes, ...] = ("solid", "dashed", "dash-dotted", "dotted", "dash-dot-dotted")
_CORNERS = {"square": (0.9 + 0.9j, -0.9 + 0.9j, -0.9 - 0.9j, 0.9 - 0.9j), "diamond": (1.25, 1.25j, -1.25, -1.25j)}
_SAMPLE, _KEY_LINE = 22.0, 13.0
Limits = tuple[float, float]


def numbered_pen(index: int) -> Pen:
    return Pen(COLOURS[index % len(COLOURS)], 1.4, _DASHES[index % len(_DASHES)])


@dataclass(frozen=True)
class Marker:
    colour: str
    fill: str | None
    radius: float = 3.0
    form: Literal["disc", "square", "diamond"] = "disc"

    def at(self, point: complex) -> Shape:
        pen = Pen(self.colour, 0.9)
        if self.form == "disc":
            return Tile(Rectangle(point, 2 * self.radius * (1 + 1j)), pen, self.fill, self.radius)
        return Path([point + self.radius * corner for corner in _CORNERS[self.form]], pen, self.fill)


Style = Pen | Marker | str  # of a curve, of points, or the colour of an area


@dataclass(frozen=True)
class Series:
    """A curve, which may be `directed`; some points; or the rectangle between two points."""

    x: ArrayLike
    y: ArrayLike
    style: Style
    directed: bool = False


@dataclass(frozen=True)
class Axis:
    """`ticks` name chosen places. Otherwise there are round numbers, as many as fit."""

    limits: Limits
    name: Label = ()
    ticks: Mapping[float, Label] | None = None

    def share(self, values: ArrayLike) -> np.ndarray:
        low, high = self.limits
        return (np.asarray(values, dtype=float) - low) / (high - low)

    def numbered(self, labels: Labels, length: float, across: bool) -> Mapping[float, Label]:
        if self.ticks is not None:
            return self.ticks
        low, high = self.limits
        unit, scientific = 10.0 ** math.floor(math.log10((high - low) / 8)), not 5e-4 < max(-low, high) < 2e5
        ticks: dict[float, Label] = {}
        for step in (unit * k for k in (1, 2, 5, 10, 20, 50)):
            places = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
            if 2 <= len(places) <= 8:
                ticks = {k * step: labels.number(k * step, 12, scientific) for k in places}
                needed = max(label_width(tick, SMALL) for tick in ticks.values()) + 11 if across else 21
                if len(places) <= 3 or length * step / (high - low) >= needed:
                    break
        return ticks


def spanning(*arrays: ArrayLike, below: float = 0.04, above: float = 0.05) -> Limits:
    """From the least of the finite values to the greatest, with these shares of the span to spare."""
    values = np.concatenate([np.ravel(array) for array in arrays]).astype(float)
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    if high - low <= 1e-9 * abs(high) + 1e-300:
        low, high = min(low, 0.0), max(high, 0.0) + (abs(high) <= 1e-300)
    return low - below * (high - low), high + above * (high - low)


@dataclass
class Plot:
    """`notes` are numbers written beside points: to the right of one with a positive x, else to the left."""

    x: Axis
    y: Axis
    series: list[Series] = field(default_factory=list)
    title: Label = ()
    notes: list[tuple[float, float, Label]] = field(default_factory=list)

    def add(self, x: ArrayLike, y: ArrayLike, style: Style, directed: bool = False) -> Style:
        self.series.append(Series(x, y, style, directed))
        return style

    def left_margin(self, labels: Labels, tall: float) -> float:
        ticks = self.y.numbered(labels, tall, across=False).values()
        return max((label_width(tick, SMALL) for tick in ticks), default=0.0) + 8 + 15 * bool(self.y.name)

    def _points(self, frame: Rectangle, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        across, up = (np.clip(np.ravel(share), -50, 50) for share in (self.x.share(x), self.y.share(y)))
        points = frame.low + across * frame.size.real + 1j * up * frame.size.imag
        return points[np.isfinite(points)]

    def shapes(self, frame: Rectangle, labels: Labels, margin: float) -> Iterator[Shape]:
        """Areas lie under the axes and the curves, and points on top."""
        layers = {kind: [s for s in self.series if isinstance(s.style, kind)] for kind in (str, Pen, Marker)}
        yield from (shape for s in layers[str] for shape in _drawn(s, self._points(frame, s.x, s.y), frame))
        yield from self._ruled(frame, labels, margin)
        for series in (*layers[Pen], *layers[Marker]):
            yield from _drawn(series, self._points(frame, series.x, series.y), frame)
        for x, y, label in self.notes:
            yield Words(self._points(frame, x, y)[0] + (-3 if x < 0 else 3), label, 8.5, anchor=float(x < 0))

    def _ruled(self, frame: Rectangle, labels: Labels, margin: float) -> Iterator[Shape]:
        corner, (wide, tall) = frame.low, (frame.size.real, frame.size.imag)
        yield Path((corner + 1j * tall, corner, corner + wide), Pen())
        for value, label in self.x.numbered(labels, wide, across=True).items():
            at = corner + wide * float(self.x.share(value))
            yield from (Path((at, at - 3j), Pen()), Words(at - 9.5j, label, SMALL))
        for value, label in self.y.numbered(labels, tall, across=False).items():
            at = corner + 1j * tall * float(self.y.share(value))
            yield from (Path((at, at - 3), Pen()), Words(at - 5.5, label, SMALL, anchor=1))
        names = [
            Words(corner + wide / 2 - 23j, self.x.name),
            Words(corner + 0.5j * tall - margin + 8, self.y.name, upright=False),
            Words(corner + wide / 2 + 1j * (tall + 8), self.title),
        ]
        yield from (words for words in names if words.label)


def _drawn(series: Series, points: np.ndarray, frame: Rectangle) -> Iterator[Shape]:
    style = series.style
    if isinstance(style, Marker):
        apart = points - frame.centre
        inside = (abs(apart.real) <= frame.size.real / 2 + 0.1) & (abs(apart.imag) <= frame.size.imag / 2 + 0.1)
        yield from map(style.at, points[inside])
    elif len(points) > 1 and isinstance(style, str):
        a, b = points
        yield Path((a, complex(a.real, b.imag), b, complex(b.real, a.imag)), fill=style, within=frame)
    elif len(points) > 1 and isinstance(style, Pen):
        yield Path(_thinned(points).tolist(), style, within=Rectangle(frame.centre, frame.size + 2j))
        length = np.append(0.0, np.cumsum(abs(np.diff(points))))
        if series.directed and length[-1] > 12:
            at = min(length[-1] / 3, 70) + 4
            yield arrowhead(
                complex(np.interp(at - 6, length, points)), complex(np.interp(at, length, points)), style.colour
            )


def _thinned(points: np.ndarray) -> np.ndarray:
    """Only the points that can be seen to matter: one for every two degrees that the curve turns, and its ends."""
    length = np.append(0.0, np.cumsum(abs(np.diff(points))))
    points = np.append(points[:-1][np.diff(np.floor(length / 0.1), prepend=-1)[:-1] > 0], points[-1])
    steps = np.diff(points)
    effort = np.cumsum(abs(np.angle(steps[1:] * steps[:-1].conj())) / 0.035 + abs(steps[:-1]) / 12)
    return np.concatenate([points[:1], points[1:-1][np.diff(np.floor(effort), prepend=0) > 0], points[-1:]])


def arranged(
    plots: Sequence[Plot], columns: int, size: complex, labels: Labels, key: Iterable[tuple[Label, Style]] = ()
) -> Sheet:
    """The plots in a grid of that size, with their axes in line, and the key below."""
    key_rows = _key_rows(list(key), size.real)
    foot, rows = _KEY_LINE * len(key_rows) + 4 * bool(key_rows), -(-len(plots) // columns)
    head = 6 + 12 * any(plot.title for plot in plots)
    tall = (size.imag - 14) / rows - head - 18
    margins = [max(plot.left_margin(labels, tall) for plot in plots[j::columns]) for j in range(columns)]
    numbers = [label for plot in plots for label in plot.x.numbered(labels, size.real / columns / 2, True).values()]
    overhang = max(16.0, *(label_width(label, SMALL) / 2 + 4 for label in numbers))
    wide = (size.real - sum(margins) - overhang + 10) / columns - 10
    sheet = Sheet(size + 1j * foot)
    for index, plot in enumerate(plots):
        i, j = divmod(index, columns)
        low = complex(sum(margins[: j + 1]) + j * (wide + 10), foot + 32 + (rows - 1 - i) * (tall + head + 18))
        sheet.shapes += plot.shapes(Rectangle.between(low, low + complex(wide, tall)), labels, margins[j])
    for i, entries in enumerate(key_rows):
        at = complex((size.real - sum(map(_entry_width, entries))) / 2 + 8, foot - _KEY_LINE * (i + 0.75))
        for entry in entries:
            sheet.shapes += _key_entry(at, *entry)
            at += _entry_width(entry)
    return sheet


def _sample_width(style: Style) -> float:
    return 8.0 if isinstance(style, Marker) else _SAMPLE


def _entry_width(entry: tuple[Label, Style]) -> float:
    return _sample_width(entry[1]) + 5 + label_width(entry[0], SMALL) + 12


def _key_rows(entries: list[tuple[Label, Style]], room: float) -> list[list[tuple[Label, Style]]]:
    """As few as fit, with about as many entries in each."""
    for count in range(1, len(entries) + 1):
        each = -(-len(entries) // count)
        rows = [entries[start : start + each] for start in range(0, len(entries), each)]
        if each == 1 or all(sum(map(_entry_width, row)) <= room for row in rows):
            return rows
    return []


def _key_entry(at: complex, label: Label, style: Style) -> list[Shape]:
    words = Words(at + _sample_width(style) + 5, label, SMALL, anchor=0)
    if isinstance(style, Marker):
        return [style.at(at + 4), words]
    if isinstance(style, Pen):
        return [Path((at, at + _SAMPLE), style), words]
    return [Tile(Rectangle(at + _SAMPLE / 2, complex(_SAMPLE, 8)), fill=style), words]
