"""The widths of a table's columns, in ems."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symepi.render.document import Text

GAP = 1.2  # between two columns


@dataclass(frozen=True)
class Extent:
    """The width of a cell or a column when nothing in it is broken, and the least at which it can still be read."""

    natural: float
    least: float


def widest(cells: Sequence[Extent]) -> Extent:
    return Extent(max(1.0, *(cell.natural for cell in cells)), max(1.0, *(cell.least for cell in cells)))


def column_groups(columns: Sequence[Extent], room: float) -> list[list[int]]:
    """The columns of each part of the table. Every part repeats the first, and the parts are about equally wide."""

    def greedy(limit: float) -> list[list[int]]:
        groups = [[0]]
        for index in range(1, len(columns)):
            needed = sum(columns[i].least + GAP for i in groups[-1]) + columns[index].least
            if groups[-1][1:] and needed > limit:
                groups.append([0])
            groups[-1].append(index)
        return groups

    fewest = len(greedy(room))
    return next(groups for share in range(10, 21) if len(groups := greedy(room * share / 20)) == fewest)


def continued_header(header: Sequence[Text], group: Sequence[int]) -> tuple[Text, ...]:
    """An empty heading goes on from the one before it, which is repeated if that has stayed in an earlier part."""
    cells = [header[index] for index in group]
    if cells[1:]:
        cells[1] = next(filter(None, header[group[1] : 0 : -1]), ())
    return tuple(cells)


def column_widths(columns: Sequence[Extent], room: float) -> list[float]:
    """Narrow columns keep their natural width, and the wide ones share what is left."""
    room -= GAP * (len(columns) - 1)
    least = sum(column.least for column in columns)
    if least >= room:
        return [column.least * room / least for column in columns]

    def at(level: float) -> list[float]:
        return [max(column.least, min(column.natural, level * column.natural**0.6)) for column in columns]

    low, high = 0.0, room
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(at(middle)) <= room else (low, middle)
    return at(low)
