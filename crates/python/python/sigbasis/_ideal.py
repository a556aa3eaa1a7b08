"""An ideal, and the questions that it answers."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from . import _native, _reading
from ._answers import Division, HilbertSeries, Info, Signature, SignatureBasis, Witness
from ._cluster import distributed
from ._errors import InputError
from ._expressions import Symbols
from ._polynomial import Basis, Polynomial, Polynomials
from ._reading import Equations, Header, Names
from ._settings import Limits, limited
from ._solving import Solvable

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Ideal(Solvable):
    """The ideal of some polynomials: strings, SymPy expressions, or results of this package.

    The variables follow the polynomials, largest first, or else are found in them. `field` is a
    characteristic or a line such as "GF(2)[a]/(a^2 + a + 1)" or "Q(a, b)", and Q by default.

    Equations may divide by variables and take square roots of numbers, but then can only be solved.
    Every question takes the keywords `timeout`, `max_memory`, `threads`, `progress`,
    `probabilistic` and `seed`.
    """

    def __init__(
        self,
        polynomials: Any,
        *names: Names,
        variables: Names = None,
        field: str | int | None = None,
        characteristic: str | int | None = None,
        order: object = None,
        parameters: Names = None,
    ) -> None:
        header = Header.of(field, [names, variables], order, parameters, characteristic)
        is_ours = isinstance(polynomials, Ideal | Polynomials)
        if is_ours and not (header.names_field or header.variables or header.parameters):
            ordered = _polynomials_of(polynomials).with_order(header.order)
            super().__init__(Equations.of(ordered), polynomials._symbols)
            return
        values = _reading.listed(polynomials)
        symbols = _reading.symbols_in(values, [names, variables, parameters])
        if isinstance(polynomials, str):
            super().__init__(_reading.read_string(polynomials, header), symbols)
        else:
            super().__init__(_reading.read_values(values, header, symbols), symbols)

    @classmethod
    def parse(
        cls,
        text: str | bytes,
        *,
        variables: Names = None,
        field: str | int | None = None,
        characteristic: str | int | None = None,
        order: object = None,
        parameters: Names = None,
        **limits: Unpack[Limits],
    ) -> Ideal:
        """Reads any text that the command reads. A keyword takes the place of what it states."""
        header = Header.of(field, variables, order, parameters, characteristic)
        with limited(limits) as settings:
            equations = _reading.read_text(text, header, settings)
        ideal = cls.__new__(cls)
        Solvable.__init__(ideal, equations, _reading.symbols_in([], [variables, parameters]))
        return ideal

    @classmethod
    def benchmark(cls, name: str, *, field: str | int = 32003, homogeneous: bool = False) -> Ideal:
        """A system of the catalogue, such as "katsura-7"."""
        return cls._of(_native.benchmark(name, str(field), homogeneous), {})

    @classmethod
    def _of(cls, native: _native.Polynomials, symbols: Symbols) -> Ideal:
        return cls(Polynomials(native, symbols))

    @property
    def _generators(self) -> _native.Polynomials:
        if self._equations.refusal:
            raise self._equations.refusal.with_traceback(None)
        return self._native

    @property
    def generators(self) -> Polynomials:
        """The polynomials as they were given."""
        return self._list(self._generators)

    def polynomial(self, value: Any) -> Polynomial:
        """A string, a number or a SymPy expression as a polynomial of this ideal's ring."""
        return Polynomial(self._convert(value), self._symbols)

    def basis(
        self,
        order: object = None,
        *,
        engine: str | None = None,
        strategy: str | None = None,
        rewrite: str | None = None,
        module_order: str | None = None,
        max_degree: int | None = None,
        certify: bool = False,
        executor: Executor | None = None,
        workers: int | None = None,
        **limits: Unpack[Limits],
    ) -> Basis:
        """The reduced Gröbner basis. The keywords are the flags of `sigbasis gb`.

        Over Q the primes go to `executor`, if there is one. `workers` is how many tasks it runs at
        once, which is found out for Dask and for the standard library.
        """
        if certify and limits.get("probabilistic"):
            raise InputError("certify proves the result, and probabilistic only makes it likely")
        call = (self._generators.with_order(_reading.order_name(order)), certify)
        with (
            limited(
                limits,
                engine=engine,
                strategy=strategy,
                rewrite=rewrite,
                module_order=module_order,
                max_degree=max_degree,
            ) as local,
            distributed(executor, workers, local, "basis", *call) as settings,
        ):
            basis, stats = _native.basis(*call, settings)
        return Basis(basis, self._symbols, stats)

    def signature_basis(
        self,
        *,
        engine: str | None = None,
        strategy: str | None = None,
        rewrite: str | None = None,
        module_order: str | None = None,
        **limits: Unpack[Limits],
    ) -> SignatureBasis:
        """The signature basis and the signatures of the syzygies, over a finite field."""
        with limited(
            limits, engine=engine, strategy=strategy, rewrite=rewrite, module_order=module_order
        ) as settings:
            elements, *lists = _native.signature_basis(self._generators, settings)
        signatures, syzygies = (tuple(map(Signature._make, terms)) for terms in lists)
        return SignatureBasis(self._list(elements), signatures, syzygies)

    def compare(
        self, *, module_order: str | None = None, **limits: Unpack[Limits]
    ) -> dict[tuple[str, str], dict[str, int]]:
        """The counts of work for each strategy and rewrite order, modulo a prime."""
        with limited(limits, module_order=module_order) as settings:
            runs = _native.compare(self._generators, settings)
        return {(strategy, rewrite): dict(counts) for strategy, rewrite, counts in runs}

    def reduce(self, polynomial: Any, **limits: Unpack[Limits]) -> Polynomial:
        """The normal form of a polynomial, which is 0 for a member of the ideal."""
        return self.normal_forms([polynomial], **limits)[0]

    def normal_forms(self, polynomials: Any, **limits: Unpack[Limits]) -> Polynomials:
        """The normal forms of many polynomials, from one computation of the basis."""
        with limited(limits) as settings:
            return self._list(_native.reduce(self._generators, self._gather(polynomials), settings))

    def cofactors(self, polynomial: Any, **limits: Unpack[Limits]) -> Division:
        """The normal form of a polynomial, and a cofactor for each generator."""
        with limited(limits) as settings:
            [parts] = _native.cofactors(self._generators, self._gather([polynomial]), settings)
        return Division(self._list(parts)[0], self._list(parts)[1:])

    def syzygies(self, **limits: Unpack[Limits]) -> list[Polynomials]:
        """Generators of the relations `Σ entry · generator = 0`."""
        with limited(limits) as settings:
            return list(map(self._list, _native.syzygies(self._generators, settings)))

    def eliminate(self, *variables: Names, **limits: Unpack[Limits]) -> Ideal:
        """The members that are free of these variables, generated by their reduced basis."""
        with limited(limits) as settings:
            basis = _native.eliminate(self._generators, _reading.names(variables), settings)
        return self._of(basis, self._symbols)

    def saturate(self, *polynomials: Any, **limits: Unpack[Limits]) -> Ideal:
        """The saturation by the product of these polynomials, generated by its reduced basis."""
        factors = self._gather([each for value in polynomials for each in _reading.listed(value)])
        with limited(limits) as settings:
            return self._of(_native.saturate(self._generators, factors, settings), self._symbols)

    def info(self, **limits: Unpack[Limits]) -> Info:
        """The dimension, the degree and the Hilbert series, from one computation of the basis."""
        with limited(limits) as settings:
            dimension, degree, text, numerator, pole = _native.info(self._generators, settings)
        return Info(dimension, degree, HilbertSeries(dict(numerator), pole, text))

    def dimension(self, **limits: Unpack[Limits]) -> int:
        """The dimension of the set of solutions, which is -1 if there is none."""
        return self.info(**limits).dimension

    def degree(self, **limits: Unpack[Limits]) -> int:
        """The degree. In dimension 0 it counts the solutions with multiplicity."""
        return self.info(**limits).degree

    def hilbert_series(self, **limits: Unpack[Limits]) -> HilbertSeries:
        """The Hilbert series that `info` gives."""
        return self.info(**limits).hilbert_series

    def check(self, basis: Any = None, **limits: Unpack[Limits]) -> Witness | None:
        """Why the generators, or `basis` if given, are no Gröbner basis of this ideal, or None."""
        if isinstance(basis, Ideal | Polynomials):
            candidate = _polynomials_of(basis)
        else:
            candidate = self._generators if basis is None else self._gather(basis)
        with limited(limits) as settings:
            found = _native.check(candidate, None if basis is None else self._generators, settings)
        return found and Witness(found[0], tuple(found[1]), Polynomial(found[2], self._symbols))

    def is_basis(self, basis: Any = None, **limits: Unpack[Limits]) -> bool:
        """Whether `check` finds no fault."""
        return self.check(basis, **limits) is None

    def to_sympy(self) -> list[Any]:
        """The generators as SymPy expressions."""
        return self.generators.to_sympy()

    def _list(self, native: _native.Polynomials) -> Polynomials:
        return Polynomials(native, self._symbols)

    def _gather(self, values: Any) -> _native.Polynomials:
        return self._generators.gather([self._convert(each) for each in _reading.listed(values)])

    def __contains__(self, polynomial: object) -> bool:
        return not self.reduce(polynomial)

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.generators)

    def __len__(self) -> int:
        return len(self._native)

    def __getitem__(self, index: int) -> Polynomial:
        return self.generators[index]

    def __eq__(self, other: object) -> bool:
        """Whether two ideals of the same field and variables have the same members."""
        if not isinstance(other, Ideal):
            return NotImplemented
        if (self.field, set(self.variables)) != (other.field, set(other.variables)):
            return False
        return self.basis() == self._of(self._generators.gather([other._generators]), {}).basis()

    def __hash__(self) -> int:
        return hash((self.field, frozenset(self.variables)))

    def __repr__(self) -> str:
        if self._equations.refusal:
            return f"<equations with quotients or square roots in {', '.join(self.variables)}>"
        ring = f"{', '.join(self.variables)!r}, field={self.field!r}, order={self.order!r}"
        return f"Ideal({self._native.texts()}, {ring})"

    def _repr_latex_(self) -> str | None:
        typeset = None if self._equations.refusal else self._typeset()
        if typeset is None:
            return None
        generators = r",\ ".join(typeset)
        return rf"$\displaystyle \left\langle {generators} \right\rangle$"


def _polynomials_of(ours: Ideal | Polynomials) -> _native.Polynomials:
    return ours._generators if isinstance(ours, Ideal) else ours._native
