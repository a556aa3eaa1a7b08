"""Terms as plain data, the one form in which they cross to and from the native module."""

from __future__ import annotations

import copyreg
from typing import Any, TypeAlias

from . import _native

Exponents: TypeAlias = tuple[int, ...]

# An integer, or a polynomial in the field's symbols: its parameters, or its generator.
Part: TypeAlias = int | list[tuple[Exponents, int]]

# The exponents, and the numerator and the denominator of the coefficient.
Term: TypeAlias = tuple[Exponents, Part, Part]


def rebuild(
    field: str, variables: list[str], order: str, terms: list[list[Term]]
) -> _native.Polynomials:
    """Stored pickles name this function, so its name and its arguments have to stay."""
    return _native.from_terms(_native.ring(field, variables, order), terms)


def _pickled(own: _native.Polynomials) -> tuple[Any, ...]:
    return rebuild, (own.field, own.variables, own.order, own.terms())


copyreg.pickle(_native.Polynomials, _pickled)
