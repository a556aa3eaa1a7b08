"""The keywords that say how a computation is to be done."""

from __future__ import annotations

import random
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypedDict

from ._errors import InputError

MAX_THREADS = 1024

# Quicker work shows no progress.
PROGRESS_DELAY = 0.4


class Limits(TypedDict, total=False):
    """The keywords that every computation takes."""

    timeout: float | None
    max_memory: int | str | None
    threads: int | None
    progress: bool | Callable[[str], object] | None
    probabilistic: bool
    seed: int | None


@dataclass(frozen=True)
class Settings:
    """What the native module reads."""

    timeout: float | None = None
    max_memory: int | None = None
    threads: int | None = None
    progress: Callable[[str], object] | None = None
    dispatcher: object | None = None
    engine: str | None = None
    strategy: str | None = None
    rewrite: str | None = None
    module_order: str | None = None
    max_degree: int | None = None
    seed: int | None = None


@contextmanager
def limited(limits: Limits, **choices: Any) -> Iterator[Settings]:
    """The settings for one computation, during which its progress may be shown."""
    for name in limits.keys() - Limits.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")
    timeout = limits.get("timeout")
    if timeout is not None and not timeout > 0:
        raise InputError("timeout must be a positive number of seconds")
    threads = limits.get("threads")
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise InputError(f"threads must be from 1 to {MAX_THREADS}")
    choices["seed"] = _seed(limits.get("probabilistic", False), limits.get("seed"))
    for name, bits in [("max_degree", 32), ("seed", 64)]:
        if not 0 <= (choices.get(name) or 0) < 2**bits:
            raise InputError(f"{name} must be from 0 to 2^{bits} - 1")
    size = limits.get("max_memory")
    max_memory = None if size is None else _bytes(size)

    progress = limits.get("progress")
    line = _ProgressLine()
    observer = progress if callable(progress) else line.show if progress else None
    try:
        yield Settings(timeout, max_memory, threads, observer, **choices)
    finally:
        line.clear()


def _seed(probabilistic: bool, seed: int | None) -> int | None:
    """The bound on the chance of a wrong basis is over the seed, so the default is drawn afresh."""
    if seed is not None and not probabilistic:
        raise InputError("seed belongs to probabilistic=True; give both, or neither")
    return random.SystemRandom().getrandbits(53) if probabilistic and seed is None else seed


def _bytes(size: int | str) -> int:
    if isinstance(size, str):
        match = re.fullmatch(r"(\d+\.?\d*) *([kmgt]?)(?:i?b)?", size.lower())
        size = int(float(match[1]) * 1024 ** " kmgt".index(match[2] or " ")) if match else 0
    if not size >= 1:
        raise InputError("max_memory must be a number of bytes, or a size such as '500M' or '8G'")
    return int(min(size, 2**64 - 1))


class _ProgressLine:
    """One line on standard error that is written over, in a terminal or a notebook."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._width = 0

    def show(self, progress: str) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= PROGRESS_DELAY:
            text = f"{seconds:.0f}s {progress}".ljust(self._width)
            self._width = len(text)
            print("\r" + text, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
