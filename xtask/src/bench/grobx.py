"""Writes grobx's reduced basis of a file, and the seconds that this took without Python's start."""

import sys
import time
from pathlib import Path

import grobx


def main(system: Path, output: Path, seconds: Path) -> None:
    start = time.perf_counter()
    output.write_text(grobx.groebner(system.read_text(), threads=1).basis)
    seconds.write_text(str(time.perf_counter() - start))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
