"""The options that every command takes, and the line that shows progress."""

import math
import numbers
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import Any, Callable, Iterator, TextIO

import sympy

from . import _core
from ._errors import InvalidInput
from ._printing import digits_of, without_floats

ENGINES = ("auto", "ladder", "multilinear", "polyhedral")
QUIET_SECONDS = 1.0


def whole(name: str, value: Any, least: int = 0, most: int = 10**9) -> int:
    """`value` as an int, if it is an integer of any type in the range."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise InvalidInput(f"{name} must be an integer from {least} to {most}, not {value!r}")
    return int(value)


def whole_or_none(name: str, value: Any) -> int | None:
    return None if value is None else whole(name, value)


def fraction(name: str, value: Any) -> str:
    """A rational number of any type, or a float by its shortest decimal, as text for the extension."""
    is_number = isinstance(value, (numbers.Real, sympy.Number))
    number = without_floats(sympy.sympify(value)) if is_number else None
    if not isinstance(number, sympy.Rational):
        raise InvalidInput(f"{name} needs a rational number, not {value!r}")
    return f"{digits_of(number.p)}/{digits_of(number.q)}"


@dataclass
class Settings:
    """The package's docstring describes these. The extension reads them by name."""

    digits: int = 20
    seed: int = 1
    threads: int = 1
    time_limit: float | None = None
    memory_limit: int | None = None
    engine: str = "auto"
    guide: bool = True
    relax: bool = False
    parameter: Any = None
    progress: bool | Callable[[str, int, int], object] | None = None
    checkpoint: Any = None

    def __post_init__(self) -> None:
        self.checkpoint = None if self.checkpoint is None else str(self.checkpoint)
        self.digits = whole("digits", self.digits, 1, 10**6)
        self.seed = whole("seed", self.seed, 0, 2**64 - 1)
        self.threads = whole("threads", self.threads, 1, 1024)
        self.guide, self.relax = bool(self.guide), bool(self.relax)
        if self.parameter is not None:
            self.parameter = fraction("parameter", self.parameter)
        if self.memory_limit is not None:
            self.memory_limit = whole("memory_limit, in megabytes,", self.memory_limit, 1, 2**30)
        if self.time_limit is not None:
            if not isinstance(self.time_limit, numbers.Real) or not 0 < float(self.time_limit) < math.inf:
                raise InvalidInput(f"time_limit must be a positive number of seconds, not {self.time_limit!r}")
            self.time_limit = float(self.time_limit)
        if self.engine not in ENGINES:
            raise InvalidInput(f"engine must be one of {', '.join(ENGINES)}, not {self.engine!r}")
        if not (self.progress is None or isinstance(self.progress, bool) or callable(self.progress)):
            raise InvalidInput(f"progress must be True, False, None or a function, not {self.progress!r}")


class ProgressLine:
    """One line that is rewritten in place, once a run has lasted for a while."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._start = time.monotonic()
        self._shown = ""

    def __call__(self, phase: str, done: int, total: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= QUIET_SECONDS:
            share = f", {min(100, 100 * done // total)}%" if total else ""
            self.show(f"polarlift: {phase or 'working'}{share}, {seconds:.0f} s")

    def show(self, line: str) -> None:
        if line != self._shown:
            self._stream.write("\r" + line.ljust(len(self._shown)) + ("" if line else "\r"))
            self._stream.flush()
            self._shown = line


def _progress_line(wanted: object) -> ProgressLine | None:
    if wanted is not None and wanted is not True:
        return None
    # Jupyter paints standard error as a warning.
    if type(sys.stdout).__module__.startswith("ipykernel"):
        return ProgressLine(sys.stdout)
    return ProgressLine(sys.stderr) if sys.stderr and (wanted or sys.stderr.isatty()) else None


@contextmanager
def running(options: dict[str, Any]) -> Iterator[_core.Run]:
    """Checks the options of a call, and clears its progress line afterwards."""
    known = [field.name for field in fields(Settings)]
    for name in options:
        if name not in known:
            raise TypeError(f"there is no option {name!r}; those of every command are {', '.join(known)}")
    settings = Settings(**options)
    line = _progress_line(settings.progress)
    try:
        yield _core.Run(settings, settings.progress if callable(settings.progress) else line)
    finally:
        if line:
            line.show("")
