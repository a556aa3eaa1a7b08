"""SymPy's domains as our fields, and the way of a coefficient from one to the other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sympy import QQ, ZZ, lex

from ._terms import Part


@dataclass(frozen=True)
class Bridge:
    """Our field for a domain, and the conversions of a coefficient to it and from it."""

    field: str
    parts: Callable[[Any], tuple[Part, Part]]
    element: Callable[[Any, Any], Any]


def bridge(domain: Any) -> Bridge | None:
    """The bridge to ZZ, or to a field that we have."""
    if domain.is_ZZ:
        integer = ZZ.dtype
        return Bridge("0", lambda value: (int(value), 1), lambda value, _: integer(value))
    if domain.is_QQ:
        # Our fractions are in lowest terms, and Python's own gcd is slow on large ones.
        fraction = getattr(QQ.dtype, "_new", QQ.dtype)
        return Bridge("0", lambda value: (int(value.numerator), int(value.denominator)), fraction)
    if domain.is_FiniteField:
        field = str(domain.characteristic())
        return Bridge(field, lambda value: (int(value), 1), lambda value, _: domain(value))
    if domain.is_FractionField and hasattr(domain, "field"):
        return _bridge_to_functions(domain.field)
    return None


def _bridge_to_functions(functions: Any) -> Bridge | None:
    ring = functions.ring
    base = ring.domain
    if not (base.is_ZZ or base.is_QQ or base.is_FiniteField):
        return None

    def parts(value: Any) -> tuple[Part, Part]:
        above_scale, above = value.numer.clear_denoms()
        below_scale, below = value.denom.clear_denoms()
        return (
            [(exponents, int(each) * int(below_scale)) for exponents, each in above.items()],
            [(exponents, int(each) * int(above_scale)) for exponents, each in below.items()],
        )

    # Here our lowest terms are SymPy's, which saves it a gcd.
    is_canonical = not base.is_FiniteField and ring.order == lex
    quotient = functions.raw_new if is_canonical else functions.new

    def element(numerator: Any, denominator: Any) -> Any:
        return quotient(ring.from_terms(numerator), ring.from_terms(denominator))

    constants = f"GF({base.characteristic()})" if base.is_FiniteField else "Q"
    parameters = ", ".join(f"a{index}" for index in range(ring.ngens))
    return Bridge(f"{constants}({parameters})", parts, element)
