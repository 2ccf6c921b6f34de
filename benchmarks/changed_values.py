"""How often the one changed value behind a scenario's numbers is found, and how often a slip is explained away.

python benchmarks/changed_values.py [--quick]

For each textbook model, R0 and an endemic equilibrium are printed to five digits: once with one parameter at another
two-digit value, and once at the stated values with one digit of one number mistyped.
"""

from __future__ import annotations

import random
import statistics
import sys
import time
from collections.abc import Iterator, Mapping
from fractions import Fraction
from importlib.resources import files

import yaml

from symepi.algebra.evaluation import Value
from symepi.audit.findings import Audit
from symepi.audit.judge import audit
from symepi.derive.derivation import Derivation
from symepi.formula.plain import to_plain
from symepi.model.building import build_system
from symepi.model.reading import from_mapping
from symepi.numerics.scenario import Snapshot
from symepi.numerics.span import admissible_span


class Paper:
    """A textbook model in its first scenario."""

    def __init__(self, text: str) -> None:
        self.keys = yaml.load(text, yaml.BaseLoader)
        self.derivation = Derivation(build_system(from_mapping(self.keys)))
        self.scenario = self.derivation.system.declaration.scenarios[0]

    def numbers(self, changes: Mapping[str, Fraction]) -> dict[str, str]:
        snapshot = Snapshot(self.derivation, {**self.scenario.values, **changes}, self.scenario.initial)
        state = snapshot.endemic[-1].state if snapshot.endemic else {}
        values: dict[str, Value] = {"R0": snapshot.r0, **{f"endemic.{name}": value for name, value in state.items()}}
        return {of: f"{float(value):.4e}" for of, value in list(values.items())[:4] if float(value)}

    def audited(self, numbers: Mapping[str, str]) -> tuple[Audit, float]:
        claims = [{"id": of, "scenario": self.scenario.name, "of": of, "printed": x} for of, x in numbers.items()]
        start = time.process_time()
        return audit(from_mapping({**self.keys, "claims": claims}), budget=30), time.process_time() - start

    def changes(self, generator: random.Random) -> Iterator[tuple[str, Fraction]]:
        """Those that alter at least two numbers."""
        stated = self.numbers({})
        for _ in range(50):
            name = generator.choice(list(self.scenario.values))
            value = Fraction(f"{float(self.scenario.values[name]) * 10 ** generator.uniform(-0.7, 0.7):.1e}")
            admissible = value in admissible_span(self.derivation.system, self.scenario.values, name)
            if admissible and len(self.numbers({name: value}).items() - stated.items()) > 1:
                yield name, value


def named_values(result: Audit) -> list[tuple[str, Fraction]]:
    """The changed values that the audit names, with those that it says do just as well."""
    facts = [fact.details for fact in result.remarks if fact.code == "changed_value"]
    equations = [each for own in facts for each in (own["changed"], *getattr(own.get("rivals"), "parts", ()))]
    return [(to_plain(each.left), Fraction(to_plain(each.right))) for each in equations]


def mistyped(numbers: Mapping[str, str], generator: random.Random) -> dict[str, str]:
    of, place = generator.choice(list(numbers)), generator.choice([2, 3, 4])
    digit = (int(numbers[of][place]) + generator.randint(1, 9)) % 10
    return {**numbers, of: f"{numbers[of][:place]}{digit}{numbers[of][place + 1 :]}"}


def main() -> None:
    generator, quick = random.Random(0), "--quick" in sys.argv
    paths = sorted((files("symepi.derivations") / "textbook").iterdir(), key=lambda path: path.name)
    found, spurious, seconds = [], [], []
    for path in paths[4::6] if quick else paths:
        paper = Paper(path.read_text(encoding="utf-8"))
        for _, (name, value) in zip(range(1 if quick else 3), paper.changes(generator), strict=False):
            result, spent = paper.audited(paper.numbers({name: value}))
            found.append((name, value) in named_values(result))
            seconds.append(spent)
            spurious.append(bool(paper.audited(mistyped(paper.numbers({}), generator))[0].changed_values))
    print("| changed values found | slips explained away | median seconds | longest |\n| --- | --- | --- | --- |")
    shares = (f"{sum(flags)} of {len(flags)}" for flags in (found, spurious))
    print(f"| {' | '.join(shares)} | {statistics.median(seconds):.2f} | {max(seconds):.2f} |")


if __name__ == "__main__":
    main()
