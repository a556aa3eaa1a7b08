"""SymPy expressions to terms and back. Each function imports SymPy when it is called."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from ._errors import InputError
from ._terms import Exponents, Part, Term

# The caller's own symbols by name, so that results keep their assumptions.
Symbols: TypeAlias = Mapping[str, Any]

MAX_DEGREE = 2**31 - 1


def is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols") or hasattr(value, "as_expr")


def as_expression(value: Any) -> Any:
    """The expression that an equation or a polynomial sets to 0, with decimals taken exactly."""
    import sympy

    if value is sympy.true or value is sympy.false:
        # SymPy has settled the equation already.
        return sympy.Integer(0 if value else 1)
    if isinstance(value, sympy.Eq):
        value = value.lhs - value.rhs
    expression = value.as_expr() if hasattr(value, "as_expr") else value
    if not isinstance(expression, sympy.Expr):
        raise InputError(f"{value} is neither a polynomial nor an equation")
    floats = expression.atoms(sympy.Float)
    return expression.xreplace({each: sympy.Rational(str(each)) for each in floats})


def symbols_of(values: Iterable[Any], stated: Iterable[Any] = ()) -> dict[str, Any]:
    """The symbols by name: a polynomial's generators first, and others as SymPy sorts them.

    A generator may be any expression, such as `cos(t)`, and then hides the symbols inside it.
    """
    from sympy import Dummy, Indexed
    from sympy.polys.polyutils import _sort_gens

    values = list(values)
    stated = list(stated)
    generators = [each for value in values for each in _generators_of(value)]
    compound = {each for each in [*generators, *stated] if not each.is_Symbol}
    others = set(stated)
    for expression in map(as_expression, values):
        indexed = expression.atoms(Indexed)
        rest = expression.xreplace({each: Dummy() for each in indexed | compound})
        others |= indexed | (rest.free_symbols & expression.free_symbols)
    symbols: dict[str, Any] = {}
    for symbol in [*generators, *_sort_gens(others)]:
        if symbols.setdefault(str(symbol), symbol) != symbol:
            raise InputError(f"two different symbols are named {symbol}")
    return symbols


def _generators_of(value: Any) -> Sequence[Any]:
    """Those of a `Poly`, or of an element of `sympy.ring`."""
    return tuple(value.ring.symbols if hasattr(value, "ring") else getattr(value, "gens", ()))


def modulus_of(value: Any) -> int:
    """The characteristic that a `Poly` or an element of `sympy.ring` states, or 0."""
    domain: Any = getattr(getattr(value, "ring", value), "domain", None)
    return int(domain.characteristic()) if getattr(domain, "is_FiniteField", False) else 0


def to_terms(
    value: Any, variables: Sequence[str], symbols: Sequence[str], known: Symbols
) -> list[Term]:
    """The terms in `variables`, whose coefficients may hold the field's `symbols`."""
    import sympy

    own = {**known, **symbols_of([value])}
    generators = [own.get(name, sympy.Dummy()) for name in [*variables, *symbols]]
    ring = sympy.ring(generators, sympy.ZZ)[0]
    expression = as_expression(value)
    try:
        numerator, denominator = map(ring.from_expr, expression.as_numer_denom())
    except (ValueError, sympy.PolynomialError):
        names = ", ".join([*variables, *symbols])
        message = f"{expression} is not a polynomial in {names} with rational coefficients"
        raise InputError(message) from None
    count = len(variables)
    if any(any(exponents[:count]) for exponents in denominator):
        repair = "only solve takes that, so multiply through and saturate"
        raise InputError(f"{expression} divides by a variable; {repair}")
    if any(sum(exponents) > MAX_DEGREE for exponents in [*numerator, *denominator]):
        raise InputError(f"{expression} passes the degree limit of {MAX_DEGREE}")
    below: Part = [(exponents[count:], int(each)) for exponents, each in denominator.items()]
    above: dict[Exponents, list[tuple[Exponents, int]]] = {}
    for exponents, integer in numerator.items():
        above.setdefault(exponents[:count], []).append((exponents[count:], int(integer)))
    return [(exponents, part, below) for exponents, part in above.items()]


def to_text(value: Any) -> str:
    """An equation as the reader takes it, for those with quotients or square roots."""
    if not is_sympy(value):
        return str(value)
    import sympy

    return str(as_expression(value).xreplace({sympy.I: sympy.Symbol("sqrt(-1)")}))


def from_terms(
    lists: Iterable[Sequence[Term]],
    variables: Sequence[str],
    symbols: Sequence[str],
    known: Symbols,
) -> list[Any]:
    from sympy import Add, Integer, Mul, Rational, Symbol

    def named(names: Sequence[str]) -> list[Any]:
        return [known.get(name, Symbol(name)) for name in names]

    unknowns = named(variables)
    constants = named(symbols)

    def term(coefficient: Any, bases: list[Any], exponents: Exponents) -> Any:
        return Mul(coefficient, *(base**k for base, k in zip(bases, exponents, strict=True) if k))

    def part(value: Part) -> Any:
        if isinstance(value, int):
            return Integer(value)
        return Add(*(term(Integer(each), constants, exponents) for exponents, each in value))

    def coefficient(numerator: Part, denominator: Part) -> Any:
        if isinstance(numerator, int):
            return Rational(numerator, denominator)
        return part(numerator) / part(denominator)

    return [
        Add(*(term(coefficient(*parts), unknowns, exponents) for exponents, *parts in terms))
        for terms in lists
    ]
