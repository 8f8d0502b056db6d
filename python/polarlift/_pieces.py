"""The answer of `parametric`: the pieces of a value function."""

from functools import cached_property
from typing import Any, Callable

import sympy

from ._algebraic import decimal, exact_number, polynomial, rational
from ._answers import Answer, latex_number, latex_text, short_number

FEASIBLE = ("feasible", "optimal", "unattained", "unbounded")
MOST_TYPESET_CHARACTERS = 400


def _slope_sign(f: Any, root: dict[str, Any]) -> Any:
    """The sign of the derivative of f, of degree at most 2, at its simple root."""
    if len(root["polynomial"]) == 2:
        return sympy.sign(f.diff().eval(exact_number(root)))
    return sympy.sign(f.eval(rational(root["interval"][1])))


def _brief(number: dict[str, Any]) -> Any:
    exact = short_number(number)
    return decimal(number["decimal"]) if exact is None else exact


class Piece:
    """An open interval of the parameter, or one value of it, with one status. What it does not have is None."""

    def __init__(self, record: dict[str, Any], parameter: Any, reason: str | None) -> None:
        self._record = record
        self._parameter = parameter
        self._reason = reason
        self._branch: dict[str, Any] | None = None if "at" in record else record.get("value")

    @property
    def status(self) -> str:
        """As for `solve`."""
        return str(self._record["status"])

    @property
    def reason(self) -> str | None:
        """Why the status is "undecided"."""
        return self._reason

    @property
    def is_point(self) -> bool:
        """Whether the piece is a single value of the parameter."""
        return "at" in self._record

    @cached_property
    def ends(self) -> tuple[Any, Any]:
        """The exact ends, which may be infinite. Those of a single point are equal."""
        if self.is_point:
            at = exact_number(self._record["at"])
            return at, at
        low, high = self._record["from"], self._record["to"]
        return exact_number(low) if low else -sympy.oo, exact_number(high) if high else sympy.oo

    @property
    def set(self) -> Any:
        """The piece as a SymPy set."""
        return sympy.FiniteSet(self.ends[0]) if self.is_point else sympy.Interval.open(*self.ends)

    @cached_property
    def value(self) -> Any:
        """At a single point: the exact optimal value."""
        return exact_number(self._record["value"]) if self.is_point and self._record.get("value") else None

    @cached_property
    def sample(self) -> tuple[Any, Any] | None:
        """With `polynomial`: a rational parameter and the exact value there, from which the branch continues."""
        if not self._branch:
            return None
        return rational(self._branch["sample"]["at"]), exact_number(self._branch["sample"]["value"])

    @cached_property
    def _coefficients(self) -> list[Any]:
        rows = self._branch["polynomial"] if self._branch else []
        return [sympy.Poly(polynomial(row).all_coeffs(), self._parameter) for row in rows]

    @cached_property
    def polynomial(self) -> Any:
        """On an interval: the irreducible Poly that the value satisfies. Its `gens` are the value and the parameter."""
        if not self._branch:
            return None
        value = sympy.Symbol("w" if self._parameter.name == "v" else "v")
        terms = {(j, i): c for j, row in enumerate(self._coefficients) for (i,), c in row.terms()}
        return sympy.Poly.from_dict(terms, value, self._parameter)

    @cached_property
    def formula(self) -> Any:
        """The value as an expression in the parameter, if `polynomial` has degree 1 or 2 in the value."""
        if not self._branch or len(self._branch["polynomial"]) > 3:
            return self.value
        if len(self._coefficients) == 2:
            c, b = self._coefficients
            return sympy.factor(-c.as_expr() / b.as_expr())
        # The root of the discriminant is 2 a v + b. It is analytic, so it changes sign with `square`.
        c, b, a = self._coefficients
        content, factors = (b * b - 4 * a * c).sqf_list()
        square = sympy.Mul(*(f.as_expr() ** (k // 2) for f, k in factors))
        radicand = sympy.expand(sympy.sign(content) * sympy.Mul(*(f.as_expr() for f, k in factors if k % 2)))
        at = rational(self._branch["sample"]["at"])
        sign = _slope_sign(sympy.Poly([f.eval(at) for f in (a, b, c)], sympy.Dummy()), self._branch["sample"]["value"])
        sign *= sympy.sign(square.subs(self._parameter, at))
        root = sign * square * sympy.sqrt(abs(content)) * sympy.sqrt(radicand)
        return (root - b.as_expr()) / (2 * a.as_expr())

    def _cases(self) -> list[tuple[Any, Any]]:
        if self.formula is None:
            return []
        t, (low, high) = self._parameter, self.ends
        if self.is_point:
            return [(self.formula, sympy.Eq(t, low))]
        cases = []
        if len(self._coefficients) == 3:
            # Where the leading coefficient vanishes, the formula is 0/0.
            c, b, a = self._coefficients
            cases = [(-c.as_expr(at) / b.as_expr(at), sympy.Eq(t, at))
                     for at in a.sqf_part().real_roots() if low < at < high]
        sides = [side for side, end in ((t > low, low), (t < high, high)) if not end.is_infinite]
        return [*cases, (self.formula, sympy.And(*sides))]

    def _place(self, show: Callable[[Any], str]) -> str:
        t = show(self._parameter)
        if self.is_point:
            return f"{t} = {show(_brief(self._record['at']))}"
        low, high = (show(_brief(self._record[side]) if self._record[side] else infinite)
                     for side, infinite in (("from", -sympy.oo), ("to", sympy.oo)))
        return f"{low} < {t} < {high}"

    def _degree_words(self) -> str:
        return f"a branch of degree {len(self._branch['polynomial']) - 1}" if self._branch else ""

    def __repr__(self) -> str:
        value = _brief(self._record["value"]) if self.is_point and self._record.get("value") else self.formula
        detail = self.reason or (self._degree_words() if value is None else str(value))
        return f"<{self._place(str)}: {self.status}{', ' + detail if detail else ''}>"

    def _latex(self) -> str:
        if self.is_point:
            value = latex_number(self._record["value"]) if self._record.get("value") else ""
        else:
            value = "" if self.formula is None else sympy.latex(self.formula)
            if not value or len(value) > MOST_TYPESET_CHARACTERS:
                value = latex_text(self.reason or self._degree_words())
        return rf"{self._place(sympy.latex)} & {latex_text(self.status)} & {value}"

    def _repr_latex_(self) -> str:
        return rf"$\begin{{array}}{{lll}}{self._latex()}\end{{array}}$"


class ParametricAnswer(Answer):
    """The status and the value for each real value of the parameter."""

    @cached_property
    def parameter(self) -> Any:
        """The symbol that was given, or one with the name that the text declares."""
        if self._names:
            return self._names.parameter
        return sympy.Symbol(self._record["parameter"]) if "parameter" in self._record else None

    @cached_property
    def pieces(self) -> list[Piece]:
        """Open intervals and single points in turn, from left to right."""
        return [Piece(piece, self.parameter, self._in_words(piece["reason"]) if piece.get("reason") else None)
                for piece in self._record.get("pieces", [])]

    @cached_property
    def piecewise(self) -> Any:
        """A Piecewise of the pieces that have a `formula`, which is nan elsewhere. None if no piece has one."""
        cases = [case for piece in self.pieces for case in piece._cases()]
        return sympy.Piecewise(*cases) if cases else None

    @cached_property
    def feasible_set(self) -> Any:
        """The SymPy set of the values at which the program is feasible. None if a piece is undecided."""
        if self.status == "undecided":
            return None
        runs: list[list[Piece]] = [[]]
        for piece in self.pieces:
            if piece.status in FEASIBLE:
                runs[-1].append(piece)
            else:
                runs.append([])
        return sympy.Union(*(sympy.Interval(run[0].ends[0], run[-1].ends[1], not run[0].is_point, not run[-1].is_point)
                             for run in runs if run))

    @property
    def degree(self) -> int | None:
        """The largest degree of a branch in the value."""
        return max((len(piece._branch["polynomial"]) - 1 for piece in self.pieces if piece._branch), default=None)

    def _latex_rows(self) -> list[tuple[str, str]]:
        rows = r" \\ ".join(piece._latex() for piece in self.pieces)
        return [("pieces", rf"\begin{{array}}{{lll}}{rows}\end{{array}}")] if rows else []
