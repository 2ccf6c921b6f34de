"""The model files that come with symepi."""

from __future__ import annotations

import difflib
import re
from dataclasses import dataclass
from importlib.resources import files

from symepi.errors import InputError

_SHELVES = ("textbook", "papers")


@dataclass(frozen=True)
class Example:
    name: str
    shelf: str
    text: str

    @property
    def title(self) -> str:
        found = re.search(r"^title: *(?:>-?\n)?(.*(?:\n +.*)*)", self.text, re.MULTILINE)
        return " ".join(found[1].split()).strip("\"'") if found else ""


def examples() -> list[Example]:
    return [
        Example(file.name.removesuffix(".yaml"), shelf, file.read_text(encoding="utf-8"))
        for shelf in _SHELVES
        for file in sorted((files("symepi.derivations") / shelf).iterdir(), key=lambda file: file.name)
        if file.name.endswith(".yaml")
    ]


def example(name: str) -> Example:
    """Case does not matter, nor a hyphen for an underscore."""
    known = {_key(each.name): each for each in examples()}
    wanted = _key(name.removesuffix(".yaml"))
    if wanted in known:
        return known[wanted]
    close = [key for key in known if wanted in key.split("-")] or difflib.get_close_matches(wanted, known)
    guess = f"Did you mean {' or '.join(known[key].name for key in close)}? " if close else ""
    raise InputError(f"there is no example called {name!r}", f"{guess}`symepi new` lists them all.")


def _key(name: str) -> str:
    return name.lower().replace("_", "-")
