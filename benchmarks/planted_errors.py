"""Is the referee ever wrong? Errors are planted in the textbook models' true formulas, and the claims are audited.

    python benchmarks/planted_errors.py [--quick] [--claims N] [--seed N] [--jobs N] [MODEL...]

Each claim is written as LaTeX or as Unicode and goes through the reader. An oracle in mpmath says what is true, checks
each witness, and checks each correction after it has been pasted back. The exit status is 1 if anything is wrong.
"""

from __future__ import annotations

import argparse
import random
import statistics
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from importlib.resources import files

import planting
from oracle import Oracle

from symepi.algebra.conversion import to_tree
from symepi.audit.derived import as_derived, unabbreviated
from symepi.audit.findings import Finding
from symepi.audit.judge import audit
from symepi.derive.derivation import Derivation
from symepi.formula import tree
from symepi.formula.latex import to_latex
from symepi.formula.plain import to_plain
from symepi.formula.pretty import to_pretty
from symepi.formula.tree import Name, Node
from symepi.model.building import build_system
from symepi.model.reading import loads
from symepi.model.writing import scalar

TEXTBOOK = files("symepi.derivations") / "textbook"
KINDS = {"one edit": 35, "two edits": 30, "equal rewriting": 25, "tiny term": 5, "right in part": 5}
EDITS = {"one edit": 1, "two edits": 2}
LONGEST = 120  # symbols in a true formula
BUDGET = 20.0


@dataclass(frozen=True)
class Planted:
    kind: str
    quantity: str
    formula: Node
    text: str
    true: bool


@dataclass
class Tally:
    counts: dict[str, Counter] = field(default_factory=lambda: defaultdict(Counter))
    seconds: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    faults: list[str] = field(default_factory=list)
    misses: list[str] = field(default_factory=list)

    def share(self, kind: str, what: str) -> float:
        return self.counts[kind][what] / max(self.counts[kind]["claims"], 1)


class Garden:
    """One model, with its true formulas and its oracle."""

    def __init__(self, name: str, seed: int) -> None:
        self.name, self.text = name, (TEXTBOOK / f"{name}.yaml").read_text(encoding="utf-8")
        self.chance = random.Random(f"{name} {seed}")
        self.derivation = Derivation(build_system(loads(self.text)))
        self.system = system = self.derivation.system
        forms = {at: {state: self._form(f"{at}.{state}") for state in system.odes} for at in ("dfe", "endemic")}
        forms["endemic"] = {state: form for state, form in forms["endemic"].items() if state not in system.counters}
        states = {at: state for at, state in forms.items() if state and all(state.values())}
        self.oracle = Oracle(system, states, seed)
        free = states["dfe"]
        slopes = {(row, column): system.odes[row].derivative(column) for row in free for column in free}
        groups = [
            {"R0": self._form("R0")},
            *({f"{at}.{name}": form for name, form in state.items()} for at, state in states.items()),
            {f"jacobian[{row},{column}]": to_tree(slope) for (row, column), slope in slopes.items()},
            {f"jacobian.dfe[{row},{column}]": self._at_dfe(slope) for (row, column), slope in slopes.items()},
        ]
        groups = [{of: f for of, f in group.items() if f and 2 <= tree.size(f) <= LONGEST} for group in groups]
        self.groups = [group for group in (groups[0], *groups) if group]
        for of, formula in (pair for group in self.groups for pair in group.items()):
            assert self.oracle.agrees(of, formula), f"{name}: the derived {of} is not the true one"

    def _form(self, quantity: str) -> Node | None:
        form = as_derived(self.derivation, quantity)
        return form and planting.as_typed(unabbreviated(self.derivation, form))

    def _at_dfe(self, slope) -> Node:
        return to_tree(slope.subs({name: formula.value for name, formula in self.derivation.dfe.state.items()}))

    def planted(self) -> Iterator[Planted]:
        chance = self.chance
        while True:
            [kind] = chance.choices(list(KINDS), list(KINDS.values()))
            quantity, truth = chance.choice(list(chance.choice(self.groups).items()))
            if formula := self._changed(kind, truth):
                true = kind != "right in part" and self.oracle.agrees(quantity, formula)
                if true == (kind == "equal rewriting"):
                    yield Planted(kind, quantity, formula, chance.choice([to_latex, to_pretty])(formula), true)

    def _changed(self, kind: str, formula: Node | None) -> Node | None:
        chance, system = self.chance, self.system
        symbols = [Name(name) for name in system.parameters]
        bounded = {name for relation in (*system.assumptions, *system.inferred) for name in tree.names_in(relation)}
        free = [Name(n) for n, span in system.parameters.items() if span.high is None and n not in bounded]
        if kind == "tiny term":
            return planting.with_tiny_term(formula, symbols, chance)
        if kind == "right in part":
            return planting.right_in_part(formula, free, chance) if len(free) > 1 else None
        for _ in range(EDITS.get(kind) or chance.randint(1, 4)):
            changes = planting.ERRORS if kind in EDITS else planting.REWRITINGS
            formula = formula and planting.changed(formula, changes, symbols, chance)
            formula = formula and planting.as_typed(formula)
        return formula

    def audited(self, claims: list[tuple[str, str]]) -> list[tuple[Finding, float]]:
        """Each finding with the processor time that it took."""
        lines = (f"  - {{id: c{i}, of: {scalar(of)}, printed: {scalar(text)}}}" for i, (of, text) in enumerate(claims))
        clock = []
        declaration = loads("\n".join([self.text, "claims:", *lines]))
        result = audit(declaration, BUDGET, lambda _: clock.append(time.process_time()))
        clock.append(time.process_time())
        return [(finding, after - before) for finding, before, after in zip(result, clock, clock[1:], strict=False)]


