"""Gröbner bases in SymPy's own types, equal to those that it computes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sympy import ComputationFailed, GroebnerBasis, PolificationFailed, Poly, grevlex, grlex, lex
from sympy.polys import groebnertools, polyoptions
from sympy.polys.polyclasses import DMP
from sympy.polys.polytools import parallel_poly_from_expr
from sympy.polys.rings import PolyRing

from . import _native
from ._errors import InputError
from ._settings import Settings
from ._sympy_domains import Bridge, bridge
from ._sympy_input import read_expanded
from ._terms import Exponents

ORDERS = {lex: "lex", grlex: "deglex", grevlex: "grevlex"}

# SymPy's two algorithms give one result. It refuses other names itself.
METHODS = (None, "buchberger", "f5b")


def groebner_basis(F: Any, gens: Sequence[Any], args: dict[str, Any], settings: Settings) -> Any:
    """What `sympy.groebner` returns."""
    polyoptions.allowed_flags(args, ["polys", "method"])
    expressions = list(F)
    polynomials, options = read_expanded(expressions, gens, args) or _read(expressions, gens, args)
    domain = options.domain

    crossing = bridge(domain) if options.method in METHODS else None
    count = len(options.gens)
    basis = (
        _compute(polynomials, count, domain, crossing, options.order, settings)
        if crossing
        else None
    )
    if crossing and basis is not None:
        lists = _native.nested_lists(basis, crossing.element, domain.zero)
        polys = [
            Poly.new(DMP.new(each, domain, count - 1), *options.gens) for each in reversed(lists)
        ]
        return GroebnerBasis._new(polys, options)

    ring = PolyRing(options.gens, domain, options.order)
    generators = list(filter(None, map(ring.from_dict, polynomials)))
    elements = ring_basis(generators, ring, options.method, settings)
    if elements is None:
        elements = groebnertools.groebner(generators, ring, method=options.method)
    return GroebnerBasis._new([Poly._from_dict(each, options) for each in elements], options)


def _read(
    expressions: list[Any], gens: Sequence[Any], args: dict[str, Any]
) -> tuple[list[Any], Any]:
    try:
        polys, options = parallel_poly_from_expr(expressions, *gens, **args)
    except PolificationFailed as failure:
        raise ComputationFailed("groebner", len(expressions), failure) from failure
    return [poly.rep.to_dict() for poly in polys], options


def ring_basis(
    seq: list[Any], ring: Any, method: str | None, settings: Settings
) -> list[Any] | None:
    """What `sympy.polys.groebnertools.groebner` returns, or None if it is left to that."""
    domain = ring.domain
    if domain.is_PolynomialRing:
        over_field = ring.clone(domain=domain.get_field())
        basis = ring_basis(
            [each.set_ring(over_field) for each in seq], over_field, method, settings
        )
        return basis and [each.clear_denoms()[1].set_ring(ring) for each in basis]

    crossing = bridge(domain)
    if crossing is None or method not in METHODS or any(each.ring != ring for each in seq):
        return None
    found = _compute(seq, ring.ngens, domain, crossing, ring.order, settings)
    if found is None:
        return None
    return [
        ring.zero.new([(exponents, crossing.element(*parts)) for exponents, *parts in terms])
        for terms in reversed(found.terms())
    ]


def _compute(
    polynomials: Iterable[Mapping[Exponents, Any]],
    variables: int,
    domain: Any,
    crossing: Bridge,
    order: Any,
    settings: Settings,
) -> _native.Polynomials | None:
    if order not in ORDERS or variables == 0:
        return None
    terms = [
        [(exponents, *crossing.parts(each)) for exponents, each in polynomial.items()]
        for polynomial in polynomials
    ]
    try:
        ring = _native.ring(crossing.field, [f"x{k}" for k in range(variables)], ORDERS[order])
        generators = _native.from_terms(ring, terms)
    except (InputError, OverflowError):
        # The modulus is composite or too large, or an exponent is negative or too large.
        return None
    basis, _ = _native.basis(generators, False, settings)
    return basis.without_denominators() if domain.is_ZZ else basis
