"""symepi against three Python packages on the bundled models, each at what it offers.

python benchmarks/peers.py [--python PYTHON3.12] [--environments FOLDER] [--cap SECONDS] [--quick]

PyGOM and epimodels derive R0, and epipack the equilibria. Each is installed from PyPI into an environment of its own,
which is thrown away unless a folder is given. An answer is right if, at the model's first scenario, it has the numbers
that symepi finds from the equations, which the tests check independently. "No answer" is an error, the cap, or a
formula that still has compartments in it. Imports are not timed.
"""

from __future__ import annotations

import argparse
import json
import math
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from timing import CORPUS, cpu_seconds, print_header, print_row

from symepi.algebra.conversion import to_tree
from symepi.algebra.rational import Rational
from symepi.derive.derivation import Derivation
from symepi.formula.plain import to_plain
from symepi.formula.tree import Name, substituted
from symepi.model.building import build_system
from symepi.model.declaration import Declaration
from symepi.model.reading import load
from symepi.numerics.scenario import Snapshot, snapshot_of

PEERS = {"pygom": ("0.1.10", "r0"), "epimodels": ("1.5.0", "r0"), "epipack": ("0.1.5", "endemic")}


def task_of(declaration: Declaration, snapshot: Snapshot) -> dict:
    """Parameters are renamed, since the peers give `lambda`, `gamma` and `pi` meanings of their own.

    epimodels takes the number of susceptibles without disease as given, so it is told that where there is just one.
    """
    system = build_system(declaration)
    names = {name: Name(f"p{i}") for i, name in enumerate(system.parameters)}

    def written(*pieces: Rational) -> str:
        """Term by term, as a user would type it."""
        terms = (system.ring.polynomial({m: c}) / piece.denominator for piece in pieces for m, c in piece.terms())
        return " + ".join(f"({to_plain(substituted(to_tree(term), names))})" for term in terms) or "0"

    values = {names[name].name: float(value) for name, value in snapshot.values.items()}
    sizes = [float(value) for value in snapshot.dfe.state.values() if value]
    return {
        "odes": {name: written(*pieces) for name, pieces in system.pieces.items()},
        "flows": [(t.source, t.target, written(t.rate)) for t in system.transfers],
        "infected": system.infected,
        "population": "population" if len(sizes) == 1 else None,
        "values": values | ({"population": sizes[0]} if len(sizes) == 1 else {}),
    }


def answers_of(peer: str, tasks: list[dict], python: str, folder: Path, cap: float) -> list:
    interpreter = folder / peer / "bin" / "python"
    if not interpreter.exists():
        subprocess.run([python, "-m", "venv", folder / peer], check=True)
        subprocess.run([interpreter, "-m", "pip", "install", "-q", f"{peer}=={PEERS[peer][0]}"], check=True)
    command = [interpreter, "-W", "ignore", Path(__file__).with_name("peer_tasks.py"), peer, str(cap)]
    done = subprocess.run(command, input=json.dumps(tasks), stdout=subprocess.PIPE, text=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


def is_right(answer: list[list[float]], part: str, snapshot: Snapshot) -> bool:
    expected = [[snapshot.r0]] if part == "r0" else [list(each.state.values()) for each in snapshot.endemic]

    def agree(got: list[float], want: list) -> bool:
        return all(math.isclose(x, float(y), rel_tol=1e-6, abs_tol=1e-9) for x, y in zip(got, want, strict=True))

    return len(answer) == len(expected) and all(any(agree(got, want) for got in answer) for want in expected)


def compare(peer: str, models: dict[str, tuple[Declaration, Snapshot]], answers: list) -> None:
    version, part = PEERS[peer]
    print(f"\n{peer} {version}: {'R0' if part == 'r0' else 'endemic equilibria'}\n")
    print_header("model", "answer", "peer, ms", "symepi, ms")
    outcomes: Counter[str] = Counter()
    for (name, (declaration, snapshot)), result in zip(models.items(), answers, strict=True):
        ours = min(cpu_seconds(lambda: getattr(Derivation(build_system(declaration)), part)) for _ in range(3))  # noqa: B023
        outcome = "no answer" if result is None else "right" if is_right(result[1], part, snapshot) else "wrong"
        outcomes.update([outcome, *["right and faster"] * (outcome == "right" and result[0] < ours)])
        print_row(name, outcome, f"{result[0] * 1000:.0f}" if result else "", f"{ours * 1000:.0f}")
    print("\n" + ", ".join(f"{outcomes[key]} {key}" for key in ("right", "wrong", "no answer", "right and faster")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--python", default="python3.12", help="the interpreter for the peers' environments")
    parser.add_argument("--environments", type=Path, help="a folder in which to keep those for another run")
    parser.add_argument("--cap", type=float, default=10, help="seconds that a peer may take on one model")
    parser.add_argument("--quick", action="store_true", help="every fourth model")
    options = parser.parse_args()
    declarations = {path.stem: load(path) for path in CORPUS[:: 4 if options.quick else 1]}
    models = {name: (d, snapshot_of(Derivation(build_system(d)), d.scenarios[0])) for name, d in declarations.items()}
    tasks = [task_of(*model) for model in models.values()]
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.environments or Path(temporary)
        for peer in PEERS:
            compare(peer, models, answers_of(peer, tasks, options.python, folder, options.cap))


if __name__ == "__main__":
    main()
