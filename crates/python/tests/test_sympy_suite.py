"""SymPy's own tests, with `accelerate_sympy` on. One that fails must fail without it too."""

import importlib
import warnings
from collections.abc import Callable

import pytest
import sigbasis

MODULES = [
    "polys.tests.test_groebnertools",
    "polys.tests.test_polytools",
    "solvers.tests.test_polysys",
    "polys.numberfields.tests.test_minpoly",
]


def runs_by_default(test: Callable[[], None]) -> bool:
    """SymPy leaves out the tests that it marks as slow, and one of those takes minutes."""
    return not getattr(test, "_slow", False)


def passes(test: Callable[[], None]) -> bool:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            test()
    except (Exception, pytest.skip.Exception, pytest.fail.Exception):
        return False
    return True


@pytest.mark.parametrize("name", MODULES)
def test_sympys_own_tests_pass(name: str) -> None:
    module = vars(importlib.import_module(f"sympy.{name}"))
    tests = [test for key, test in module.items() if key.startswith("test_")]
    tests = list(filter(runs_by_default, tests))
    with sigbasis.accelerate_sympy() as acceleration:
        failed = [test for test in tests if not passes(test)]
    assert [test.__name__ for test in failed if passes(test)] == []
    assert len(failed) < len(tests) / 10
    print(f"{len(tests) - len(failed)} of {len(tests)} pass; {acceleration}")
    assert acceleration.computed > acceleration.left_to_sympy
