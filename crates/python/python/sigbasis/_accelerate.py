"""Standing in for SymPy's `groebner`, and in it."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._settings import Limits, limited

if TYPE_CHECKING:
    from typing_extensions import Unpack


def groebner(F: Any, *gens: Any, **args: Any) -> Any:
    """Takes the arguments of `sympy.groebner`, and returns a `GroebnerBasis` equal to its own.

    It also takes `timeout` and the other keywords that every question of an `Ideal` takes. A domain
    or an order that this engine does not have is left to SymPy, and then those have no effect.
    """
    from . import _sympy_basis

    limits: Any = {name: args.pop(name) for name in Limits.__optional_keys__ & args.keys()}
    with limited(limits) as settings:
        return _sympy_basis.groebner_basis(F, gens, args, settings)


class Acceleration:
    """SymPy's use of this engine. As a context manager it is undone on leaving.

    `computed` counts the bases that this engine has computed, and `left_to_sympy` the others.
    """

    def __init__(self, limits: Limits) -> None:
        from sympy.polys import groebnertools

        self.computed = 0
        self.left_to_sympy = 0
        self._limits = limits
        self._original: Callable[..., Any] = groebnertools.groebner
        # Each mention of a method makes a new object, and the one put into SymPy has to be found.
        self._replacement = self._groebner
        _rebind(self._original, self._replacement)

    def undo(self) -> None:
        """Gives SymPy its own engine back."""
        _rebind(self._replacement, self._original)

    def _groebner(self, seq: Any, ring: Any, method: str | None = None) -> Any:
        from . import _sympy_basis

        seq = list(seq)
        with limited(self._limits) as settings:
            basis = _sympy_basis.ring_basis(seq, ring, method, settings) if _active() else None
        if basis is None:
            self.left_to_sympy += 1
            return self._original(seq, ring, method)
        self.computed += 1
        return basis

    def __enter__(self) -> Acceleration:
        return self

    def __exit__(self, *_: object) -> None:
        self.undo()

    def __repr__(self) -> str:
        return f"<Acceleration: {self.computed} computed, {self.left_to_sympy} left to SymPy>"


def accelerate_sympy(**limits: Unpack[Limits]) -> Acceleration:
    """Makes SymPy compute its Gröbner bases with this engine, in `groebner`, `solve` and the rest.

    The limits apply to each basis. A second call changes them, and returns the same object.
    """
    with limited(limits):
        acceleration = _active() or Acceleration(limits)
    acceleration._limits = limits
    return acceleration


def _active() -> Acceleration | None:
    from sympy.polys import groebnertools

    owner = getattr(groebnertools.groebner, "__self__", None)
    return owner if isinstance(owner, Acceleration) else None


def _rebind(old: object, new: object) -> None:
    """SymPy's modules import the function by name, so each has a binding of its own."""
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "sympy":
            for key, value in list(getattr(module, "__dict__", {}).items()):
                if value is old:
                    setattr(module, key, new)
