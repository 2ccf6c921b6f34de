"""Timing that the benchmarks share."""

from __future__ import annotations

import io
import multiprocessing
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

ROOT = Path(__file__).resolve().parent.parent
CORPUS = sorted((ROOT / "derivations" / "textbook").glob("*.yaml"))
# An installed package has its bytecode.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def capped(work: Callable[[], Result], cap: float, then: Callable[[Result], object] = bool) -> tuple[float, object]:
    """The processor time of one call, in a process of its own so that it leaves no cache behind, and `then` of its
    result. Raises TimeoutError at the cap, and ChildProcessError if the call fails."""

    def timed() -> None:
        sys.stderr = sys.stdout = io.StringIO()
        start = time.process_time()
        result = work()
        sender.send((time.process_time() - start, then(result)))

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=timed)
    process.start()
    process.join(cap)
    is_running = process.is_alive()
    process.kill()
    process.join()
    if not receiver.poll():
        raise TimeoutError if is_running else ChildProcessError
    return receiver.recv()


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
