"""Limits, Ctrl-C, progress and the GIL, on a system that no engine finishes."""

import signal
import subprocess
import sys
import threading

import pytest
import sigbasis

ENDLESS = sigbasis.Ideal.benchmark("cyclic-14")


def test_a_timeout_says_how_far_the_work_got() -> None:
    with pytest.raises(TimeoutError, match="time limit was reached while"):
        ENDLESS.basis(timeout=0.1)
    with pytest.raises(sigbasis.TimeLimitError):
        sigbasis.groebner(ENDLESS.to_sympy(), modulus=32003, order="grevlex", timeout=0.1)


def test_a_memory_limit_is_a_memory_error() -> None:
    with pytest.raises(MemoryError, match="memory limit"):
        ENDLESS.basis(max_memory="1M")


def test_ctrl_c_stops_the_work() -> None:
    """Another thread sends it once the work is under way, which it can only without the GIL."""
    under_way = threading.Event()

    def interrupt() -> None:
        under_way.wait()
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS.basis(progress=lambda _: under_way.set())
    finally:
        signal.signal(signal.SIGINT, previous)


def test_an_exception_from_the_observer_stops_the_work() -> None:
    def refuse(progress: str) -> None:
        raise RuntimeError(progress)

    with pytest.raises(RuntimeError, match="in degree"):
        ENDLESS.basis(progress=refuse)


OUT_OF_MEMORY = """
import resource, sigbasis
held = int(open("/proc/self/statm").read().split()[5]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_DATA, (held + (120 << 20), resource.RLIM_INFINITY))
try:
    sigbasis.Ideal.benchmark("cyclic-14").basis(threads=2)
except MemoryError as error:
    print(error)
print(sigbasis.Ideal(["2x = 1"]).basis())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_the_interpreter_outlives_running_out_of_memory() -> None:
    command = [sys.executable, "-c", OUT_OF_MEMORY]
    message, basis = subprocess.check_output(command, text=True).splitlines()
    assert message.startswith("memory ran out while")
    assert basis == "[x - 1/2]"
