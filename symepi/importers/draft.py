"""What an import yields: the text of a model file, and what a person should know about it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from symepi.model.writing import scalar

_WIDTH = 116


@dataclass(frozen=True)
class Listed:
    """One of the systems of equations in a source. `obstacle` says why it cannot be imported, if so."""

    number: int
    where: str
    compartments: tuple[str, ...]
    obstacle: str = ""
    chosen: bool = False

    def __str__(self) -> str:
        remark = " (imported)" if self.chosen else f": {self.obstacle}" if self.obstacle else ""
        return f"system {self.number}, {self.where}, in {', '.join(self.compartments)}{remark}"


@dataclass(frozen=True)
class Skipped:
    """A part of the source that is not in the model file. With `is_claim`, it is one that goes unchecked."""

    what: str
    where: str
    reason: str
    is_claim: bool = False

    def __str__(self) -> str:
        return f"{self.where}: {self.what}: {self.reason}"


@dataclass(frozen=True)
class Draft:
    """`text` is a model file that loads. `notes` say what was assumed."""

    text: str
    systems: tuple[Listed, ...] = ()
    notes: tuple[str, ...] = ()
    skipped: tuple[Skipped, ...] = ()


def one_line(text: str) -> str:
    """Without line breaks or control characters, which could end a comment or drive a terminal."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def shortened(text: str, width: int = 100) -> str:
    text = one_line(text[: 10 * width])
    return text if len(text) <= width else text[: width - 1] + "…"


def entry(key: str, value: str, comment: str = "", indent: int = 2) -> str:
    return commented(f"{' ' * indent}{scalar(key)}:" + (f" {scalar(value)}" if value else ""), comment)


def commented(line: str, comment: str) -> str:
    return f"{line:<46}  # {one_line(comment)}" if comment else line


def comment(text: str, indent: str = "# ", hanging: str = "") -> list[str]:
    """The lines of a comment."""
    return textwrap.wrap(
        one_line(text),
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=hanging or indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def comment_list(heading: str, items: Iterable[object]) -> list[str]:
    lines = [line for item in items for line in comment(str(item), "#   - ", "#     ")]
    return [f"# {heading}", *lines] if lines else []


def section(key: str, lines: Sequence[str]) -> list[str]:
    return [f"{key}:", *lines] if lines else []


def joined(*paragraphs: Sequence[str]) -> str:
    """A file's text, with an empty line between its paragraphs."""
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"
