"""A model at one set of parameter values: R0 and every nonnegative equilibrium, with eigenvalues and stability."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from symepi.algebra.evaluation import Value
from symepi.derive.derivation import Derivation
from symepi.model.declaration import Scenario


@dataclass(frozen=True)
class Equilibrium:
    """`state` has exact values or certified balls. `stable` is `None` where the linearisation is neutral."""

    state: Mapping[str, Value]
    eigenvalues: tuple[complex, ...]
    stable: bool | None


class Snapshot:
    values: Mapping[str, Fraction]
    missing: tuple[str, ...]
    r0: Value | None
    dfe: Equilibrium | None
    endemic: tuple[Equilibrium, ...] | None
    other_disease_free: tuple[Equilibrium, ...]
    complete: bool

    def __init__(
        self, derivation: Derivation, values: Mapping[str, Fraction], initial: Mapping[str, Fraction] | None = None
    ) -> None:
        raise NotImplementedError


def snapshot_of(derivation: Derivation, scenario: Scenario) -> Snapshot:
    return Snapshot(derivation, scenario.values, scenario.initial)
