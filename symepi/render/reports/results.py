"""All that a report may show of one model, each part asked of the lower layers when it is first needed."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from symepi.audit.findings import Audit
from symepi.derive.derivation import Derivation
from symepi.formula.tree import Relation
from symepi.model.building import build_system
from symepi.model.declaration import Declaration
from symepi.numerics.scenario import snapshot_of
from symepi.render.reports.examples import Example
from symepi.verify.verdict import Verdict

if TYPE_CHECKING:
    from symepi.prove.branching import CentreManifold


class Results:
    """`budget` bounds the search on each theorem or claim, and `progress` is told the name of each as it starts."""

    def __init__(
        self, declaration: Declaration, budget: float = 5.0, progress: Callable[[str], None] | None = None
    ) -> None:
        self.declaration, self.budget, self.progress = declaration, budget, progress

    @cached_property
    def derivation(self) -> Derivation:
        return Derivation(build_system(self.declaration))

    @cached_property
    def audit(self) -> Audit:
        from symepi.audit.judge import audit

        derivation = None if self.declaration.has_ages else self.derivation
        return audit(self.declaration, self.budget, self.progress, derivation)

    @cached_property
    def theorems(self) -> Mapping[str, Verdict]:
        from symepi.prove.theorems import further, theorems

        return {**theorems(self.derivation, self.budget, self.progress), **further(self.derivation, self.budget)}

    @cached_property
    def invariant_regions(self) -> list[tuple[Relation, Verdict]]:
        from symepi.prove.theorems import invariant_regions

        return invariant_regions(self.derivation, self.budget)

    @cached_property
    def centre_manifold(self) -> CentreManifold | None:
        from symepi.prove.branching import centre_manifold

        return centre_manifold(self.derivation)

    @cached_property
    def examples(self) -> list[Example]:
        """The scenarios that give every parameter a value."""
        snapshots = [(scenario, snapshot_of(self.derivation, scenario)) for scenario in self.declaration.scenarios]
        return [
            Example(scenario.name, self.derivation, snapshot, scenario.initial)
            for scenario, snapshot in snapshots
            if not snapshot.missing
        ]
