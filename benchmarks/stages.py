"""`symepi analyze --budget 0 --json` on staged progression, with every stage infectious and one scenario.

python benchmarks/stages.py [--quick]
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from timing import command_cost, print_header, print_row


def staged_model(count: int, standard_incidence: bool) -> str:
    stages = [f"I_{i}" for i in range(1, count + 1)]
    people = ["S", *stages, "R"]
    force = " + ".join(f"beta_{i}*I_{i}" for i in range(1, count + 1))
    flows = ["-> S: Lambda", f"S -> I_1: ({force})*S" + ("/N" if standard_incidence else "")]
    flows += [f"{people[i]} -> {people[i + 1]}: gamma_{i}*{people[i]}" for i in range(1, count + 1)]
    flows += [f"{name} ->: {'(mu + d)' if name == stages[-1] else 'mu'}*{name}" for name in people]
    rates = ", ".join(f"beta_{i}: 0.{300 + i}, gamma_{i}: {count / 10 + i / 100:.2f}" for i in range(1, count + 1))
    lines = [f"compartments: [{', '.join(people)}]", f"define: {{N: {' + '.join(people)}}}", "flows:"]
    lines += [f"  - {flow}" for flow in flows]
    return "\n".join([*lines, "scenarios:", "  one:", f"    values: {{Lambda: 0.01, mu: 0.01, d: 0.1, {rates}}}", ""])


def main() -> None:
    counts, rounds = ((4, 40), 2) if "--quick" in sys.argv else ((4, 40, 200), 5)
    print_header("incidence", "stages", "seconds", "times 4 stages", "MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "stages.yaml")
        command = [sys.executable, "-m", "symepi", "analyze", path, "--budget", "0", "--json"]
        for incidence in "mass action", "standard":
            times = []
            for count in counts:
                path.write_text(staged_model(count, incidence == "standard"))
                seconds, megabytes = min(command_cost(command) for _ in range(rounds if count < 100 else 1))
                times.append(seconds)
                print_row(incidence, count, f"{seconds:.2f}", f"{seconds / times[0]:.1f}", f"{megabytes:.0f}")


if __name__ == "__main__":
    main()
