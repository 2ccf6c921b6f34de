"""Bounds on a population that are likely to be invariant."""

from __future__ import annotations

from collections.abc import Iterator

from symepi.algebra.conversion import to_tree
from symepi.formula import tree
from symepi.formula.tree import Relation
from symepi.prove.bounds import ceiling, populations
from symepi.verify.dynamics import Dynamics, rate_of


def candidate_regions(dynamics: Dynamics) -> Iterator[list[Relation]]:
    """For each population: its size without disease, or else its recruitment times the sum of the lifetimes."""
    ring = dynamics.ring
    for group in populations(dynamics):
        total, name = ring.sum(map(ring.symbol, group)), tree.sum_of(map(tree.Name, group))
        rate, levels = rate_of(total, dynamics.odes), [total.subs(dynamics.dfe)]
        decays = list(dict.fromkeys(-rate.derivative(compartment) for compartment in group))
        if all(decays) and not any(dynamics.depends_on_state(decay) for decay in decays):
            levels.append(rate.subs(dict.fromkeys(dynamics.names, 0)) * ring.sum(1 / decay for decay in decays))
        levels += [ceiling(dynamics, group[0]) or ring.constant(0)] if len(group) == 1 else []
        yield [Relation(name, to_tree(level), "<=" if rate else "=") for level in dict.fromkeys(levels) if level]
