"""A lift through an executor gives the local result, even if a worker dies."""

import multiprocessing
import os
import signal
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any

import pytest
from distributed import Client, LocalCluster
from sigbasis import Ideal, _cluster

# Small bases with long coefficients, which take some hundreds of primes.
IDEAL = Ideal(["x^2 + 3^200*y*z - 1", "y^2 - 5^150*x + z", "z^2 + 7^120*x*y - 2"], order="lex")


class Watched(Executor):
    """Calls `before` with the number of each task, and then submits it."""

    def __init__(self, inner: Executor, before: Callable[[int], None] = lambda _: None) -> None:
        self.inner = inner
        self.before = before
        self.tasks = 0

    def submit(self, task: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        self.tasks += 1
        self.before(self.tasks)
        return self.inner.submit(task, *args, **kwargs)


def test_each_worker_learns_once(monkeypatch: pytest.MonkeyPatch) -> None:
    learnt = []
    learn = _cluster._Trace
    monkeypatch.setattr(_cluster, "_Trace", lambda call: learnt.append(call) or learn(call))
    with ThreadPoolExecutor(2) as threads:
        executor = Watched(threads)
        assert IDEAL.basis(executor=executor, workers=2) == IDEAL.basis()
    assert len(learnt) <= 2 < executor.tasks


def test_processes_solve_as_one_does() -> None:
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as processes:
        executor = Watched(processes)
        assert IDEAL.solve(executor=executor) == IDEAL.solve()
        assert IDEAL.parametrisation(executor=processes) == IDEAL.parametrisation()
    assert executor.tasks > 0


def test_a_failure_of_the_executor_is_raised() -> None:
    class Failing(Executor):
        def submit(self, *_: Any, **__: Any) -> Future[Any]:
            future: Future[Any] = Future()
            future.set_exception(ConnectionError("no route"))
            return future

    with pytest.raises(ConnectionError, match="no route"):
        IDEAL.basis(executor=Failing())


@pytest.mark.skipif(os.name != "posix", reason="it sends SIGKILL")
def test_dask_outlives_a_worker_that_is_killed_in_the_middle() -> None:
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        assert _cluster._count_workers(client.get_executor()) == 2
        victim = min(client.run(os.getpid).values())

        def kill(task: int) -> None:
            # By now four replies have come, and three more tasks are in flight.
            if task == 8:
                os.kill(victim, signal.SIGKILL)

        executor = Watched(client.get_executor(), kill)
        assert IDEAL.basis(executor=executor, workers=2) == IDEAL.basis()
        assert executor.tasks > 12
        assert victim not in client.run(os.getpid, on_error="ignore").values()
        assert IDEAL.solve(executor=client.get_executor()) == IDEAL.solve()
