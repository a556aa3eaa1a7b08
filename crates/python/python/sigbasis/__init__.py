"""Fast, exact Gröbner bases over the rationals, finite fields and fields of parameters.

>>> Ideal(["x^2 + y^2 - 1", "x - y"], order="lex").basis()
[y^2 - 1/2, x - y]

`groebner` stands in for SymPy's function, and `accelerate_sympy` makes SymPy itself use this
engine. SymPy is imported only when it is needed.
"""

from ._accelerate import Acceleration, accelerate_sympy, groebner
from ._answers import Division, HilbertSeries, Info, Signature, SignatureBasis, Witness
from ._errors import (
    Error,
    InfinitelyManySolutionsError,
    InputError,
    InputWarning,
    LimitError,
    MemoryLimitError,
    TimeLimitError,
)
from ._ideal import Ideal
from ._native import VERSION
from ._polynomial import Basis, Polynomial, Polynomials
from ._solutions import Complex, GenericSolutions, Parametrisation, Point, Real, Solutions

__version__ = VERSION

__all__ = [
    "Acceleration",
    "Basis",
    "Complex",
    "Division",
    "Error",
    "GenericSolutions",
    "HilbertSeries",
    "Ideal",
    "InfinitelyManySolutionsError",
    "Info",
    "InputError",
    "InputWarning",
    "LimitError",
    "MemoryLimitError",
    "Parametrisation",
    "Point",
    "Polynomial",
    "Polynomials",
    "Real",
    "Signature",
    "SignatureBasis",
    "Solutions",
    "TimeLimitError",
    "Witness",
    "accelerate_sympy",
    "groebner",
]
