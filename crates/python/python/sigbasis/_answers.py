"""The answers that are more than a polynomial or a list of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ._polynomial import Polynomial, Polynomials


class Division(NamedTuple):
    """A polynomial as `remainder + Σ cofactor · generator`."""

    remainder: Polynomial
    cofactors: Polynomials


@dataclass(frozen=True, repr=False)
class HilbertSeries:
    """`Σ numerator[k] · t^k / (1 - t)^pole`, in lowest terms."""

    numerator: dict[int, int]
    pole: int
    _text: str

    def to_sympy(self, t: Any) -> Any:
        """The series in this SymPy symbol."""
        return sum(each * t**k for k, each in self.numerator.items()) / (1 - t) ** self.pole

    def __repr__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Info:
    """The size of an ideal. The dimension of the unit ideal is -1."""

    dimension: int
    degree: int
    hilbert_series: HilbertSeries


@dataclass(frozen=True)
class Witness:
    """Why some polynomials are no Gröbner basis. Positions count from 0.

    The `remainder` is not 0. It is that of the S-polynomial of a `pair` of elements, of a generator
    that is `missing` from their ideal, or of a `foreign` element modulo the generators.
    """

    kind: Literal["pair", "missing", "foreign"]
    positions: tuple[int, ...]
    remainder: Polynomial


class Signature(NamedTuple):
    """The module term `monomial · e`, for the generator at this position, counted from 0."""

    monomial: str
    generator: int


@dataclass(frozen=True)
class SignatureBasis:
    """The `elements` with their `signatures`, and the signatures of the `syzygies`."""

    elements: Polynomials
    signatures: tuple[Signature, ...]
    syzygies: tuple[Signature, ...]
