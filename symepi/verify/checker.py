"""From a certificate to a verdict. No other code says that a proposition is proved or refuted.

A certificate has the proposition and either a `witness`, or one entry in `cases` for each piece into which the closed
ranges in `split` are cut. A case names its method and holds the answers to that method's questions.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from symepi.errors import InputError
from symepi.formula.tree import Name, Vector
from symepi.model.statements import Bifurcation, Invariance, Proposition, Stability
from symepi.verify import (
    averaging,
    barrier,
    centre,
    cooperative,
    counting,
    extinction,
    index,
    invariance,
    linearisation,
    relations,
    threshold,
    volterra,
)
from symepi.verify.argument import Advisor, Argument
from symepi.verify.dynamics import Dynamics
from symepi.verify.point import exact
from symepi.verify.propositions import contrary, from_keys, to_keys
from symepi.verify.refusal import Refusal, insist
from symepi.verify.setting import Setting
from symepi.verify.verdict import Certificate, Evidence, Outcome, Step, Verdict
from symepi.verify.witness import Witness, at_witness

Method = Callable[[Setting], None]
Source = Advisor | Mapping[str, Any]

_ABSENT = {"absence": counting.by_absence}
_ATTRACTING = {"volterra": volterra.by_lyapunov, "cooperative": cooperative.by_monotone_systems, **_ABSENT}
_CENTRE = {"centre-manifold": centre.by_centre_manifold}
_LASALLE = {"comparison-lasalle": extinction.up_to_threshold}
_METHODS: Mapping[str, Mapping[str, Method]] = {
    "relation": {"identity": relations.by_identity, "signs": relations.by_signs},
    "endemic relation": {
        "identity": relations.by_identity,
        "signs": relations.by_signs,
        "root": relations.by_extreme_root,
        "boundary": relations.on_one_face,
        **_ABSENT,
    },
    "count": {
        "descartes": counting.by_descartes,
        "contradiction": counting.by_contradiction,
        "cooperative": cooperative.by_monotone_systems,
        "index": index.by_index,
    },
    "dfe stable": {
        "next-generation": threshold.stable_by_next_generation,
        "hurwitz": threshold.stable_by_hurwitz,
        **_CENTRE,
        **_LASALLE,
    },
    "dfe unstable": {"next-generation": threshold.unstable_by_next_generation, **_CENTRE},
    "dfe globally stable": {
        "comparison": extinction.below_threshold,
        **_LASALLE,
        "averaging": averaging.by_averaging,
        "barrier": barrier.by_barrier,
    },
    "endemic stable": {"hurwitz": linearisation.by_hurwitz, "small-gain": linearisation.by_small_gain, **_ATTRACTING},
    "endemic unstable": _ABSENT,
    "endemic globally stable": _ATTRACTING,
    "bifurcation": _CENTRE,
    "invariance": {"nagumo": invariance.by_nagumo},
}


def methods_for(proposition: Proposition) -> Mapping[str, Method]:
    """The methods that can prove a proposition about all parameters. What holds of each equilibrium holds of some."""
    match statement := proposition.statement:
        case Stability(equilibrium, kind):
            return _METHODS.get(f"{equilibrium} {kind}", {})
        case Bifurcation():
            return _METHODS["bifurcation"]
        case Invariance():
            return _METHODS["invariance"]
    if counting.count_relation(statement):
        return _METHODS["count"]
    return _METHODS["endemic relation" if counting.presumes_endemic(proposition) else "relation"]


def universal(proposition: Proposition) -> Proposition:
    """What a proof has to show: the proposition or, to refute one about some parameters, its contrary for all."""
    return replace(proposition, statement=contrary(proposition), some=False) if proposition.some else proposition


def dynamics_for(general: Dynamics, proposition: Proposition) -> Dynamics:
    system = general.system
    insist(all(name in system.parameters for name, _ in proposition.values))
    insist(not any(name in system.parameters or name in system.odes for name in proposition.free))
    return general.fixing(dict(proposition.values))


@dataclass(frozen=True)
class Case:
    """A method that went through on one piece."""

    method: str
    argument: Argument


@contextmanager
def _arithmetic() -> Iterator[None]:
    try:
        yield
    except ArithmeticError:
        raise Refusal("undefined") from None


def run(piece: Dynamics, proposition: Proposition, method: str, source: Source) -> Case:
    """Raises Refusal unless the method proves the proposition's `universal` form on the piece."""
    goal, argument = universal(proposition), Argument(piece, source)
    with _arithmetic():
        methods_for(goal)[method](Setting(argument, goal))
    return Case(method, argument)


def proved(proposition: Proposition, split: Sequence[str], cases: Sequence[Case]) -> Verdict:
    """The verdict, given a case for each of the pieces of `split`."""
    outcome: Outcome = "fails" if proposition.some else "holds"
    steps = [*[Step("contrary")] * proposition.some, *cases[0].argument.steps]
    if split:
        steps.append(Step("closed-ends", {"count": len(cases) - 1, "names": Vector(tuple(map(Name, split)))}))
    if any(case.argument.used_solver for case in cases):
        return Verdict(outcome, "solver", method=cases[0].method, steps=tuple(steps))
    if any(step.code.endswith("-long") or step.code == "sign-means" for step in steps):
        steps.append(Step("summarised"))
    entries = [{"method": case.method, "answers": case.argument.record} for case in cases]
    certificate = {"proposition": to_keys(proposition), "verdict": outcome, "split": list(split), "cases": entries}
    return Verdict(outcome, "proof", method=cases[0].method, steps=tuple(steps), certificate=certificate)


def witnessed(dynamics: Dynamics, proposition: Proposition, values: Mapping[str, Fraction], source: Source) -> Verdict:
    """Raises Refusal unless the point is a counterexample or, for a proposition about some parameters, an example."""
    with _arithmetic():
        argument = Argument(at_witness(dynamics, values), source)
        witness = Witness(argument, proposition, values)
        insist(witness.truth() is proposition.some and not argument.used_solver, "no-witness")
    outcome: Outcome = "holds" if proposition.some else "fails"
    certificate = {
        "proposition": to_keys(proposition),
        "verdict": outcome,
        "witness": {name: str(value) for name, value in values.items()},
        "answers": argument.record,
    }
    rational = tuple(state for state in witness.states if all(isinstance(x, Fraction) for x in state.values()))
    evidence: Evidence = "example" if proposition.some else "counterexample"
    steps = tuple(argument.steps)
    return Verdict(outcome, evidence, dict(values), rational, method="witness", steps=steps, certificate=certificate)


def check(general: Dynamics, certificate: Certificate) -> Verdict:
    """Re-checks a certificate with no search. Raises Refusal unless it yields itself again, to the last key."""
    try:
        proposition = from_keys(certificate["proposition"])
        dynamics = dynamics_for(general, proposition)
        if "witness" in certificate:
            values = {name: exact(text) for name, text in certificate["witness"].items()}
            verdict = witnessed(dynamics, proposition, values, dict(certificate["answers"]))
        else:
            pairs = zip(dynamics.pieces(certificate["split"]), certificate["cases"], strict=True)
            cases = [run(piece, proposition, case["method"], dict(case["answers"])) for piece, case in pairs]
            verdict = proved(proposition, certificate["split"], cases)
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError, InputError):
        raise Refusal("invalid-certificate") from None
    insist(
        verdict.certificate is not None
        and {**verdict.certificate, "proposition": 0} == {**certificate, "proposition": 0}
    )
    return verdict
