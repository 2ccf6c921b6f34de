"""Numbers and ranges in a model file."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from fractions import Fraction

from symepi.algebra.interval import Interval
from symepi.errors import InputError
from symepi.formula import reader, tree
from symepi.formula.plain import to_plain
from symepi.formula.tree import Node
from symepi.formula.vocabulary import Vocabulary

_LARGEST_BITS = 20_000
_INFINITE = re.compile(r"([-+−]?)\s*(?:\.?inf(?:inity|ty)?|\\infty|∞|oo)", re.IGNORECASE)
_FUNCTIONS = {"exp": math.exp, "log": math.log, "sqrt": math.sqrt}
_WORDS = {"positive": "(0, inf)", "nonnegative": "[0, inf)", "real": "(-inf, inf)", "probability": "[0, 1]"}


def value_of(node: Node, values: Mapping[str, Fraction]) -> Fraction:
    """Exact where the formula is rational. A value such as `log(2)/5` is kept to double precision."""
    try:
        value = _value(node, values)
        float(value)
    except ZeroDivisionError:
        raise InputError(f"division by zero in {to_plain(node)[:60]}") from None
    except (OverflowError, ValueError):
        raise InputError(f"{to_plain(node)[:60]} is no real number, or is beyond the limit of 1e308") from None
    return value


def _value(node: Node, values: Mapping[str, Fraction]) -> Fraction:
    parts = [_value(child, values) for child in node.children]
    if sum((part.numerator * part.denominator).bit_length() for part in parts) > _LARGEST_BITS:
        raise OverflowError
    match node:
        case tree.Number(value):
            return value
        case tree.Name(name) if name in values:
            return values[name]
        case tree.Name(name):
            raise InputError(
                f"a number is needed, but `{name}` has no value", "Write the number alone, without a unit."
            )
        case tree.Negative():
            return -parts[0]
        case tree.Group() | tree.Sum():
            return sum(parts, Fraction(0))
        case tree.Product():
            return math.prod(parts, start=Fraction(1))
        case tree.Quotient():
            return parts[0] / parts[1]
        case tree.Power() if parts[1].denominator == 1 and abs(parts[1]) <= reader.LARGEST_EXPONENT:
            return parts[0] ** int(parts[1])
        case tree.Power():
            return Fraction(repr(math.pow(*parts)))
        case tree.Call(_, "max"):
            return max(parts)
        case tree.Call(_, function) if function in _FUNCTIONS:
            return Fraction(repr(_FUNCTIONS[function](parts[0])))
    raise InputError(f"a number is needed, not {to_plain(node)[:60]}")


def ends_of(text: str) -> tuple[str | None, str | None, bool, bool]:
    """The ends of an interval as they are typed, `None` where infinite, and whether each belongs to it."""
    text = re.sub(r"\\left|\\right|\$", "", _WORDS.get(text.lower(), text)).strip()
    text = text.replace("≤", "<=").replace("≥", ">=")
    if half := re.fullmatch(r"(?:[^\d<>][^<>]*)?>(=?)([^<>]+)", text):
        return half[2], None, bool(half[1]), False
    if chain := re.fullmatch(r"([^<>]+)<(=?)[^<>]+<(=?)([^<>]+)", text):
        return chain[1], chain[4], bool(chain[2]), bool(chain[3])
    inner = text[1:-1]
    ends = inner.split(";" if ";" in inner else "," if inner.count(",") == 1 else ", ")
    if len(ends) != 2 or text[0] not in "([]" or text[-1] not in ")][":
        raise InputError(f"cannot read the range `{text[:60]}`", "Write one such as (0, 1), [0, 1) or (0; 0,5].")
    low, high = (_INFINITE.fullmatch(end.strip()) for end in ends)
    if (low and low[1] in "+") or (high and high[1] not in "+"):
        raise InputError(f"the range `{text}` is empty", "The lower end comes first.")
    return None if low else ends[0], None if high else ends[1], text[0] == "[" and not low, text[-1] == "]" and not high


def interval_of(text: str, decimal: str | None) -> Interval:
    numbers = Vocabulary()
    numbers.decimal = decimal
    low, high, low_closed, high_closed = ends_of(text)
    ends = [None if end is None else reader.read_scalar(end, numbers) for end in (low, high)]
    if any(end and tree.names_in(end) for end in ends):
        raise InputError(f"the ends of the range `{text[:60]}` must be numbers", "Compare parameters under `assume`.")
    bottom, top = (None if end is None else value_of(end, {}) for end in ends)
    interval = Interval(bottom, top, low_closed, high_closed)
    if interval.is_empty:
        raise InputError(f"the range `{text}` is empty", "The lower end comes first.")
    return interval
