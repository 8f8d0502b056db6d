"""Answers: views of the JSON of docs/answers.md, which make exact numbers only when they are read."""

import json
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import sympy

from . import _core
from ._algebraic import Root, decimal, exact_number, rational
from ._names import Names
from ._points import Coordinates, Point, point_at

# A longer exact value is left out of the typeset summary, since making it could be slow.
MOST_SHOWN_DEGREE = 4
MOST_SHOWN_DIGITS = 40


def latex_text(words: str) -> str:
    # MathJax and LaTeX escape different characters within \text.
    return r"\text{" + "".join(" " if c in "\\{}$%&#^_~" else c for c in words) + "}"


def short_number(number: dict[str, Any]) -> Any:
    """A number of the JSON in radicals, if that is quick and short, or else None."""
    coefficients = number["polynomial"]
    if len(coefficients) > MOST_SHOWN_DEGREE + 1 or sum(map(len, coefficients)) > MOST_SHOWN_DIGITS:
        return None
    exact = exact_number(number)
    return None if exact.has(sympy.CRootOf) else exact


def latex_number(number: dict[str, Any]) -> str:
    """Its short exact form, if it has one, and its decimal."""
    exact = short_number(number)
    shown = "" if exact is None else str(sympy.latex(exact))
    return shown if shown and exact.is_Integer else rf"{shown} \approx {sympy.latex(decimal(number['decimal']))}"


class Answer:
    """What a solver established. A member that the answer does not have is None."""

    def __init__(self, core: _core.Answer, names: Names | None = None) -> None:
        self._core = core
        self._names = names

    @cached_property
    def _record(self) -> dict[str, Any]:
        record: dict[str, Any] = json.loads(self._core.json())
        return record

    @cached_property
    def _coordinates(self) -> Coordinates:
        return Coordinates(self._record.get("variables", []), self._record.get("matrices", []), self._names)

    def _in_words(self, sentence: str) -> str:
        return self._names.in_words(sentence) if self._names else sentence

    @property
    def status(self) -> str:
        """Such as "optimal", "unattained", "unbounded", "feasible", "infeasible", "solved" or "undecided"."""
        return self._core.status

    @property
    def guarantee(self) -> str | None:
        """Either "proved", if no random choice can have made the status or the value wrong, or "probabilistic"."""
        return self._record.get("guarantee")

    @property
    def reason(self) -> str | None:
        """Why the status is "undecided"."""
        return self._in_words(self._record["reason"]) if "reason" in self._record else None

    @property
    def notes(self) -> list[str]:
        """Sentences on what was chosen for the user, or may have been misread."""
        return self._core.notes

    @cached_property
    def value(self) -> Any:
        """The exact optimal value, in radicals or as a CRootOf."""
        return exact_number(self._record["value"]) if "value" in self._record else None

    @property
    def decimal(self) -> Any:
        """The optimal value as a Float, which costs nothing. The option `digits` says how long it is."""
        return decimal(self._record["value"]["decimal"]) if "value" in self._record else None

    @property
    def bounds(self) -> tuple[Any, Any] | None:
        """Proved rational bounds on the optimum, from `certify` or with "undecided". An open side is infinite."""
        if "bounds" not in self._record:
            return None
        lower, upper = (self._record["bounds"][side] for side in ("lower", "upper"))
        return -sympy.oo if lower is None else rational(lower), sympy.oo if upper is None else rational(upper)

    @cached_property
    def enclosure(self) -> dict[Any, tuple[Any, Any]] | None:
        """From `certify`: for each unknown, the rational ends of an interval that holds its value at the point."""
        if "enclosure" not in self._record:
            return None
        return {symbol: (rational(low), rational(high))
                for symbol, (low, high) in zip(self._coordinates.symbols, self._record["enclosure"]["x"])}

    @cached_property
    def points(self) -> list[Point]:
        """The real points."""
        points = []
        for point in self._record.get("points", []):
            exact = self._record["parametrizations"][point["parametrization"]]
            points.append(point_at(self._coordinates, Root(exact["q"], point["root"]), exact, point["x"]))
        return points

    @property
    def point(self) -> Point | None:
        """The first of `points`."""
        return self.points[0] if self.points else None

    @property
    def rank(self) -> int | None:
        """The sum of the ranks of the problem's matrices, at `point` or in the `enclosure`."""
        rank: int | None = (self._record.get("points") or [self._record.get("enclosure", {})])[0].get("rank")
        return rank

    @property
    def degree(self) -> int | None:
        """The number of complex points that the answer describes, the real ones included."""
        parts = self._record.get("parametrizations", [])
        is_known = parts or self.status in ("solved", "positive-dimensional")
        return sum(part["degree"] for part in parts) if is_known else None

    @property
    def complete(self) -> bool | None:
        """With `all=True`: True if `points` has every solution, and False if there are infinitely many."""
        return self._record.get("complete")

    def to_json(self) -> str:
        """The whole exact answer, with its proof, as the command line writes it."""
        return self._core.json()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes `to_json()` to a file, which `load` and `verify` read."""
        Path(path).write_text(self.to_json(), encoding="utf-8")

    def __repr__(self) -> str:
        return self._core.text().rstrip("\n")

    def _latex_rows(self) -> list[tuple[str, str]]:
        rows = []
        if value := self._record.get("value"):
            rows.append(("value", latex_number(value)))
        if self.bounds:
            ends = (self._record["bounds"]["lower"] or r"-\infty", self._record["bounds"]["upper"] or r"\infty")
            rows.append(("bounds", "[" + ", ".join(end if "infty" in end else latex_text(end) for end in ends) + "]"))
        if self.rank is not None:
            rows.append(("rank", str(self.rank)))
        return rows + [("point", point._repr_latex_()[1:-1]) for point in self.points]

    def _repr_latex_(self) -> str:
        # Jupyter typesets only mathematics, so the command line's LaTeX, which is a list, would not show.
        status = self.status + ("" if self.status == "undecided" else f" ({self.guarantee})")
        rows = [("status", latex_text(status)), *self._latex_rows()]
        rows += [("reason", latex_text(self.reason))] if self.reason else []
        rows += [("note", latex_text(note)) for note in self.notes]
        return r"$\begin{array}{ll}" + r" \\ ".join(f"{latex_text(a)} & {b}" for a, b in rows) + r"\end{array}$"


class SystemAnswer(Answer):
    """The isolated solutions of a polynomial system. `degree` counts the complex ones."""

    @property
    def real_points(self) -> list[Point]:
        """The isolated real solutions, each with its `multiplicity`. The same as `points`."""
        return self.points

    @property
    def dimension(self) -> int | None:
        """The dimension of the set of complex solutions, which is -1 if there is none."""
        return self._record.get("dimension")

    def _latex_rows(self) -> list[tuple[str, str]]:
        counts = {"dimension": self.dimension, "isolated complex solutions": self.degree}
        return [(label, str(n)) for label, n in counts.items() if n is not None] + super()._latex_rows()
