"""Hands the primes of a lift to a `concurrent.futures` executor.

Each task carries the client's call and a batch of primes. A worker makes that call when it first
sees it, learns its trace, and keeps it for later batches. So any task can run on any worker, and an
executor that repeats the tasks of a lost worker needs no help from us.
"""

from __future__ import annotations

import os
import pickle
import threading
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from . import _native
from ._errors import InputError
from ._settings import Settings

# While a worker computes one batch, its next is already on the way.
BATCHES_PER_WORKER = 2

# A worker cannot know when a call is over, so it forgets a trace that has been idle this long.
IDLE_SECONDS = 60.0

# How many calls one thread of a worker keeps the traces of.
CALLS_KEPT = 2


@contextmanager
def distributed(
    executor: Executor | None,
    workers: int | None,
    settings: Settings,
    question: Literal["basis", "solve"],
    *arguments: object,
) -> Iterator[Settings]:
    """The settings under which this call of the native module gives its primes to `executor`."""
    if executor is None:
        yield settings
        return
    if workers is not None and workers < 1:
        raise InputError("workers must be at least 1")
    # The executor's size decides how many cores are used, and the limits are the client's.
    remote = replace(settings, timeout=None, max_memory=None, threads=1, progress=None)
    call = pickle.dumps((question, (*arguments, remote)))
    dispatcher = Dispatcher(executor, workers or _count_workers(executor), call)
    try:
        yield replace(settings, dispatcher=dispatcher)
    finally:
        dispatcher.close()


def _count_workers(executor: Any) -> int:
    """`Executor` has no way to ask, so this knows Dask's and those of the standard library."""
    if hasattr(getattr(executor, "_client", None), "nthreads"):
        return max(1, sum(executor._client.nthreads().values()))
    return int(getattr(executor, "_max_workers", None) or os.cpu_count() or 1)


class Dispatcher:
    """The client's end. The native module calls it, from the thread that made the call."""

    def __init__(self, executor: Executor, workers: int, call: bytes) -> None:
        self.width = BATCHES_PER_WORKER * workers
        self.inbox = _native.Inbox()
        self._executor = executor
        self._name = uuid.uuid4().hex
        self._call = call
        self._pending: dict[int, Future[bytes]] = {}
        self._failure: BaseException | None = None

    def submit(self, ticket: int, batch: bytes) -> None:
        future = self._executor.submit(run_batch, self._name, self._call, batch)
        self._pending[ticket] = future
        future.add_done_callback(partial(self._receive, ticket))

    def cancel(self, ticket: int) -> None:
        if future := self._pending.pop(ticket, None):
            future.cancel()

    def close(self) -> None:
        for ticket in list(self._pending):
            self.cancel(ticket)

    def raise_if_failed(self) -> None:
        if self._failure:
            raise self._failure

    def _receive(self, ticket: int, future: Future[bytes]) -> None:
        if self._pending.pop(ticket, None) is None:
            return
        if future.cancelled():
            self._failure = CancelledError("the executor cancelled a batch of primes")
        elif failure := future.exception():
            self._failure = failure
        else:
            self.inbox.put(ticket, future.result())


class _Trace:
    """A worker's end of one call."""

    def __init__(self, call: bytes) -> None:
        question, arguments = pickle.loads(call)
        self.worker: _native.Worker = getattr(_native.Worker, question)(*arguments)
        self.expiry: threading.Timer | None = None
        self.longest_batch = 0.0

    def cancel_expiry(self) -> None:
        if self.expiry:
            self.expiry.cancel()


class _ThreadTraces(threading.local):
    def __init__(self) -> None:
        # The one used last comes last.
        self.by_name: dict[str, _Trace] = {}


_traces = _ThreadTraces()


def run_batch(name: str, call: bytes, batch: bytes) -> bytes:
    """The task that an executor runs."""
    traces = _traces.by_name
    trace = traces.pop(name, None) or _Trace(call)
    trace.cancel_expiry()
    for old in list(traces)[::-1][CALLS_KEPT - 1 :]:
        if forgotten := traces.pop(old, None):
            forgotten.cancel_expiry()

    start = time.monotonic()
    reply = trace.worker.run(batch)
    # A trace that took long to learn is worth a long wait.
    trace.longest_batch = max(trace.longest_batch, time.monotonic() - start)
    traces[name] = trace
    trace.expiry = threading.Timer(IDLE_SECONDS + trace.longest_batch, traces.pop, (name, None))
    trace.expiry.daemon = True
    trace.expiry.start()
    return reply
