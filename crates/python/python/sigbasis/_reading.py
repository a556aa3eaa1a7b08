"""Finds the ring of a caller's polynomials, and brings them into it."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from inspect import currentframe
from itertools import takewhile
from traceback import walk_stack
from typing import Any, TypeAlias

from . import _expressions, _native
from ._errors import InputError, InputWarning
from ._expressions import Symbols
from ._polynomial import InRing, convert
from ._settings import Settings

# Names with commas or spaces between them, one SymPy symbol, or a list of either.
Names: TypeAlias = Any


@dataclass(frozen=True)
class Header:
    """What a caller states of a ring. The native module reads it."""

    field: str | None
    variables: list[str] | None = None
    order: str | None = None
    parameters: list[str] | None = None
    characteristic: str | None = None

    @classmethod
    def of(
        cls,
        field: str | int | None,
        variables: Names,
        order: object,
        parameters: Names,
        characteristic: str | int | None,
    ) -> Header:
        if field is not None and characteristic is not None:
            raise InputError("field includes the characteristic; give one of them")
        return cls(
            None if field is None else str(field),
            names(variables) or None,
            order_name(order),
            names(parameters) or None,
            None if characteristic is None else str(characteristic),
        )

    @property
    def names_field(self) -> bool:
        return self.field is not None or self.characteristic is not None


@dataclass(frozen=True)
class Equations:
    """What was read. The native module reads it too.

    Equations with quotients or square roots can be solved, but generate no ideal: any other
    question gets the `refusal`.
    """

    # Multiplied through. Their last variables are the square roots of the constants `radicands`.
    polynomials: _native.Polynomials
    denominators: _native.Polynomials
    radicands: _native.Polynomials
    refusal: InputError | None = None

    @classmethod
    def of(cls, polynomials: _native.Polynomials) -> Equations:
        nothing = polynomials.select([])
        return cls(polynomials, nothing, nothing)


def order_name(order: object) -> str | None:
    """Our name for an order, which may come by SymPy's."""
    return None if order is None else {"grlex": "deglex"}.get(str(order), str(order))


def listed(values: Any) -> list[Any]:
    """A list, from one value or from many."""
    if getattr(values, "is_Matrix", False):
        return list(values)
    is_one = isinstance(values, str) or getattr(values, "is_Poly", False)
    is_one = is_one or not isinstance(values, Iterable) or hasattr(values, "ring")
    return [values] if is_one else list(values)


def _flattened(values: Names) -> list[Any]:
    if isinstance(values, list | tuple):
        return [each for value in values for each in _flattened(value)]
    return [] if values is None else listed(values)


def names(values: Names) -> list[str]:
    # A comma inside an index, as in `x[1,2]`, is part of its name.
    name = r"(?:[^\s,\[({]|[\[({][^\])}]*[\])}]?)+"
    return [
        each
        for value in _flattened(values)
        for each in (re.findall(name, value) if isinstance(value, str) else [str(value)])
    ]


def symbols_in(values: Sequence[Any], stated: Names) -> dict[str, Any]:
    """The SymPy symbols that occur in the polynomials, or among the stated names."""
    inherited = [value._symbols for value in values if isinstance(value, InRing)]
    found = list(filter(_expressions.is_sympy, values))
    generators = list(filter(_expressions.is_sympy, _flattened(stated)))
    own = _expressions.symbols_of(found, generators) if found or generators else {}
    return {name: each for symbols in [*inherited, own] for name, each in symbols.items()}


def read_text(text: str | bytes, header: Header, settings: Settings) -> Equations:
    """Any text that the command reads."""
    if not isinstance(text, str | bytes | bytearray):
        raise TypeError(f"a text is a str or bytes, not {type(text).__name__}; read a file first")
    data = text.encode(errors="replace") if isinstance(text, str) else bytes(text)
    try:
        polynomials, remarks = _native.read(data, header, settings)
        equations = Equations.of(polynomials)
    except InputError as refusal:
        try:
            lists, remarks = _native.read_equations(data, header, settings)
        except InputError as graver:
            raise graver from None
        equations = Equations(lists[0], lists[1], lists[2], refusal)
    for remark in remarks:
        warnings.warn(remark, InputWarning, stacklevel=_depth_in_package())
    return equations


def _depth_in_package() -> int:
    """The `stacklevel` at which a warning names the user's line."""
    modules = (frame.f_globals.get("__package__") for frame, _ in walk_stack(currentframe()))
    return sum(1 for _ in takewhile(lambda package: package == __package__, modules))


def read_string(text: str, header: Header) -> Equations:
    """A whole text, or one line of polynomials, which is over Q unless it states a field."""
    try:
        return read_text(text, header, Settings())
    except InputError:
        if header.names_field or "\n" in text.strip():
            raise
    return read_text(text, replace(header, field="0"), Settings())


def read_values(values: Sequence[Any], header: Header, symbols: Symbols) -> Equations:
    """Strings, numbers, SymPy expressions and our own polynomials, in one ring."""
    if values and all(isinstance(value, str) for value in values):
        return _read_strings(values, header)
    ring = _ring_of(values, header, symbols)
    try:
        return Equations.of(ring.gather([convert(value, ring, symbols) for value in values]))
    except InputError as refusal:
        # Only the reader of texts knows quotients and square roots.
        if not any(isinstance(value, InRing) for value in values):
            with suppress(InputError):
                texts = list(map(_expressions.to_text, values))
                found = _read_strings(texts, Header(ring.field, ring.variables, ring.order))
                if found.refusal:
                    return replace(found, refusal=refusal)
        raise


def _read_strings(texts: Sequence[str], header: Header) -> Equations:
    header = header if header.names_field else replace(header, field="0")
    # On one line no list can be taken for a header.
    line = ", ".join(" ".join(text.split()) if "\n" in text else text for text in texts)
    equations = read_text(line, header, Settings())
    if len(equations.polynomials) != len(texts):
        raise InputError("each string of a list must be one polynomial, with no comment")
    return equations


def _ring_of(values: Sequence[Any], header: Header, symbols: Symbols) -> _native.Polynomials:
    ours = [value._native for value in values if isinstance(value, InRing)]
    modulus = max(map(_expressions.modulus_of, values), default=0)
    field = header.field or header.characteristic or (ours[0].field if ours else str(modulus))
    order = header.order or (ours[0].order if ours else None)

    occurring = [name for each in ours for name in each.variables]
    texts = [value for value in values if isinstance(value, str)]
    if texts and not header.variables:
        found = _read_strings(texts, Header(field, parameters=header.parameters))
        names = found.polynomials.variables
        occurring += names[: len(names) - len(found.radicands)]
    occurring = list(dict.fromkeys([*occurring, *symbols]))

    constants = _native.ring(field, [], None)
    parameters = header.parameters or []
    if header.variables and not parameters and not constants.symbols:
        # As in SymPy, a symbol that is no variable belongs to the coefficients.
        parameters = [name for name in symbols if name not in header.variables]
    if parameters:
        constants = _native.read(b"0", Header(field, [], None, parameters), Settings())[0]
    variables = header.variables or [name for name in occurring if name not in constants.symbols]
    return _native.ring(constants.field, variables, order)
