"""Whole commands against `python -c "import sympy"`, and an audit in bulk with ten times as many files.

python benchmarks/commands.py [--quick]
"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from timing import ENVIRONMENT, ROOT, print_header, print_row

MODELS = ROOT / "derivations"
SEIR, POLIO = MODELS / "textbook" / "seir.yaml", MODELS / "papers" / "polio-vaccination.yaml"
SYMEPI = [sys.executable, "-m", "symepi"]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def seconds(command: list, **variables: str) -> float:
    start = time.perf_counter()
    status = subprocess.run(command, env=ENVIRONMENT | variables, **QUIET).returncode
    assert status in (0, 1, 3), command
    return time.perf_counter() - start


def seconds_and_megabytes(command: list) -> tuple[float, float]:
    """The memory is the most that the command and its children hold together."""
    start, most = time.perf_counter(), 0
    process = psutil.Popen(command, env=ENVIRONMENT, **QUIET)
    while process.poll() is None:
        with suppress(psutil.Error):
            most = max(most, sum(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.1)
    assert process.returncode == 1, command
    return time.perf_counter() - start, most / 1e6


def single_commands(folder: Path, rounds: int) -> None:
    """The best of several rounds, each of which runs every command once."""
    report = [*SYMEPI, "report", POLIO, "-o", folder]
    commands = {
        "import sympy": ([sys.executable, "-c", "import sympy"], {}),
        "analyze --budget 0, SEIR": ([*SYMEPI, "analyze", SEIR, "--budget", "0"], {}),
        "analyze, SEIR": ([*SYMEPI, "analyze", SEIR], {}),
        "check, polio": ([*SYMEPI, "check", POLIO], {}),
        "report with PDF, polio, Typst": (report, {"SYMEPI_PDF_ENGINE": "typst"}),
    }
    if shutil.which("pdflatex"):
        commands["report with PDF, polio, pdflatex"] = (report, {"SYMEPI_PDF_ENGINE": "pdflatex"})
    times = [[seconds(command, **variables) for command, variables in commands.values()] for _ in range(rounds)]
    best = [min(column) for column in zip(*times, strict=True)]
    print_header("command", "seconds", "times `import sympy`")
    for name, taken in zip(commands, best, strict=True):
        print_row(name, f"{taken:.2f}", f"{taken / best[0]:.1f}")


def in_bulk(folder: Path, usual: int) -> None:
    """Each file is a textbook model with one wrong formula, and a comment of its own so that no result is reused."""
    texts = [path.read_text(encoding="utf-8") for path in sorted(SEIR.parent.glob("s*.yaml"))[:usual]]
    claim = "\nclaims:\n  - {id: r0, of: R0, printed: 2}\n"
    print()
    print_header("files", "jobs", "seconds", "MB", "seconds to resume")
    for count, jobs in (usual, 1), (10 * usual, 1), (100 * usual, 1), (100 * usual, 2):
        papers = folder / f"{count}-{jobs}"
        papers.mkdir()
        for k in range(count):
            (papers / f"{k}.yaml").write_text(f"# {k}\n{texts[k % len(texts)]}{claim}", encoding="utf-8")
        command = [*SYMEPI, "check", papers, "--jobs", str(jobs), "--summary", papers / "summary.csv"]
        taken, memory = seconds_and_megabytes(command)
        print_row(count, jobs, f"{taken:.1f}", f"{memory:.0f}", f"{seconds(command):.1f}")


def main() -> None:
    quick = "--quick" in sys.argv
    with tempfile.TemporaryDirectory() as folder:
        single_commands(Path(folder), rounds=1 if quick else 5)
        in_bulk(Path(folder), usual=1 if quick else 10)


if __name__ == "__main__":
    main()
