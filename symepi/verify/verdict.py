"""The outcome of judging a proposition, with the argument that the checker accepted."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from symepi.formula.tree import Node

Outcome = Literal["holds", "fails", "undecided"]
Evidence = Literal["proof", "numeric", "example", "counterexample", "solver", "undefined", "none"]

Certificate = Mapping[str, Any]
"""One entry of a proof file: JSON, with the proposition, the method and what the method needs."""


@dataclass(frozen=True)
class Step:
    """One checked step of a proof. `code` selects its wording, which `details` and `formulas` fill in."""

    code: str
    details: Mapping[str, str | int | Node] = field(default_factory=dict)
    formulas: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Reason:
    """Why there is no decision. `code` selects the wording, which `details` fill in."""

    code: str
    details: Mapping[str, str | int | Node] = field(default_factory=dict)


@dataclass(frozen=True)
class Verdict:
    """`witness` has exact values of the parameters, and of any compartments that a formula leaves free.

    `states` are the equilibria at the witness that the argument uses. `tried` names the methods that did not succeed,
    and `samples` counts the admissible points at which no witness was seen.
    """

    verdict: Outcome
    evidence: Evidence
    witness: Mapping[str, Fraction] | None = None
    states: tuple[Mapping[str, Fraction], ...] = ()
    reason: Reason | None = None
    method: str | None = None
    steps: tuple[Step, ...] = ()
    certificate: Certificate | None = None
    tried: tuple[str, ...] = ()
    samples: int = 0
