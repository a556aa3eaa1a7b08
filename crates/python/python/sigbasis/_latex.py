"""Polynomials in LaTeX, which is how a notebook shows them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from ._terms import Exponents, Part, Term

GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega"
)


def polynomial(terms: Sequence[Term], variables: Sequence[str], symbols: Sequence[str]) -> str:
    return _sum(_term(term, variables, symbols) for term in terms)


def _sum(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _term(term: Term, variables: Sequence[str], symbols: Sequence[str]) -> str:
    exponents, numerator, denominator = term
    above = _part(numerator, symbols)
    below = _part(denominator, symbols)
    is_sum = isinstance(numerator, list) and len(numerator) > 1
    sign = "-" if above.startswith("-") and not is_sum else ""
    coefficient = above.removeprefix(sign)
    if below != "1":
        coefficient = rf"\frac{{{coefficient}}}{{{below}}}"
    elif is_sum:
        coefficient = rf"\left({coefficient}\right)"
    monomial = _monomial(exponents, variables)
    return (
        sign
        + (monomial if monomial and coefficient == "1" else f"{coefficient} {monomial}").strip()
    )


def _part(part: Part, symbols: Sequence[str]) -> str:
    if isinstance(part, int):
        # `str` refuses an integer of more than 4,300 digits.
        return str(Decimal(part))
    return polynomial([(exponents, integer, 1) for exponents, integer in part], symbols, ())


def _monomial(exponents: Exponents, names: Sequence[str]) -> str:
    powers = zip(names, exponents, strict=True)
    return " ".join(_name(name) + (f"^{{{k}}}" if k > 1 else "") for name, k in powers if k)


def _name(name: str) -> str:
    """`x`, `x12`, `x_a`, `x[1,2]` and `theta1` as a mathematician writes them."""
    match = re.fullmatch(r"([^\W\d_]+)_?[\[({]?([^\W_]+(?:,[^\W_]+)*)?[\])}]?", name)
    if not match:
        return r"\mathtt{" + re.sub(r"([_{}$%&#])", r"\\\1", name) + "}"
    stem, index = match.groups()
    if re.fullmatch(GREEK, stem):
        stem = "\\" + stem
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    return f"{stem}_{{{index}}}" if index else stem
