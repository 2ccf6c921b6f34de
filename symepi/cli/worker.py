"""The child process in which a command's mathematics runs. `symepi.cli.supervision` starts it and talks to it.

A FLINT call holds the interpreter until it returns, so neither a signal nor a thread can stop one. The watchdog of
`faulthandler` is written in C and can: it ends the process when one step has run for too long.
"""

from __future__ import annotations

import faulthandler
import os
import pickle
import signal
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from symepi.algebra.limits import limited
from symepi.errors import InputError, OutOfTime, TooLarge

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Request:
    """Call `task(progress, *arguments)`. A step may take `timeout` seconds; those `skipped` get no time to search."""

    task: Callable[..., Any]
    arguments: tuple[Any, ...]
    timeout: float
    skipped: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Began:
    """The task has begun a step."""

    step: str


class Stopped(InputError):
    """The task did not finish, though the input may be sound: it hung, lost its process or met a fault of ours."""


def debugging() -> bool:
    return bool(os.environ.get("SYMEPI_DEBUG"))


def explained(error: BaseException) -> InputError:
    """Any exception as a message for the user."""
    if debugging():
        traceback.print_exception(error)
    match error:
        case InputError():
            return error
        case TooLarge() | MemoryError() | RecursionError():
            return InputError("the formulas of this model grow too large to handle", "Try a smaller model.")
        case OutOfTime():
            return Stopped("the time ran out", "Try a larger --budget.")
        case OSError(strerror=str(cause), filename=file):
            return InputError(cause[:1].lower() + cause[1:], file=None if file is None else str(file))
    place = "".join(f" in {Path(f.filename).name}:{f.lineno}" for f in traceback.extract_tb(error.__traceback__)[-1:])
    return Stopped(
        f"symepi met a fault of its own ({type(error).__name__}{place}: {str(error)[:200]})",
        "Please report it with the file. SYMEPI_DEBUG=1 shows the details.",
    )


def _answer(request: Request, send: Callable[[object], None]) -> object:
    with ExitStack() as skipping:

        def progress(step: str) -> None:
            skipping.close()
            if step in request.skipped:
                skipping.enter_context(limited(seconds=0))
            send(Began(step))
            faulthandler.dump_traceback_later(request.timeout, exit=True)

        try:
            progress("")
            return request.task(progress, *request.arguments)
        except Exception as error:
            return explained(error)
        finally:
            faulthandler.cancel_dump_traceback_later()


def serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Answers requests until their pipe closes."""

    def send(message: object) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    while True:
        try:
            request = pickle.load(requests)
        except EOFError:
            return
        send(_answer(request, send))


def main() -> None:
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # whatever a library prints must not reach the replies
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # unwinding removes temporary files
    if not debugging():
        warnings.simplefilter("ignore")
    serve(requests, replies)
    os._exit(0)  # nothing is left to flush, and unloading the libraries takes a while
