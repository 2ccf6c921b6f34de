"""Breaks a formula into lines of a given width. No engine breaks a fraction, a root or a matrix, so that is done here.

A bracket that is too wide is opened up, a fraction has its two halves broken, a root becomes a power, and what is still
too large is named and written out afterwards. Breaks are then chosen all at once, as TeX does for a paragraph.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate

from symepi.formula.setting import boxes
from symepi.formula.setting.boxes import EMPTY, QUAD, Box, Fence, Letters, Mark, Row, Scripts, Sign, Space, row
from symepi.formula.setting.measure import BRACKET_HEIGHTS, PLAIN_HEIGHT, height, holds_fence, width
from symepi.formula.setting.signs import SIGNS

# What a break costs, beside the line that it adds.
_LINE, _PER_BRACKET, _RAGGED = 10.0, 5.0, 6.0
_AT_RELATION, _AT_COMMA, _AT_TERM, _AT_FACTOR, _ANYWHERE = 0.0, 1.0, 7.0, 15.0, 200.0
_MOST_STACKED = 3
_NARROWEST_STACK = 12.0
_TALLEST_STACK, _TALLEST_MATRIX = 19.0, 40.0
_NEVER_OPENED = 3.5
_NAME_WIDTH = 3.0
_LETTERS = "PQUWXYZGMTCD"
_TIMES = SIGNS["×"]


@dataclass(frozen=True)
class Line:
    """The lines of one display are aligned between `left` and `right`."""

    left: Box
    right: Box


@dataclass(frozen=True)
class _Piece:
    """What is never broken, at its depth in opened brackets."""

    box: Box
    depth: int


@dataclass
class Breaker:
    """`taken` are the letters that the formulas use, and `otherwise` is that word in the reader's language.

    `named` collects an equation for each part that was given a name.
    """

    taken: frozenset[str] = frozenset()
    otherwise: str = "otherwise"
    named: list[Box] = field(default_factory=list)
    _used: int = 0

    def lines(self, box: Box, room: float) -> list[Box]:
        if width(box) <= room and height(box) <= _TALLEST_MATRIX:
            return [box]
        return _broken(list(self._pieces(box, room - 2.4, 0, room * 0.6)), room)

    def stacked(self, box: Box, room: float, most: int) -> Box:
        """As one box of at most so many lines, or else a name for it."""
        if width(box) <= max(room, 2.0) and height(box) <= _TALLEST_STACK:
            return box
        if room >= _NARROWEST_STACK:
            trial = replace(self, named=[])
            lines = trial.lines(box, room - 0.4) if width(box) < 2 * most * room else []
            stack = lines[0] if len(lines) == 1 else boxes.Stack(tuple(lines))
            if 0 < len(lines) <= most and width(stack) <= room and height(stack) <= _TALLEST_STACK:
                self.taken, self._used = trial.taken, trial._used
                self.named += trial.named
                return stack
        return self._name(box)

    def display(self, formulas: Sequence[Box], room: float) -> list[Line]:
        """Aligned at their first relation signs, unless a left side is too long for that."""
        sides = [_sides(formula) for formula in formulas]
        indent = max(width(left) for left, _ in sides)
        fits = all(indent + width(right) <= room for _, right in sides)
        if all(left != EMPTY for left, _ in sides) and (fits or indent <= room / 4):
            return [
                Line(EMPTY if i else left, line)
                for left, right in sides
                for i, line in enumerate(self.lines(right, room - indent))
            ]
        return [Line(EMPTY, line) for formula in formulas for line in self.lines(formula, room)]

    def running(self, box: Box, room: float) -> list[Box]:
        """Short runs of a flat formula, between any two of which a line of text may end."""
        runs: list[list[Box]] = [[]]
        pieces = [piece.box for piece in self._pieces(box, room - 1.4, 0, room - 1.4)]
        for last, piece in zip([EMPTY, *pieces], pieces, strict=False):
            full = width(row(*runs[-1], piece)) > room - (0.0 if _ends_a_run(piece) else 1.4)
            if runs[-1] and (full or (_ends_a_run(last) and width(row(*runs[-1])) > 2.5)):
                runs.append([])
            runs[-1].append(piece)
        return [_joined_marks(run) for run in runs]

    def _name(self, box: Box) -> Box:
        name = self._fresh()
        self.named.append(row(name, SIGNS["="], box))
        return name

    def _fresh(self) -> Box:
        letters = [letter for letter in _LETTERS if letter not in self.taken]
        turn, index = divmod(self._used, len(letters) or 1)
        self._used += 1
        letter: Box = Letters(letters[index]) if letters else boxes.Accent("check", Letters("Q", "script"))
        return Scripts(letter, above=Fence("(", Letters(str(turn), "roman"), ")")) if turn else letter

    def _pieces(self, box: Box, room: float, depth: int, whole: float) -> Iterator[_Piece]:
        """Each at most `room` wide. Brackets wider than `whole` are opened up too, in case that breaks better."""
        for item in boxes.items_of(box):
            opens = isinstance(item.base if isinstance(item, Scripts) else item, Fence | Mark)
            if (
                width(item) <= max(min(whole, room) if opens else room, _NEVER_OPENED)
                and height(item) <= _TALLEST_MATRIX
            ):
                yield _Piece(item, depth)
            else:
                yield from self._opened(item, room, depth, whole)

    def _opened(self, box: Box, room: float, depth: int, whole: float) -> Iterator[_Piece]:
        match box:
            case Fence(opening, inner, closing):
                inside = list(self._pieces(inner, room - 1.2 if room > 14 else room, depth + 1, whole))
                size = _bracket_size(row(*(piece.box for piece in inside)), inner)
                yield _Piece(boxes.Bracket(opening, size, True), depth)
                yield from inside
                yield _Piece(boxes.Bracket(closing, size, False), depth)
            case Mark(inner):
                for piece in self._pieces(inner, room - 0.7, depth, whole):
                    yield piece if isinstance(piece.box, Space) else _Piece(Mark(piece.box), piece.depth)
            case Scripts(base, below, above) if width(Scripts(EMPTY, below, above)) < max(room / 3, 2.0):
                *first, last = self._pieces(base, room - width(Scripts(EMPTY, below, above)), depth, 0.0)
                yield from (*first, _Piece(Scripts(last.box, below, above), last.depth))
            case Letters(text, font):
                step = max(1, int(room / 2))
                yield from (_Piece(Letters(text[i : i + step], font), depth) for i in range(0, len(text), step))
            case Scripts() | boxes.Root() | boxes.Ratio() | boxes.Grid() | boxes.Accent():
                yield from self._pieces(self._reshaped(box, room), room, depth, whole)
            case _:
                yield _Piece(box, depth)

    def _reshaped(self, box: Scripts | boxes.Root | boxes.Ratio | boxes.Grid | boxes.Accent, room: float) -> Box:
        """The same formula in a shape that fits or can be broken."""
        match box:
            case boxes.Ratio(top, bottom):
                return boxes.Ratio(self._half(top, room - 0.25), self._half(bottom, room - 0.25))
            case boxes.Root(inner):
                return Scripts(Fence("(", inner, ")"), above=row(_numeral(1), SIGNS["/"], _numeral(2)))
            case boxes.Grid():
                return self._by_entry(box, room)
            case boxes.Accent(kind, inner):
                return row(boxes.Accent(kind, EMPTY), inner)
        scripts = [
            part
            for sign, script in (("_", box.below), ("^", box.above))
            if script
            for part in (Letters(sign, "text"), Fence("(", script, ")"))
        ]
        return row(box.base, *scripts)

    def _half(self, half: Box, room: float) -> Box:
        """A numerator or a denominator. Its lines stand in brackets, lest they be read as the formula's next."""
        if width(half) <= room and height(half) <= _TALLEST_STACK:
            return half
        fitted = self.stacked(half, room - 2.3, _MOST_STACKED)
        return Fence("[", fitted, "]") if isinstance(fitted, boxes.Stack) else fitted

    def _by_entry(self, grid: boxes.Grid, room: float) -> Box:
        """Names the widest entries until the matrix fits. If it never does, it is given by its nonzero entries."""
        letter = next((c for c in "mqguwxyzc" if c not in self.taken), None)
        stem = Letters(letter) if letter else self._fresh()
        self.taken |= {letter or ""}
        comma = SIGNS[","] if max(len(grid.rows), *map(len, grid.rows)) > 9 else EMPTY
        entries = {(i, j): entry for i, cells in enumerate(grid.rows) for j, entry in enumerate(cells)}
        names = {(i, j): Scripts(stem, row(_numeral(i + 1), comma, _numeral(j + 1))) for i, j in entries}
        widths = {place: width(entry) for place, entry in entries.items()}
        for limit in (16.0, 12.0, 9.0, 7.0, 5.0, 4.0, _NAME_WIDTH, 2.0, 1.2):
            long = {place for place in entries if widths[place] > max(limit, width(names[place]) - 0.5)}
            shown = boxes.Grid(
                tuple(
                    tuple(
                        _marked_like(names[i, j], entry) if (i, j) in long else entry for j, entry in enumerate(cells)
                    )
                    for i, cells in enumerate(grid.rows)
                )
            )
            if width(shown) <= room and height(shown) <= _TALLEST_MATRIX:
                self.named += [row(names[place], SIGNS["="], entries[place]) for place in sorted(long)]
                return shown
        general = Scripts(stem, row(Letters("i"), Letters("j")))
        self.named += [row(names[at], SIGNS["="], entry) for at, entry in entries.items() if entry != _numeral(0)]
        self.named.append(row(general, SIGNS["="], _numeral(0), QUAD, Letters(self.otherwise, "text")))
        shape = row(_numeral(len(grid.rows)), _TIMES, _numeral(len(grid.rows[0])))
        return Scripts(Fence("(", general, ")"), shape)


