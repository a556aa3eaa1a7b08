"""`groebner` and `accelerate_sympy`, against SymPy itself."""

import random
import subprocess
import sys
from typing import Any

import pytest
import sigbasis
import sympy
from sympy import GF, QQ, ZZ, Poly, Rational, sin, sqrt
from sympy.abc import a, b, x, y, z
from sympy.polys import groebnertools, polytools

CURVES = [3 * x**2 * y - 2 * z, 2 * x * z - y**2 + 1, x + 5 * y * z]
WITH_PARAMETERS = [a * x**2 + 2 * y - b, 3 * x * y - a + b]

CASES = [
    (CURVES, (x, y, z), {}),
    (CURVES, (), {}),
    (CURVES, ([z, x, y, a],), {"polys": True, "method": "f5b"}),
    (CURVES, (), {"domain": QQ}),
    (CURVES, (), {"field": True}),
    (CURVES, (), {"wrt": z}),
    (CURVES, (), {"modulus": 7}),
    (CURVES, (), {"modulus": 7, "symmetric": False}),
    (CURVES, (), {"domain": GF(2**127 - 1)}),
    ([x / 3 - y, (x + y) ** 2 - Rational(1, 2), 0], (), {}),
    ([Poly(x**2 - y, x, y), Poly(2 * y**2 - 1, x, y)], (), {}),
    ([sympy.Eq(x**2, y), "y - 2", sin(x)], (), {}),
    ([x, x - 1], (), {}),
    ([sympy.S.Zero], (x,), {}),
    ([], (x,), {}),
    (WITH_PARAMETERS, (x, y), {}),
    (WITH_PARAMETERS, (x, y), {"domain": QQ[a, b]}),
    (WITH_PARAMETERS, (x, y), {"domain": QQ.frac_field(a, b)}),
    (WITH_PARAMETERS, (), {"domain": ZZ.frac_field(b, a)}),
    ([x / (2 - a) + y / 3, y**2 - b / a], (x, y), {}),
    ([x**2 - sqrt(2), x * y - 1], (x, y), {"extension": True}),
    ([x**2 - 0.5, x * y - 1], (x, y), {}),
]


def assert_same(polynomials: list[Any], gens: tuple[Any, ...], args: dict[str, Any]) -> None:
    expected = sympy.groebner(polynomials, *gens, **args)
    with sigbasis.accelerate_sympy():
        accelerated = sympy.groebner(polynomials, *gens, **args)
    for found in [sigbasis.groebner(polynomials, *gens, **args), accelerated]:
        assert found == expected
        assert list(found) == list(expected)
        assert repr(found) == repr(expected)


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize(("polynomials", "gens", "args"), CASES)
def test_the_result_is_sympys(
    polynomials: list[Any], gens: tuple[Any, ...], args: dict[str, Any], order: str
) -> None:
    assert_same(polynomials, gens, {**args, "order": order})


@pytest.mark.parametrize("seed", range(30))
def test_random_systems_give_sympys_result(seed: int) -> None:
    draw = random.Random(seed)
    coefficients = draw.choice([[1, -2, 3], [1, Rational(-2, 3), 5], [1, -2, a, 1 - a]])
    monomials = [1, x, y, z, x * y, y * z, x**2, z**2]
    polynomials = [
        sum(draw.choice(coefficients) * each for each in draw.sample(monomials, 3))
        for _ in range(draw.randint(2, 3))
    ]
    assert_same(polynomials, (x, y, z), {"order": draw.choice(["lex", "grlex", "grevlex"])})


@pytest.mark.parametrize(
    ("polynomials", "args"),
    [([1], {}), ([x], {"method": "unknown"}), ([x / 2], {"domain": ZZ}), ([x], {"frac": True})],
)
def test_what_sympy_refuses_is_refused_alike(polynomials: list[Any], args: dict[str, Any]) -> None:
    with pytest.raises((sympy.BasePolynomialError, ValueError)) as expected:
        sympy.groebner(polynomials, **args)
    with pytest.raises(expected.type):
        sigbasis.groebner(polynomials, **args)


def test_acceleration_counts_its_work_and_is_undone() -> None:
    original = groebnertools.groebner
    with sigbasis.accelerate_sympy() as acceleration:
        assert sigbasis.accelerate_sympy() is acceleration
        sympy.groebner(WITH_PARAMETERS, x, y)
        sympy.groebner(CURVES, modulus=2**127 - 1)
        sympy.groebner([x**2 - 0.5])
        sympy.groebner([x - 1], modulus=4)
        assert (acceleration.computed, acceleration.left_to_sympy) == (2, 2)
        assert sympy.solve([x**2 - y, y - 4], x, y) == [(-2, 4), (2, 4)]
        assert acceleration.computed > 2
    assert groebnertools.groebner is polytools._groebner is original


def test_the_package_does_not_import_sympy_by_itself() -> None:
    script = "import sys, sigbasis; sigbasis.Ideal(['x']).basis(); sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