def measure(model: str, count: int, seed: int) -> Tally:
    garden, tally = Garden(model, seed), Tally()
    planted = [each for each, _ in zip(garden.planted(), range(count), strict=False)]
    pasted = []
    for each, (finding, seconds) in zip(planted, garden.audited([(p.quantity, p.text) for p in planted]), strict=True):
        label, counts = f"{garden.name}: {each.quantity} = {each.text}", tally.counts[each.kind]
        outcome, correction = finding.verdict.verdict, finding.correction
        counts.update(["claims", outcome])
        tally.seconds[each.kind].append(seconds)
        if fault := _fault(garden.oracle, each, finding):
            counts["wrong"] += 1
            tally.faults.append(f"{label}: {fault}")
        if correction:
            counts["corrected"] += 1
            pasted.append((each.quantity, to_plain(correction.formula)))
        if _is_repaired(each, finding):
            counts["repaired"] += 1
        elif each.kind in EDITS or outcome == "undecided" or (outcome == "fails" and not correction):
            tally.misses.append(f"{label}: {outcome}, {correction and to_plain(correction.formula)}")
    for (of, text), (finding, _) in zip(pasted, garden.audited(pasted) if pasted else (), strict=True):
        if finding.verdict.verdict != "holds" or not garden.oracle.agrees(of, finding.claim.printed):
            tally.faults.append(f"{garden.name}: the correction {of} = {text} is not right")
    return tally


def _fault(oracle: Oracle, planted: Planted, finding: Finding) -> str | None:
    verdict = finding.verdict
    if verdict.verdict == ("fails" if planted.true else "holds"):
        return f"a false `{verdict.verdict}`"
    if verdict.evidence == "undefined":  # a planted divisor such as μ − μ needs no witness
        return "a formula with a value is called undefined" if oracle.has_value(planted.formula) else None
    if verdict.verdict == "fails" and not (
        verdict.witness and oracle.refutes(planted.quantity, planted.formula, verdict.witness)
    ):
        return "no true witness"
    return None


def _is_repaired(planted: Planted, finding: Finding) -> bool:
    """In no more edits than were planted. Putting one long part for another is no edit."""
    edits = finding.correction.edits if finding.correction else ()
    whole = any(
        e.code == "part_replaced" and tree.size(e.details["old"]) + tree.size(e.details["new"]) > 8 for e in edits
    )
    return 0 < len(edits) <= EDITS.get(planted.kind, 2) and not whole


def run(models: list[str], claims: int, seed: int = 0, apply: Callable = map) -> Tally:
    """`apply` maps a function over the models, perhaps in several processes."""
    total = Tally()
    for tally in apply(partial(measure, count=-(-claims // len(models)), seed=seed), models):
        total.faults += tally.faults
        total.misses += tally.misses
        for kind, seconds in tally.seconds.items():
            total.seconds[kind] += seconds
            total.counts[kind] += tally.counts[kind]
    return total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "models", nargs="*", default=sorted(f.name[:-5] for f in TEXTBOOK.iterdir() if f.name.endswith(".yaml"))
    )
    parser.add_argument("--quick", action="store_true", help="200 claims")
    parser.add_argument("--claims", type=int, default=5_000)
    parser.add_argument("--jobs", type=int, help="processes; one for each core by default")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="list the claims that were not decided or not repaired")
    options = parser.parse_args()
    with ProcessPoolExecutor(options.jobs) as pool:
        tally = run(options.models, 200 if options.quick else options.claims, options.seed, pool.map)
    print(*tally.faults, *tally.misses * options.misses, sep="\n")
    print("| planted | claims | wrong | undecided | corrected | in no more edits | median ms |\n" + "| --- " * 7 + "|")
    for kind in (kind for kind in KINDS if kind in tally.seconds):
        counts = tally.counts[kind]
        shares = [f"{tally.share(kind, what):.1%}" if counts["fails"] else "" for what in ("corrected", "repaired")]
        median = f"{1000 * statistics.median(tally.seconds[kind]):.0f}"
        print(
            "| "
            + " | ".join(map(str, [kind, counts["claims"], counts["wrong"], counts["undecided"], *shares, median]))
            + " |"
        )
    return bool(tally.faults)


if __name__ == "__main__":
    sys.exit(main())
