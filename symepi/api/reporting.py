"""Reports from Python."""

from __future__ import annotations

import os
from pathlib import Path

from symepi.api.documents import Folder, Order
from symepi.api.model import Model, as_model, seconds


def report(
    model: Model | str | os.PathLike[str],
    folder: str | os.PathLike[str] = ".",
    *,
    kind: str | None = None,
    lang: str = "en",
    format: str | None = None,
    fragment: bool = False,
    seed: int = 0,
    name: str | None = None,
    budget: float = 5.0,
    force: bool = False,
) -> list[Path]:
    """Writes what `symepi report` does, and returns the paths of the documents. Figures go in a folder beside."""
    declaration = as_model(model)._declaration
    order = Order(kind, lang, format, fragment, seed, seconds(budget), name)
    return Folder(Path(folder), (declaration.file,) if declaration.file else (), force).write(declaration, order)
