"""Times one lift on Dask clusters of single-threaded workers on this machine.

It also prints what bounds the gain from more workers: the processor time of the client, and the
bytes that reach it.
"""

import argparse
import logging
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any

import sigbasis
from distributed import Client, LocalCluster


class Metered(Executor):
    """Records the size of each reply."""

    def __init__(self, inner: Executor) -> None:
        self.inner = inner
        self.replies: list[int] = []

    def submit(self, task: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future = self.inner.submit(task, *args, **kwargs)
        future.add_done_callback(self._record)
        return future

    def _record(self, future: Future[Any]) -> None:
        if not future.cancelled():
            self.replies.append(len(future.result()))


def measure(question: Callable[..., object], workers: int) -> object:
    cluster = LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        silence_logs=logging.ERROR,
    )
    with cluster, Client(cluster) as client:

        def worker_time() -> float:
            return float(sum(client.run(time.process_time).values()))

        executor = Metered(client.get_executor())
        before = (time.perf_counter(), time.process_time(), worker_time())
        answer = question(executor=executor, workers=workers, threads=1)
        after = (time.perf_counter(), time.process_time(), worker_time())
    seconds = " | ".join(f"{end - start:.2f} s" for start, end in zip(before, after, strict=True))
    megabytes = sum(executor.replies) / 1e6
    print(f"| {workers} | {seconds} | {len(executor.replies)} | {megabytes:.1f} MB |")
    return answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", help="a name in the catalogue")
    parser.add_argument(
        "--question", choices=["basis", "parametrisation", "solve"], default="basis"
    )
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2])
    arguments = parser.parse_args()

    question = getattr(sigbasis.Ideal.benchmark(arguments.system, field=0), arguments.question)
    print("| Workers | Wall | Client's processor | Workers' processors | Tasks | Replies |")
    print("|---|---|---|---|---|---|")
    first, *others = (measure(question, workers) for workers in arguments.workers)
    if any(other != first for other in others):
        raise SystemExit("the answers differ")


if __name__ == "__main__":
    main()