def _numeral(number: int) -> Box:
    return Letters(str(number), "roman")


def _marked_like(name: Box, entry: Box) -> Box:
    return Mark(name) if isinstance(entry, Mark) else name


def _bracket_size(shown: Box, inner: Box) -> int:
    tall = height(shown)
    if tall <= PLAIN_HEIGHT:
        return int(holds_fence(inner))
    return next((size for size, limit in enumerate(BRACKET_HEIGHTS) if limit >= tall - 0.2), len(BRACKET_HEIGHTS) - 1)


def _sides(formula: Box) -> tuple[Box, Box]:
    items = boxes.items_of(formula)
    cut = next((i for i, item in enumerate(items) if isinstance(item, Sign) and item.role == "relation"), 0)
    return row(*items[:cut]), row(*items[cut:])


def _ends_a_run(box: Box) -> bool:
    return boxes.trailing_role(box) in ("binary", "relation", "separator")


def _break_cost(last: _Piece, piece: _Piece) -> float:
    """Of a break between the two."""
    role, nesting = boxes.leading_role(piece.box), _PER_BRACKET * min(piece.depth, 6)
    if role == "relation":
        return _AT_RELATION + nesting
    if role == "binary":
        return (_AT_FACTOR if piece.box in (_TIMES, SIGNS["⋅"]) else _AT_TERM) + nesting
    if boxes.trailing_role(last.box) == "separator":
        return _AT_COMMA + nesting
    if isinstance(piece.box, Space) and piece.box.between_factors:
        return _AT_FACTOR + nesting - _PER_BRACKET * isinstance(last.box, boxes.Bracket)
    return _ANYWHERE


