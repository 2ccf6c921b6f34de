"""The same work on a Dask cluster. Each job travels as text, and runs there in a child process under the hard stop."""

from __future__ import annotations

import logging
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from symepi import __version__
from symepi.cli.supervision import Result, Workers
from symepi.cli.worker import Stopped
from symepi.errors import InputError

_SECONDS_TO_CONNECT = 10
_SECONDS_WITHOUT_WORKERS = 60
_SECONDS_BETWEEN_LOOKS = 2
_LEAST_IN_FLIGHT, _MOST_IN_FLIGHT = 16, 1024

_children = Workers(_MOST_IN_FLIGHT)


def _on_a_dask_worker(version: str, task: Callable[..., Any], arguments: tuple[Any, ...], timeout: float) -> Any:
    if version != __version__:
        return Stopped(
            f"a worker has symepi {__version__}, not {version}", "Install the same version on every machine."
        )
    try:
        return _children.run(task, *arguments, timeout=timeout)
    except InputError as error:
        return error


def _release_children() -> None:
    _children.release()


class Cluster:
    """Runs tasks as `Workers` does. Dask gives the tasks of a worker that dies to the others."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            fix = "Install the extra: pip install 'symepi[cluster]'"
            raise InputError("--scheduler needs Dask, which is not installed", fix) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
        warnings.filterwarnings("ignore", module="distributed")
        self._lost: Stopped | None = None
        try:
            distributed.comm.get_address_host_port(address)  # a client at a malformed address cannot be closed
            self._client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError, TypeError, NotImplementedError):
            fix = "Give the address that `dask scheduler` prints, such as tcp://HOST:8786."
            raise InputError(f"no Dask scheduler answers at {address}", fix) from None
        self.size = min(max(2 * sum(self._client.nthreads().values()), _LEAST_IN_FLIGHT), _MOST_IN_FLIGHT)

    def __enter__(self) -> Cluster:
        return self

    def __exit__(self, *_: object) -> None:
        self._lost = Stopped("interrupted")
        with suppress(Exception):
            self._client.run(_release_children, callback_timeout=_SECONDS_BETWEEN_LOOKS)
        with suppress(Exception):
            self._client.close(timeout=_SECONDS_BETWEEN_LOOKS)

    def run(self, task: Callable[..., Result], *arguments: Any, timeout: float) -> Result:
        try:
            reply = self._lost or self._awaited(
                self._client.submit(_on_a_dask_worker, __version__, task, arguments, timeout, pure=False)
            )
        except Exception as error:
            fix = "See that the scheduler and its workers run, and have symepi installed. A second run resumes."
            reply = Stopped(f"the cluster failed ({type(error).__name__}: {str(error)[:200]})", fix)
        if isinstance(reply, InputError):
            raise reply
        return reply

    def _awaited(self, future: Any) -> Any:
        manned = time.monotonic()
        while not self._lost:
            with suppress(TimeoutError):
                return future.result(timeout=_SECONDS_BETWEEN_LOOKS)
            if self._client.status == "running" and self._client.nthreads():
                manned = time.monotonic()
            elif time.monotonic() - manned > _SECONDS_WITHOUT_WORKERS:
                self._lost = Stopped(
                    "the cluster has no workers", "Start one with `dask worker`. A second run resumes."
                )
        return self._lost
