"""The forms in which solutions come back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, overload

from ._polynomial import Coefficient, Polynomial, Polynomials


@dataclass(frozen=True, repr=False, eq=False)
class Real:
    """A real number between two proved bounds, and its correctly rounded `decimal`."""

    lower: Fraction
    upper: Fraction
    decimal: str

    @property
    def exact(self) -> Fraction | None:
        """The number, if it was found to be rational."""
        return self.lower if self.lower == self.upper else None

    def to_sympy(self) -> Any:
        """A `Rational` if it is exact, and otherwise a `Float` with the digits of `decimal`."""
        import sympy

        if self.exact is None:
            return sympy.Float(self.decimal)
        return sympy.Rational(self.exact.numerator, self.exact.denominator)

    _sympy_ = to_sympy

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def __eq__(self, other: object) -> bool:
        """An exact one equals its number. Others are equal if their bounds are."""
        if isinstance(other, Real):
            return (self.lower, self.upper) == (other.lower, other.upper)
        return self.exact is not None and self.exact == other

    def __hash__(self) -> int:
        return hash(self.lower)

    def __repr__(self) -> str:
        if self.exact is None:
            return self.decimal
        # `str` refuses an integer of more than 4,300 digits.
        numerator, denominator = map(Decimal, self.exact.as_integer_ratio())
        return f"{numerator}" if denominator == 1 else f"{numerator}/{denominator}"


@dataclass(frozen=True, repr=False)
class Complex:
    """A complex number in a proved box."""

    real: Real
    imag: Real

    @property
    def is_real(self) -> bool:
        """Whether the imaginary part is exactly 0."""
        return self.imag.exact == 0

    def to_sympy(self) -> Any:
        import sympy

        return self.real.to_sympy() + self.imag.to_sympy() * sympy.I

    _sympy_ = to_sympy

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __repr__(self) -> str:
        if self.is_real:
            return repr(self.real)
        imaginary = {"1": "I", "-1": "-I"}.get(repr(self.imag), f"{self.imag}*I")
        return imaginary if self.real == 0 else f"{self.real} + {imaginary}".replace("+ -", "- ")


class Point(dict[str, Any]):
    """The coordinates by the names of the variables. A SymPy symbol serves as its name."""

    def __missing__(self, key: object) -> Any:
        if isinstance(key, str):
            raise KeyError(key)
        return self[str(key)]


@dataclass(frozen=True, repr=False, eq=False)
class Solutions(Sequence[Point]):
    """The solutions that were asked for, sorted. The counts are over the algebraic closure."""

    points: list[Point]
    distinct: int
    with_multiplicity: int

    def __len__(self) -> int:
        return len(self.points)

    @overload
    def __getitem__(self, index: int) -> Point: ...

    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...

    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        return self.points[index]

    def __eq__(self, other: object) -> bool:
        """It equals a list of the same points."""
        if isinstance(other, Solutions):
            return vars(self) == vars(other)
        return self.points == other

    def __repr__(self) -> str:
        return repr(self.points)


@dataclass(frozen=True)
class GenericSolutions:
    """For generic values of the parameters: how many solutions there are, and a lex basis."""

    with_multiplicity: int
    basis: Polynomials


@dataclass(frozen=True)
class Parametrisation:
    """The solutions exactly: `x = numerators[x](T) / denominator(T)` at each root of `eliminant`.

    There `T` equals the sum of `form[x] · x`.
    """

    eliminant: Polynomial
    denominator: Polynomial
    numerators: dict[str, Polynomial]
    form: dict[str, Coefficient]
    with_multiplicity: int
