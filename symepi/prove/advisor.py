"""Answers the questions of a method of proof by searching. Nothing that it says is trusted."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from symepi.algebra.rational import Rational
from symepi.prove import bounds, forces, lyapunov
from symepi.prove.signs import Effort, SignSearch
from symepi.verify.argument import Argument
from symepi.verify.centre import at_threshold
from symepi.verify.coefficients import SIGNS, Signs
from symepi.verify.dynamics import Dynamics
from symepi.verify.region import Region
from symepi.verify.signs import Proof


def _direction(argument: Argument, region: Region) -> str:
    critical, a = at_threshold(argument.aside(), region)
    return "forward" if critical.shows(a, SIGNS["<"]) else "backward"


_SEARCHES: Mapping[str, Callable[..., Any]] = {
    "assumptions": forces.assumptions,
    "forces": forces.forces,
    "parametrisation": forces.parametrisation,
    "elimination": forces.elimination,
    "null vectors": forces.null_vectors,
    "essential": lyapunov.essential,
    "lyapunov": lyapunov.lyapunov,
    "boundedness": bounds.boundedness,
    "bounds": bounds.bounds,
    "box": bounds.box,
    "direction": _direction,
}


class Search:
    """`choices` answer the questions that select a variant of a method. `stuck` says that a sign was not found."""

    def __init__(self, dynamics: Dynamics, effort: Effort = Effort.SUBSTITUTION, **choices: Any) -> None:
        system = dynamics.system
        self._signs = SignSearch(effort, {*system.parameters, *system.compartments, *system.definitions})
        self._choices, self.stuck = choices, False

    def proof(self, region: Region, value: Rational, signs: Signs) -> Proof | None:
        found = self._signs.proof(region, value, signs)
        self.stuck |= found is None
        return found

    def hint(self, topic: str, argument: Argument, *context: Any) -> Any:
        return self._choices[topic] if topic in self._choices else _SEARCHES[topic](argument, *context)
