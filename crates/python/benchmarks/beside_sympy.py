"""Times `sigbasis.groebner` beside `sympy.groebner` over Q, and checks that they agree.

Each call starts from SymPy expressions and an empty SymPy cache, and ends with a `GroebnerBasis`.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import sigbasis
import sympy
from sympy.abc import x, y, z
from sympy.core.cache import clear_cache

SMALL = [x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1]

# No run is repeated once this many seconds have been spent on it.
PATIENCE = 2.0


def best_time(call: Callable[[], Any]) -> tuple[float, Any]:
    times: list[float] = []
    while sum(times) < PATIENCE and len(times) < 50:
        clear_cache()
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "systems", nargs="*", default=["small", "cyclic-5", "katsura-6", "katsura-7"]
    )
    parser.add_argument("--order", default="grevlex")
    arguments = parser.parse_args()

    print("| System | SymPy | sigbasis | Ratio |\n|---|---|---|---|")
    for name in arguments.systems:
        ideal = (
            sigbasis.Ideal(SMALL) if name == "small" else sigbasis.Ideal.benchmark(name, field=0)
        )
        call = (ideal.to_sympy(), *sympy.symbols(ideal.variables))
        ours, found = best_time(partial(sigbasis.groebner, *call, order=arguments.order, threads=1))
        theirs, expected = best_time(partial(sympy.groebner, *call, order=arguments.order))
        if found != expected:
            raise SystemExit(f"the bases of {name} differ")
        print(
            f"| {name} | {1000 * theirs:,.1f} ms | {1000 * ours:,.2f} ms | {theirs / ours:,.1f} |"
        )


if __name__ == "__main__":
    main()
