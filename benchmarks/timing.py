"""Timing that the benchmarks share."""

from __future__ import annotations

import multiprocessing
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = sorted((ROOT / "derivations" / "textbook").glob("*.yaml"))
# An installed package has its bytecode.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def capped_seconds(work: Callable[[], object], cap: float) -> float | None:
    """The processor time of one call in a process of its own, so that it leaves no cache behind.

    `None` if it has not finished when the cap is reached. Raises ChildProcessError if it fails.
    """
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=lambda: sender.send(cpu_seconds(work)))
    process.start()
    process.join(cap)
    if process.exitcode:
        raise ChildProcessError("the timed call failed")
    process.kill()
    process.join()
    return receiver.recv() if receiver.poll() else None


def command_cost(command: Sequence[object]) -> tuple[float, float]:
    """The wall time of a command, and the megabytes of its largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), env=ENVIRONMENT, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print_row(*["---"] * len(cells))
