"""The questions whose answer is a set of solutions."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._cluster import distributed
from ._errors import InputError
from ._expressions import Symbols
from ._polynomial import Coefficient, InRing, Polynomials
from ._reading import Equations
from ._settings import Limits, limited
from ._solutions import Complex, GenericSolutions, Parametrisation, Point, Real, Solutions

if TYPE_CHECKING:
    from typing_extensions import Unpack

MAX_DIGITS = 2**16 - 1


@dataclass(frozen=True)
class Problem:
    """What the native module reads."""

    equations: Equations
    field_equations: bool
    digits: int = 0
    complex: bool = False
    parametrisation: bool = False


class Solvable(InRing):
    """Equations, and the ways to ask for their solutions."""

    def __init__(self, equations: Equations, symbols: Symbols) -> None:
        super().__init__(equations.polynomials, symbols)
        self._equations = equations

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first."""
        names = super().variables
        return names[: len(names) - len(self._equations.radicands)]

    def solve(
        self,
        *,
        digits: int = 10,
        complex: bool = False,
        field_equations: bool = False,
        executor: Executor | None = None,
        workers: int | None = None,
        **limits: Unpack[Limits],
    ) -> Solutions | GenericSolutions:
        """The solutions in the field. The keywords are the flags of `sigbasis solve`.

        Over Q they are the real ones, or with `complex` all, to `digits` decimal places. With
        parameters the result is a `GenericSolutions`. `executor` is as in `Ideal.basis`.
        """
        if not 0 <= digits <= MAX_DIGITS:
            raise InputError(f"digits must be from 0 to {MAX_DIGITS}")
        if complex and self.field != "0":
            raise InputError("complex solutions are found over Q only")
        problem = Problem(self._equations, field_equations, digits, complex)
        form, parts = self._solve(problem, executor, workers, limits)
        if form == "generic":
            count, basis = parts
            return GenericSolutions(count, Polynomials(basis, self._symbols))
        points, distinct, with_multiplicity = parts
        named = [
            Point(zip(self.variables, self._coordinates(form, each), strict=True))
            for each in points
        ]
        return Solutions(named, distinct, with_multiplicity)

    def parametrisation(
        self,
        *,
        field_equations: bool = False,
        executor: Executor | None = None,
        workers: int | None = None,
        **limits: Unpack[Limits],
    ) -> Parametrisation | None:
        """The rational univariate representation, or None if there is no solution."""
        if self._native.has_parameters:
            raise InputError("there is no parametrisation with parameters; solve gives a lex basis")
        problem = Problem(self._equations, field_equations, parametrisation=True)
        _, parts = self._solve(problem, executor, workers, limits)
        if parts is None:
            return None
        count, form, polynomials = parts
        eliminant, denominator, *numerators = Polynomials(polynomials, self._symbols)
        by_name = dict(zip(self.variables, numerators, strict=True))
        coefficients = dict(zip(self.variables, self._constants(form), strict=True))
        return Parametrisation(eliminant, denominator, by_name, coefficients, count)

    def _solve(
        self, problem: Problem, executor: Executor | None, workers: int | None, limits: Limits
    ) -> tuple[str, Any]:
        if problem.field_equations and (not self.characteristic or self._native.has_parameters):
            raise InputError("field equations are for a finite field")
        with (
            limited(limits) as local,
            distributed(executor, workers, local, "solve", problem) as settings,
        ):
            return _native.solve(problem, settings)

    def _coordinates(self, form: str, point: Any) -> list[Any]:
        if form == "real":
            return [_real(*each) for each in point]
        if form == "complex":
            return [Complex(_real(*real), _real(*imag)) for real, imag in point]
        return self._constants(point)

    def _constants(self, native: _native.Polynomials) -> list[Coefficient]:
        return [each.leading_coefficient() for each in Polynomials(native, self._symbols)]


def _real(lower: tuple[int, int], upper: tuple[int, int], decimal: str) -> Real:
    return Real(Fraction(*lower), Fraction(*upper), decimal)
