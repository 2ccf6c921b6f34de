"""Bounds on exact arithmetic. A FLINT call cannot be interrupted, so size and time are checked before each one."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from symepi.errors import OutOfTime, TooLarge

MOST_TERMS = 400_000
_PRODUCTS_PER_TERM = 50

_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)
_most_terms: ContextVar[int] = ContextVar("most_terms", default=MOST_TERMS)


@contextmanager
def limited(seconds: float = math.inf, terms: int = MOST_TERMS) -> Iterator[None]:
    """Inside, arithmetic raises `OutOfTime` or `TooLarge` past these limits. Outer limits still hold."""
    clock = _deadline.set(min(_deadline.get(), time.monotonic() + seconds))
    room = _most_terms.set(min(_most_terms.get(), terms))
    try:
        yield
    finally:
        _deadline.reset(clock)
        _most_terms.reset(room)


def seconds_left() -> float:
    return _deadline.get() - time.monotonic()


def check_time() -> None:
    if seconds_left() < 0:
        raise OutOfTime


def check_size(terms: int) -> None:
    if terms > _most_terms.get():
        raise TooLarge


def check_product(left_terms: int, right_terms: int) -> None:
    """Like terms collect, so a product may take many more multiplications than it may have terms."""
    check_size(left_terms * right_terms // _PRODUCTS_PER_TERM)
    check_time()
