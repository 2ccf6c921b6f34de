"""Where a witness would lie, if there is one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, compress, product

from symepi.algebra.linear import Matrix
from symepi.algebra.rational import Rational
from symepi.errors import TooLarge
from symepi.model.statements import Bifurcation, Invariance, Proposition, Stability
from symepi.prove.advisor import Search, is_large
from symepi.verify.argument import Argument
from symepi.verify.centre import at_threshold
from symepi.verify.coefficients import ANY, SIGNS, Signs
from symepi.verify.counting import count_relation
from symepi.verify.dynamics import Dynamics, Field, jacobian, rate_of
from symepi.verify.equilibria import endemic_regions
from symepi.verify.invariance import state_space, walls
from symepi.verify.refusal import Refusal
from symepi.verify.region import Region
from symepi.verify.relations import as_relation, excess
from symepi.verify.setting import Setting, comparison_with_r0, formulas_of, mentions, negation


@dataclass(frozen=True)
class Hunt:
    """A point of the region is wanted, at which `matrix`, if given, is `unstable` or else stable.

    `state` gives an endemic equilibrium there. The formulas in `besides` must be positive too; they are in the variables
    that the region began with, because they would be too long in those that are left.
    """

    region: Region
    state: Field | None = None
    matrix: Matrix | None = None
    unstable: bool = True
    besides: tuple[Rational, ...] = ()


def hunts(dynamics: Dynamics, proposition: Proposition) -> Iterator[Hunt]:
    """For a point at which the statement is false or, for a proposition about some parameters, true."""
    setting = Setting(
        Argument(dynamics, Search(dynamics, solved="rates" if is_large(dynamics) else "states")), proposition
    )
    with suppress(Refusal, ArithmeticError, TooLarge):
        yield from (hunt for hunt in _hunts(setting, proposition.some) if not hunt.region.empty)


def _hunts(setting: Setting, truth: bool) -> Iterator[Hunt]:
    match statement := setting.proposition.statement:
        case Stability("dfe", kind):
            unstable, dynamics = (kind == "unstable") == truth, setting.dynamics
            if kind == "globally stable":
                yield from _endemic(setting)
            if setting.stated != SIGNS["="]:
                matrix = jacobian(dynamics.reduced(), dynamics.dfe)
                yield from (Hunt(region, None, matrix, unstable) for region in setting.regions)
            if 0 in setting.stated:
                yield from _critical(setting, forward=not unstable)
        case Stability(_, kind):
            yield from _endemic(setting, unstable=(kind == "unstable") == truth)
            yield from _endemic(setting) if kind == "globally stable" else ()
        case Bifurcation(forward):
            yield from _critical(setting, forward == truth)
        case Invariance():
            yield from _escapes(setting, statement)
        case _ if count_relation(statement):
            yield from map(Hunt, setting.regions)
            yield from _endemic(setting)
            yield from _endemic(setting, unstable=True)
        case _:
            yield from _relation(setting, truth)


def _endemic(setting: Setting, unstable: bool | None = None) -> Iterator[Hunt]:
    comparisons = [comparison_with_r0(hypothesis) for hypothesis in setting.proposition.hypotheses]
    exact = any(comparison and comparison[0] == SIGNS["="] for comparison in comparisons)
    thresholds = [] if exact else list(compress(setting.proposition.hypotheses, comparisons))
    for face, region in endemic_regions(setting, thresholds=exact):
        matrix = None if unstable is None else jacobian(setting.dynamics.reduced(), face.state)
        for facts in product(*(setting.alternatives(setting.admissible, hypothesis) for hypothesis in thresholds)):
            besides = tuple(value * min(signs - {0}) for value, signs in chain(*facts))
            yield Hunt(region, face.state, matrix, bool(unstable), besides)


def _critical(setting: Setting, forward: bool) -> Iterator[Hunt]:
    for region in setting.loose:
        critical, a = at_threshold(setting.argument, setting.argument.moved("assumptions", region))
        yield Hunt(_where(setting, critical, a, SIGNS["<" if forward else ">"]))


def _where(setting: Setting, region: Region, value: Rational, signs: Signs) -> Region:
    return setting.admit(region, value).assume("wanted", value, signs)


def _relation(setting: Setting, truth: bool) -> Iterator[Hunt]:
    proposition, relation = setting.proposition, as_relation(setting.proposition)
    for hunt in _endemic(setting) if mentions(formulas_of(proposition), "endemic") else map(Hunt, setting.regions):
        if comparison_with_r0(relation) and not proposition.at:
            regions = setting.given([hunt.region], [relation if truth else negation(relation)])
        else:
            signs = SIGNS[relation.operator] if truth else ANY - SIGNS[relation.operator]
            value = excess(setting.quantities, proposition)
            regions = [_where(setting, hunt.region, value, signs - {0} or signs)]
            regions += [_where(setting, hunt.region, value, SIGNS["="])] if len(signs) > 1 and 0 in signs else []
        yield from (replace(hunt, region=region) for region in regions)


def _escapes(setting: Setting, statement: Invariance) -> Iterator[Hunt]:
    dynamics, bounds = setting.dynamics, walls(setting.quantities, statement)
    for region in setting.regions:
        states = state_space(setting.argument, region)
        for value, signs in [*bounds, *((total, SIGNS["="]) for total in dynamics.totals)]:
            states = _where(setting, states, value, signs | {0})
        for value, signs in [*bounds, *((dynamics.ring.symbol(name), SIGNS[">="]) for name in dynamics.all_odes)]:
            edge = states.assume("edge", value, SIGNS["="])
            yield Hunt(_where(setting, edge, rate_of(value, dynamics.all_odes), SIGNS["<" if 1 in signs else "!="]))
