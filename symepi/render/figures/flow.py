"""The flow diagram: a box for each compartment, and an arrow with its rate for each flow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from symepi.formula import tree
from symepi.formula.setting.boxes import QUAD, Box, Letters, Scripts, row
from symepi.formula.setting.breaking import Breaker
from symepi.formula.setting.measure import width
from symepi.formula.setting.signs import SIGNS
from symepi.model.system import System, Transfer
from symepi.render.figures.labels import Labels, mathtext
from symepi.render.figures.picture import RED, WIDTH, Picture
from symepi.render.figures.placement import Kind, Link, Placement, Route, placed

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_RATE_SIZE, _NAME_SIZE, _LINE = 9.5, 12.0, 14.0  # points
_WIDEST_RATE = 8.5  # ems
_PAGE = complex(WIDTH * 72, 520)
_RATE_LETTERS = {"ϕ": "phi", "ψ": "psi", "χ": "chi", "Φ": "Phi", "Ψ": "Psi", "Ξ": "Xi"}
_COLOURS = {"transition": "#222222", "infection": RED, "shedding": "#555555"}


@dataclass(frozen=True)
class _Arrow:
    link: Link
    label: Box


def flow_diagram(system: System, *, spellings: Mapping[str, str] | None = None, lang: str = "en") -> Picture:
    """Infected compartments are tinted, and new infections are heavy red arrows. An inflow that one infected
    compartment drives, such as shedding, is a dashed arrow from it. A long rate is named, and written out below."""
    labels = Labels(spellings or system.declaration.spellings, lang, system.parameters)
    return Picture(lambda figure: _draw(figure, system, labels), (WIDTH, 3.0))


def _ends(system: System, transfer: Transfer) -> tuple[str | None, str | None, Kind]:
    source, target = transfer.source, transfer.target
    if target not in system.infected:
        return source, target, "transition"
    new = system.new_infections.get(target or "")
    drivers = [name for name in system.compartments if name in transfer.rate.names]
    if source is None and len(drivers) == 1 and drivers[0] in system.infected and drivers[0] != target:
        return drivers[0], target, "shedding"
    caused = any(name in system.infected for name in drivers)
    infects = new and caused and (source not in system.infected or new == transfer.rate)
    return source, target, "infection" if infects else "transition"


def _arrows(system: System, labels: Labels) -> tuple[list[_Arrow], list[Box]]:
    """One arrow for all the flows with the same ends, and the definition of each rate that was too long for it."""
    rates: dict[tuple[str | None, str | None, Kind], list[tree.Node]] = {}
    for transfer in system.transfers:
        rates.setdefault(_ends(system, transfer), []).append(transfer.formula)
    names = " ".join([*system.compartments, *system.parameters, *system.definitions])
    letter = SIGNS[next((sign for sign, name in _RATE_LETTERS.items() if name not in names), "ϖ")]
    arrows, definitions = [], list[Box]()
    for ends, formulas in rates.items():
        label = labels.box(tree.sum_of(formulas))
        if width(label) > _WIDEST_RATE:
            name = Scripts(letter, Letters(str(len(definitions) + 1), "roman"))
            definitions.append(row(name, SIGNS["="], label))
            label = name
        arrows.append(_Arrow(Link(*ends, complex(_RATE_SIZE * width(label), 12)), label))
    return arrows, definitions


def _scale(placement: Placement) -> float:
    return min(1.0, _PAGE.real / placement.bounds.size.real, _PAGE.imag / placement.bounds.size.imag)


def _best_placement(sizes: Mapping[str, complex], links: Sequence[Link]) -> Placement:
    """Across the page if that leaves the letters large enough and nothing overlaps."""

    def badness(placement: Placement) -> float:
        scale = _scale(placement)
        return (1 - scale) * (5.3 - 5 * scale) + placement.cost / 1500 + placement.bounds.size.imag * scale / 2000

    tried = [placed(sizes, links, across=True, spread=30)]
    if badness(tried[0]) > 0.2:
        tried += [placed(sizes, links, across, spread) for across, spread in ((True, 48), (False, 36), (False, 64))]
    return min(tried, key=badness)


def _draw(figure: Figure, system: System, labels: Labels) -> None:
    from matplotlib.patches import FancyBboxPatch

    arrows, definitions = _arrows(system, labels)
    names = {name: labels.box(name) for name in system.compartments}
    sizes = {name: complex(max(32.0, _NAME_SIZE * width(box) + 14), 26) for name, box in names.items()}
    placement = _best_placement(sizes, [arrow.link for arrow in arrows])
    scale = _scale(placement)
    axes = _sheet(figure, placement, _key_lines(definitions), scale)
    for name, box in placement.boxes.items():
        corner, fill = box.centre - box.size / 2, "#FBE3D2" if name in system.infected else "#EEF3F8"
        style: dict[str, Any] = {"boxstyle": "round,pad=0,rounding_size=4", "facecolor": fill, "linewidth": 0.8 * scale}
        axes.add_artist(FancyBboxPatch((corner.real, corner.imag), box.size.real, box.size.imag, **style))
        _write(axes, box.centre, names[name], _NAME_SIZE, scale)
    for arrow, route in zip(arrows, placement.routes, strict=True):
        _draw_route(axes, route, arrow.link.kind, scale)
        _write(axes, route.label.centre, arrow.label, _RATE_SIZE, scale)


def _key_lines(definitions: Sequence[Box]) -> list[Box]:
    """The definitions, as many to a line as fit."""
    room = _PAGE.real / _RATE_SIZE - 3
    lines: list[Box] = []
    for definition in definitions:
        if lines and width(lines[-1]) + 2 + width(definition) <= room:
            lines[-1] = row(lines[-1], SIGNS[","], QUAD, definition)
            continue
        first, *runs = Breaker().running(definition, 9.0)
        lines.append(first)
        for run in runs:
            lines[-1:] = [row(lines[-1], run)] if width(lines[-1]) + width(run) <= room else [lines[-1], run]
    return lines


def _sheet(figure: Figure, placement: Placement, key: Sequence[Box], scale: float) -> Axes:
    """Sizes the figure, writes the key at its foot, and gives bare axes in the placement's own units."""
    bounds = placement.bounds
    line = min(_LINE, 160 / max(len(key), 1))
    font, foot = _RATE_SIZE * line / _LINE, line * len(key) + 6 * bool(key)
    wide = max([bounds.size.real * scale, *(font * width(text) + 12 for text in key)])
    tall = bounds.size.imag * scale + foot
    figure.set_layout_engine(None)
    figure.set_size_inches(wide / 72, tall / 72)
    for index, text in enumerate(reversed(key)):
        figure.text(0.5, (4 + line * index) / tall, mathtext(text), ha="center", size=font)
    axes = figure.add_axes((0, foot / tall, 1, 1 - foot / tall))
    axes.set_axis_off()
    axes.set_xlim(bounds.centre.real - wide / scale / 2, bounds.centre.real + wide / scale / 2)
    axes.set_ylim(bounds.centre.imag - bounds.size.imag / 2, bounds.centre.imag + bounds.size.imag / 2)
    return axes


def _write(axes: Axes, centre: complex, box: Box, size: float, scale: float) -> None:
    axes.text(centre.real, centre.imag - 0.29 * size, mathtext(box), ha="center", size=size * scale)


def _draw_route(axes: Axes, route: Route, kind: Kind, scale: float) -> None:
    from matplotlib.patches import PathPatch, Polygon
    from matplotlib.path import Path

    path = Path([(p.real, p.imag) for p in route.curve], [Path.MOVETO] + [Path.CURVE4] * (len(route.curve) - 1))
    thickness, dashes = scale * (1.5 if kind == "infection" else 0.8), "--" if kind == "shedding" else "-"
    axes.add_artist(PathPatch(path, fill=False, edgecolor=_COLOURS[kind], linewidth=thickness, linestyle=dashes))
    along = route.tip - route.curve[-1]
    base, side = route.curve[-1] - 0.1 * along, (0.5j if kind == "infection" else 0.4j) * along
    corners = [(p.real, p.imag) for p in (route.tip, base + side, base - side)]
    axes.add_artist(Polygon(corners, facecolor=_COLOURS[kind], linewidth=0))
