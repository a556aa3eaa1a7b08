"""A quick way in for the usual input: sums of terms with rational coefficients.

SymPy expands every expression twice before it reads it, which takes longer than a small basis.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import QQ, ZZ, Add, Mul, S, Symbol
from sympy.polys.polyoptions import build_options
from sympy.polys.polyutils import _sort_gens

from ._terms import Exponents

# Any other option may change how the input is read.
PLAIN_OPTIONS = {"order", "domain", "modulus", "method", "polys"}


def read_expanded(
    expressions: list[Any], gens: Sequence[Any], args: dict[str, Any]
) -> tuple[list[dict[Exponents, Any]], Any] | None:
    """The terms and the options that `parallel_poly_from_expr` finds, or None for other input."""
    if not args.keys() <= PLAIN_OPTIONS:
        return None
    try:
        sums = [[_term(term) for term in _summands(each)] for each in expressions]
    except _NotExpandedError:
        return None
    symbols = {symbol for terms in sums for _, powers in terms for symbol in powers}
    options = build_options(gens, dict(args))
    if not options.gens:
        if options.domain is not None and options.domain.is_Composite:
            return None
        options = options.clone({"gens": _sort_gens(symbols, opt=options)})
    if not symbols or not symbols <= set(options.gens):
        return None

    if options.domain is None:
        is_integral = all(number.is_Integer for terms in sums for number, _ in terms)
        options.domain = ZZ if is_integral else QQ
    if options.polys is None:
        options.polys = False
    generators = options.gens
    convert = options.domain.from_sympy
    polynomials = [
        {
            tuple(powers.get(each, 0) for each in generators): convert(number)
            for number, powers in terms
        }
        for terms in sums
    ]
    # An unevaluated sum may repeat a monomial.
    is_collected = list(map(len, polynomials)) == list(map(len, sums))
    return (polynomials, options) if is_collected else None


class _NotExpandedError(Exception):
    pass


def _summands(expression: Any) -> Sequence[Any]:
    if not getattr(expression, "is_commutative", False):
        raise _NotExpandedError
    return expression.args if type(expression) is Add else [expression]


def _term(term: Any) -> tuple[Any, dict[Any, int]]:
    number = S.One
    powers: dict[Any, int] = {}
    for factor in term.args if type(term) is Mul else [term]:
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if factor.is_Rational and number is S.One:
            number = factor
        elif isinstance(base, Symbol) and exponent.is_Integer and exponent.p > 0:
            powers[base] = powers.get(base, 0) + exponent.p
        else:
            raise _NotExpandedError
    return number, powers
