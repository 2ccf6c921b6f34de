"""The dotted names of what symepi derives, such as `jacobian.dfe[S,E]` and `peak.I@low-contact`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

Subject = Literal["", "state", "compartment", "infected", "parameter"]
Index = Literal["", "compartments", "infected", "order", "time"]


@dataclass(frozen=True)
class Form:
    """What may follow a kind of quantity. A `state` is a compartment or a defined name. With `whole`, nothing need."""

    subject: Subject = ""
    index: Index = ""
    whole: bool = True


FORMS = {
    "ode": Form("state", whole=False),
    "R0": Form("infected"),
    **{f"ngm.{matrix}": Form(index="infected") for matrix in ("F", "V", "K", "Vinv")},
    **{kind: Form("state") for kind in ("dfe", "endemic", "final", "initial")},
    "endemic.count": Form(),
    "endemic.polynomial": Form("state", whole=False),
    **{kind: Form(index="compartments") for kind in ("jacobian", "jacobian.dfe", "jacobian.endemic")},
    **{f"{kind}.{at}": Form(index="order") for kind in ("charpoly", "eigenvalues") for at in ("dfe", "endemic")},
    **{f"hurwitz.{at}": Form(index="order", whole=False) for at in ("dfe", "endemic")},
    **{kind: Form("parameter", whole=False) for kind in ("sensitivity", "critical", "fold", "hopf")},
    **{kind: Form("state", whole=False) for kind in ("peak", "peak_time")},
    "value": Form("state", "time", whole=False),
    "growth_rate": Form(),
    "period": Form(),
}
_PARTS = re.compile(r"(?P<path>[^\[@]*)(?:\[(?P<index>[^\]]*)\])?(?:@(?P<scenario>.+))?")


@dataclass(frozen=True)
class Quantity:
    kind: str
    subject: str | None = None
    index: tuple[str, ...] = ()
    scenario: str | None = None

    @staticmethod
    @cache
    def of(name: str) -> Quantity | None:
        """The parts of a quantity's name; `None` for any other name. `beta@low` has the kind `parameter`."""
        parts = _PARTS.fullmatch(name)
        if not parts:
            return None
        index = tuple(entry.strip() for entry in parts["index"].split(",")) if parts["index"] is not None else ()
        kind, _, subject = parts["path"].rpartition(".")
        if parts["path"] in FORMS:
            return Quantity(parts["path"], None, index, parts["scenario"])
        if kind in FORMS or (parts["scenario"] and not kind):
            return Quantity(kind or "parameter", subject, index, parts["scenario"])
        return None

    def __str__(self) -> str:
        path = ".".join(part for part in (self.kind * (self.kind != "parameter"), self.subject) if part)
        return (
            path + (f"[{','.join(self.index)}]" if self.index else "") + (f"@{self.scenario}" if self.scenario else "")
        )

    @property
    def shape(self) -> Literal["scalar", "tuple", "matrix"]:
        if self.subject or self.index:
            return "scalar"
        if FORMS[self.kind].index in ("compartments", "infected"):
            return "matrix"
        return "tuple" if FORMS[self.kind].subject == "state" or self.kind.startswith("eigenvalues") else "scalar"
