"""The answer of `sos`, as an identity in SymPy."""

from functools import cached_property
from typing import Any, Sequence

import sympy

from ._algebraic import Root, rational
from ._answers import Answer
from ._points import Coordinates, Point, point_at

# The longest identity, in characters of JSON, that the typeset summary shows.
MOST_SHOWN_CHARACTERS = 4000


def _generator(record: dict[str, Any]) -> Root:
    return Root(record["generator"]["polynomial"], record["generator"]["interval"], is_irreducible=True)


class SosAnswer(Answer):
    """A sum of squares. `value` is the lower bound, if one was asked for.

    `point` attains that bound, or with the status "infeasible" is one where the function is negative.
    """

    @cached_property
    def _coordinates(self) -> Coordinates:
        return Coordinates(self._record.get("indeterminates", []), [], self._names)

    @cached_property
    def _field(self) -> Root:
        return _generator(self._record)

    def _monomial(self, exponents: Sequence[int]) -> Any:
        return sympy.Mul(*(x**k for x, k in zip(self._coordinates.symbols, exponents)))

    def _number(self, record: dict[str, Any]) -> Any:
        return self._field.element(record["numerator"], record["denominator"])

    def _combination(self, record: dict[str, Any], basis: Sequence[Sequence[int]]) -> Any:
        return sympy.Add(*(self._field.element(numerator, record["denominator"]) * self._monomial(exponents)
                           for numerator, exponents in zip(record["numerators"], basis) if numerator))

    def _polynomial(self, terms: Sequence[dict[str, Any]]) -> Any:
        return sympy.Add(*(rational(term["coefficient"]) * self._monomial(term["exponents"]) for term in terms))

    def _squares(self, record: dict[str, Any]) -> list[tuple[Any, Any]]:
        return [(self._number(s["weight"]), self._combination(s, record["basis"])) for s in record["squares"]]

    def _sum(self, record: dict[str, Any]) -> Any:
        if "squares" not in record:
            return self._combination(record, record["basis"])
        return sympy.Add(*(weight * p**2 for weight, p in self._squares(record)))

    @cached_property
    def squares(self) -> list[tuple[Any, Any]] | None:
        """The pairs (w, p) of the terms w p^2 that multiply no constraint. Each w is positive."""
        return self._squares(self._record) if "squares" in self._record else None

    @cached_property
    def expression(self) -> Any:
        """The function, rewritten: the bound, plus the squares, plus each constraint times its multiplier.

        For a quotient, all but the bound is over a denominator that is nowhere negative on the set.
        """
        record = self._record
        if "squares" not in record:
            return None
        total = self._sum(record)
        for constraint, multiplier in zip(record.get("constraints", []), record.get("multipliers", [])):
            factors = self._sum(multiplier), self._polynomial(constraint["terms"])
            total += factors[0] * factors[1]
        if "denominator" in record:
            total /= self._polynomial(record["denominator"])
        return total + self._number(record["bound"]) if "bound" in record else total

    @cached_property
    def points(self) -> list[Point]:
        """`point`, if there is one."""
        point = self._record.get("point")
        return [point_at(self._coordinates, _generator(point), point, point["decimals"])] if point else []

    @property
    def order(self) -> int | None:
        """With constraints: each term of the identity has at most twice this degree."""
        return self._record.get("order")

    def _latex_rows(self) -> list[tuple[str, str]]:
        rows = [row for row in super()._latex_rows() if row[0] != "rank"]
        if self._record.get("squares") is not None:
            size = len(str([self._record.get(member) for member in ("squares", "multipliers")]))
            is_short = size <= MOST_SHOWN_CHARACTERS and len(self._record["generator"]["polynomial"]) <= 3
            rows.append(("identity", "f = " + (sympy.latex(self.expression) if is_short else r"\texttt{.expression}")))
        return rows
