"""Everything that follows from a system by calculation. Each part is derived when it is first asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

from symepi.derive.formulas import Abbreviations, Formula
from symepi.derive.results import (
    DiseaseFree,
    Endemic,
    FinalSize,
    Hypothesis,
    Jacobian,
    NextGeneration,
    ReproductionNumber,
    RouthHurwitz,
    Table,
    Unavailable,
)
from symepi.model.system import System

Place = Literal["dfe", "endemic"]
_PENDING = Unavailable("too_large")


class Derivation:
    def __init__(self, system: System) -> None:
        self.system = system
        self.abbreviations = Abbreviations(system)

    odes: Mapping[str, Formula]
    jacobian: Jacobian
    hypotheses: tuple[Hypothesis, ...]
    dfe: DiseaseFree | Unavailable
    ngm: NextGeneration | Unavailable
    v_inverse: Table | Unavailable
    ngm_matrix: Table | Unavailable
    r0: ReproductionNumber | Unavailable
    endemic: Endemic | Unavailable
    final_size: FinalSize | Unavailable
    sensitivities: Mapping[str, Formula] | Unavailable
    type_reproduction_numbers: Mapping[str, Formula]

    def jacobian_at(self, place: Place) -> Jacobian | Unavailable:
        return _PENDING

    def routh_hurwitz(self, place: Place) -> RouthHurwitz | Unavailable:
        return _PENDING

    def critical(self, parameter: str) -> tuple[Formula, ...] | Unavailable:
        return _PENDING

    def target_reproduction_number(self, entries: tuple[tuple[str, str], ...]) -> Formula | Unavailable:
        return _PENDING
