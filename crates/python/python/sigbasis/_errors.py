"""The exceptions. The native module raises them by name."""

from __future__ import annotations


class Error(Exception):
    """A question was refused, or its computation stopped."""

    def __str__(self) -> str:
        # Further arguments are there so that an exception survives pickling.
        return str(self.args[0]) if self.args else ""


class InputError(Error, ValueError):
    """Bad input or usage. `line` and `column` count from 1, where a text is at fault."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.line = line
        self.column = column


class InfinitelyManySolutionsError(Error, ValueError):
    """The solutions over the algebraic closure form a set of this `dimension`."""

    def __init__(self, message: str, dimension: int) -> None:
        super().__init__(message, dimension)
        self.dimension = dimension


class LimitError(Error):
    """A limit stopped the work. The message says how far it had got."""


class TimeLimitError(LimitError, TimeoutError):
    """The `timeout` has passed."""


class MemoryLimitError(LimitError, MemoryError):
    """The process outgrew `max_memory`, or the system refused it more memory."""


class InputWarning(UserWarning):
    """A text was read, though it may not mean what its writer thinks."""
