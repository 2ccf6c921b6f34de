"""What every JSON document has in common."""

from __future__ import annotations

import json
import math
from typing import Any

from symepi.errors import InputError

FORMAT = 1

Json = dict[str, Any]


def dumped(document: Json | list[Json]) -> str:
    """In ASCII, which every console and every reader takes."""
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def number(value: Any) -> float | None:
    """A fraction, ball or float in double precision, or `None` where there is none or it is out of range."""
    try:
        return float(value) + 0.0 if value is not None and math.isfinite(float(value)) else None
    except OverflowError:
        return None


def refusal_json(error: InputError, file: str) -> Json:
    return {"format": FORMAT, "file": file, "error": str(error), "line": error.line}