def _opening(piece: Box) -> Box:
    """How a line starts that goes on with this piece."""
    if boxes.leading_role(piece) == "relation":
        return piece
    if piece == SIGNS["⋅"] or (isinstance(piece, Space) and piece.between_factors):
        return row(QUAD, _TIMES)
    return row(QUAD, piece)


def _broken(pieces: list[_Piece], room: float) -> list[Box]:
    """The cheapest lines, by dynamic programming over where the last one starts."""
    edges = [0.0, *accumulate(width(piece.box) for piece in pieces)]
    costs = [0.0, *map(_break_cost, pieces, pieces[1:])]
    extras = [0.0, *(width(_opening(piece.box)) - width(piece.box) for piece in pieces[1:])]
    best: list[tuple[float, int]] = [(0.0, 0)]
    for end in range(1, len(pieces) + 1):
        options: list[tuple[float, int]] = []
        for start in range(end - 1, -1, -1):
            used = edges[end] - edges[start] + extras[start]
            if edges[end] - edges[start] > room and options:
                break
            slack = _RAGGED * (1 - used / room) ** 2 if used <= room else 10 * _ANYWHERE * (1 + used - room)
            options.append((best[start][0] + costs[start] + _LINE + slack, start))
        best.append(min(options))
    lines, end = [], len(pieces)
    while end:
        start = best[end][1]
        first, *rest = (piece.box for piece in pieces[start:end])
        lines.append(_joined_marks([_opening(first) if start else first, *rest]))
        end = start
    return lines[::-1]


def _joined_marks(parts: list[Box]) -> Box:
    """One frame for the pieces of a mark that share a line."""
    merged: list[Box] = []
    for item in boxes.items_of(row(*parts)):
        gap = merged[-1:] if merged and isinstance(merged[-1], Space) else []
        last = merged[-1 - len(gap)] if len(merged) > len(gap) else None
        if isinstance(item, Mark) and isinstance(last, Mark):
            merged[-1 - len(gap) :] = [Mark(row(last.inner, *gap, item.inner))]
        else:
            merged.append(item)
    return Row(tuple(merged))
