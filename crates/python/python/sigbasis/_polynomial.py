"""Polynomials, and lists of them."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, TypeAlias, overload

from . import _expressions, _latex, _native
from ._errors import InputError
from ._expressions import Symbols
from ._terms import Exponents, Part

# Over Q a fraction, modulo a prime an integer, and over any other field a constant polynomial.
Coefficient: TypeAlias = "Fraction | int | Polynomial"

# A notebook shows more terms than this as plain text, since typesetting them takes too long.
MAX_TYPESET_TERMS = 1000


class InRing:
    """What belongs to a ring of polynomials."""

    def __init__(self, native: _native.Polynomials, symbols: Symbols) -> None:
        self._native = native
        self._symbols = symbols

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        return tuple(self._native.variables)

    @property
    def field(self) -> str:
        """The field of coefficients, as the second line of a system file names it."""
        return self._native.field

    @property
    def characteristic(self) -> int:
        return self._native.characteristic

    @property
    def order(self) -> str:
        """The monomial order."""
        return self._native.order

    def _convert(self, value: object) -> _native.Polynomials:
        return convert(value, self._native, self._symbols)

    def _expressions(self) -> list[Any]:
        own = self._native
        return _expressions.from_terms(own.terms(), own.variables, own.symbols, self._symbols)

    def _typeset(self) -> list[str] | None:
        own = self._native
        if own.count_terms() > MAX_TYPESET_TERMS:
            return None
        return [_latex.polynomial(terms, own.variables, own.symbols) for terms in own.terms()]


def convert(value: object, like: _native.Polynomials, known: Symbols) -> _native.Polynomials:
    """One polynomial in the ring of `like`, from any form that the package takes."""
    if isinstance(value, Polynomial):
        return like.gather([value._native])
    if isinstance(value, str | float):
        return _native.read_in_ring(like, str(value))
    if isinstance(value, Rational):
        term = ((), int(value.numerator), int(value.denominator))
        return _native.from_terms(like, [[term]])
    if _expressions.is_sympy(value):
        terms = _expressions.to_terms(value, like.variables, like.symbols, known)
        return _native.from_terms(like, [terms])
    raise TypeError(f"a polynomial cannot be made from {type(value).__name__}")


class Polynomial(InRing):
    """A polynomial, which never changes. It prints in the syntax that the package reads.

    It adds to and multiplies with others of its ring, numbers, strings and SymPy expressions.
    """

    # This makes SymPy's operators leave a mixed operation to ours.
    _op_priority = 100.0

    def terms(self) -> list[tuple[Exponents, Coefficient]]:
        """The exponents and the coefficient of each term, the leading one first."""
        terms = self._native.terms()[0]
        return [(exponents, self._coefficient(above, below)) for exponents, above, below in terms]

    def leading_coefficient(self) -> Coefficient:
        """The coefficient of the leading term, which is 0 for 0."""
        if terms := self._native.terms()[0]:
            return self._coefficient(*terms[0][1:])
        return self if self._native.symbols else self._coefficient(0, 1)

    def degree(self) -> int:
        """The total degree, which is -1 for 0."""
        return max((sum(term[0]) for term in self._native.terms()[0]), default=-1)

    def to_sympy(self) -> Any:
        """A SymPy expression, in the caller's own symbols if it came from any."""
        return self._expressions()[0]

    _sympy_ = to_sympy

    def _latex(self, printer: Any) -> str:
        """What `sympy.latex` calls."""
        return str(printer.doprint(self.to_sympy()))

    def _coefficient(self, numerator: Part, denominator: Part) -> Coefficient:
        if isinstance(numerator, int) and isinstance(denominator, int):
            return numerator if self.characteristic else Fraction(numerator, denominator)
        return self._sibling(_native.from_terms(self._native, [[((), numerator, denominator)]]))

    def _sibling(self, native: _native.Polynomials) -> Polynomial:
        return Polynomial(native, self._symbols)

    def _with(self, other: object) -> _native.Polynomials:
        return self._native.gather([self._native, self._convert(other)])

    def __add__(self, other: object) -> Polynomial:
        return self._sibling(self._with(other).sum())

    def __mul__(self, other: object) -> Polynomial:
        return self._sibling(self._with(other).product())

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Polynomial:
        return self * -1

    def __sub__(self, other: object) -> Polynomial:
        return -(-self + other)

    def __rsub__(self, other: object) -> Polynomial:
        return -self + other

    def __truediv__(self, other: object) -> Polynomial:
        """Divides by an element of the field."""
        divisor = self._sibling(self._convert(other))
        if divisor.degree() > 0:
            raise InputError("a polynomial is divided by constants only; see Ideal.cofactors")
        if not divisor:
            raise ZeroDivisionError("the divisor is 0 in the field")
        [[(exponents, above, below)]] = divisor._native.terms()
        return self * self._sibling(_native.from_terms(self._native, [[(exponents, below, above)]]))

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent < 0:
            raise InputError("a polynomial has no negative powers")
        power = self._sibling(self._convert(1))
        for bit in f"{exponent:b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __bool__(self) -> bool:
        return self._native.count_terms() > 0

    def __eq__(self, other: object) -> bool:
        """Whether the other is the same polynomial, taken into this one's ring."""
        if isinstance(other, str):
            return NotImplemented
        try:
            return self._native == self._convert(other)
        except (TypeError, InputError):
            return NotImplemented

    def __hash__(self) -> int:
        # Equal polynomials may differ in their order of terms, and may be numbers.
        terms = self._native.terms()[0]
        if self.degree() > 0:
            return hash(tuple(sorted(sum(exponents) for exponents, _, _ in terms)))
        constant = self.leading_coefficient()
        return hash(str(constant) if isinstance(constant, Polynomial) else constant)

    def __repr__(self) -> str:
        return self._native.texts()[0]

    def _repr_latex_(self) -> str | None:
        typeset = self._typeset()
        return None if typeset is None else rf"$\displaystyle {typeset[0]}$"


class Polynomials(InRing, Sequence[Polynomial]):
    """A sequence of polynomials of one ring. It equals a list of the same polynomials."""

    def to_sympy(self) -> list[Any]:
        """A list of SymPy expressions."""
        return self._expressions()

    def to_text(self, format: str = "system") -> str:
        """What the command prints under `--format`: system, msolve, singular or json."""
        return self._native.write(format)

    def digest(self) -> str:
        """What the command prints under `--digest`."""
        return self._native.digest()

    def __len__(self) -> int:
        return len(self._native)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...

    @overload
    def __getitem__(self, index: slice) -> Polynomials: ...

    def __getitem__(self, index: int | slice) -> Polynomial | Polynomials:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return Polynomials(self._native.select(list(chosen)), self._symbols)
        return Polynomial(self._native.select([chosen]), self._symbols)

    def __iter__(self) -> Iterator[Polynomial]:
        return (self[index] for index in range(len(self)))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomials | list | tuple):
            return len(self) == len(other) and list(self) == list(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"[{', '.join(self._native.texts())}]"

    def _repr_latex_(self) -> str | None:
        typeset = self._typeset()
        if typeset is None:
            return None
        rows = r" \\ ".join(typeset)
        return rf"$\displaystyle \left[\begin{{array}}{{l}}{rows}\end{{array}}\right]$"


class Basis(Polynomials):
    """A reduced Gröbner basis: monic, by increasing leading monomial."""

    def __init__(self, native: _native.Polynomials, symbols: Symbols, stats: str) -> None:
        super().__init__(native, symbols)
        self._stats = stats

    @property
    def stats(self) -> dict[str, Any]:
        """What the command writes under `--stats`."""
        return dict(json.loads(self._stats))
