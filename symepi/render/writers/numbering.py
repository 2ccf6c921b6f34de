"""The numbers of sections, equations, tables, figures and theorems. They are the same in every format."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from symepi.render import document as doc
from symepi.render.document import Block, Text

SECTION_KINDS = ("section", "subsection", "subsubsection")


@dataclass(frozen=True)
class Place:
    """`kind` names the counter, and `number` is empty where there is none. `key` is unique and safe in any markup."""

    kind: str
    number: str = ""
    key: str = ""
    title: Text = ()


@dataclass
class Numbering:
    """Is shown each block in reading order. `labelled` keeps the first block with each label."""

    prefix: str = ""
    labelled: dict[str, Place] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)
    _keys: set[str] = field(default_factory=set)

    def place(self, block: Block, depth: int) -> Place:
        match block:
            case doc.Section(title, _, label, numbered):
                level = min(depth, len(SECTION_KINDS) - 1)
                return self._placed(SECTION_KINDS[level], self._section(level) if numbered else "", label, title)
            case doc.Equation(formulas, label) if label and formulas:
                return self._placed("equation", self._next("equation"), label)
            case doc.Table() if block.caption and (block.rows or block.header):
                return self._placed("table", self._next("table"), block.label)
            case doc.Figure(name):
                return self._placed("figure", self._next("figure"), name)
            case doc.Theorem(kind):
                counter = theorem_counter(kind)
                return self._placed(counter, self._next(counter), block.label)
        return Place("")

    def read(self, blocks: Iterable[Block], on_screen: bool, depth: int = 0) -> Numbering:
        for block in blocks:
            self.place(block, depth)
            match block:
                case doc.Section() | doc.Theorem() | doc.Proof():
                    self.read(block.blocks, on_screen, depth + isinstance(block, doc.Section))
                case doc.Items(items):
                    self.read([inner for item in items for inner in item], on_screen, depth)
                case doc.Interactive():
                    self.read(block.blocks if on_screen else block.otherwise, on_screen, depth)
        return self

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return str(self._counts[kind])

    def _section(self, level: int) -> str:
        self._next(SECTION_KINDS[level])
        for lower in SECTION_KINDS[level + 1 :]:
            self._counts[lower] = 0
        return ".".join(str(self._counts[kind]) for kind in SECTION_KINDS[: level + 1])

    def _placed(self, kind: str, number: str, label: str | None, title: Text = ()) -> Place:
        key = self.prefix + safe_name(label) if label else ""
        while key in self._keys:
            key += f"-{len(self._keys)}"
        place = Place(kind, number, key, title)
        if label:
            self._keys.add(key)
            self.labelled.setdefault(label, place)
        return place


def safe_name(name: str) -> str:
    """In ASCII letters, digits and hyphens."""
    return re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-")[:80] or "x"


def theorem_counter(kind: str) -> str:
    return re.sub("[^a-z]", "", kind.lower()) or "statement"
