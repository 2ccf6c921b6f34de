"""What a command leaves: its output, its messages and its exit status."""

from __future__ import annotations

from dataclasses import dataclass

FAILS, BAD_INPUT, UNDECIDED, INTERRUPTED, PIPE_CLOSED = 1, 2, 3, 130, 141


@dataclass(frozen=True)
class Outcome:
    """`output` goes to standard output, and `messages` to standard error."""

    output: str | bytes = ""
    messages: tuple[str, ...] = ()
    status: int = 0
