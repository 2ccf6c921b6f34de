"""A cache for functions of a formula, which keeps many small formulas and few large ones."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar

from symepi.algebra.rational import Rational, Ring

Result = TypeVar("Result")

_MOST_TERMS_OF_SMALL = 200
_SMALL_KEPT, _LARGE_KEPT = 2048, 24


def remembered(function: Callable[..., Result]) -> Callable[..., Result]:
    """The first argument is the formula. Its ring is in the key, as formulas of two rings cannot be compared."""

    def keyed(_: Ring, *arguments: Any) -> Result:
        return function(*arguments)

    small, large = lru_cache(_SMALL_KEPT)(keyed), lru_cache(_LARGE_KEPT)(keyed)

    @wraps(function)
    def recalled(value: Rational, *others: Hashable) -> Result:
        return (small if value.size <= _MOST_TERMS_OF_SMALL else large)(value.ring, value, *others)

    return recalled
