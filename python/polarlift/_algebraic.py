"""Exact SymPy numbers from an answer's polynomials and intervals. Only rational arithmetic identifies a root."""

from decimal import Decimal
from functools import cached_property
from typing import Any, Callable, Sequence

import sympy
from sympy import QQ, ZZ, Poly

from ._radicals import SIGN_BITS, Interval, UnknownSign, product, radical_range, real_radical_roots

X = sympy.Symbol("x")
# Beyond these, radicals are slow to simplify, or less readable than a CRootOf.
MOST_RADICAL_DEGREE = 16
MOST_RADICAL_BITS = 64
MOST_RADICAL_OPERATIONS = 40


def rational(text: str) -> Any:
    """An integer, a fraction or a decimal. int() would refuse more than 4,300 digits."""
    numerator, _, denominator = text.partition("/")
    p, q = Decimal(numerator).as_integer_ratio()
    return sympy.Rational(p, q * int(Decimal(denominator or 1)))


def decimal(text: str) -> Any:
    """A Float with the digits of the text."""
    return sympy.Float(rational(text), max(15, len(Decimal(text).as_tuple().digits)))


def polynomial(coefficients: Sequence[str]) -> Any:
    return Poly([rational(c) for c in reversed(coefficients)] or [0], X, domain=ZZ)


def _range(f: Any, t: Interval) -> Interval:
    """Holds f(t)."""
    low = high = QQ(0)
    for c in f.all_coeffs():
        low, high = product((low, high), t)
        low, high = low + c.p, high + c.p
    return low, high


def _index(minimal: Any, enclosure: Callable[[int], Interval | None]) -> int:
    """Which real root, from the left, lies in each `enclosure(bits)`. Those must shrink to it as the bits grow."""
    isolating = [(QQ.convert(low), QQ.convert(high)) for low, high in minimal.intervals(sqf=True, fast=True)]
    bits = 8
    while True:
        if around := enclosure(bits):
            met = [k for k, (low, high) in enumerate(isolating) if low <= around[1] and around[0] <= high]
            if not met:
                raise ArithmeticError("an interval of the answer holds no root of its polynomial")
            if len(met) == 1:
                return met[0]
        bits *= 2


def _in_radicals(minimal: Any, index: int) -> Any:
    """That real root by short real radicals, or None."""
    try:
        for root in real_radical_roots(minimal):
            if _index(minimal, lambda bits: radical_range(root, SIGN_BITS + bits)) == index:
                return root if sympy.count_ops(root) <= MOST_RADICAL_OPERATIONS else None
    except UnknownSign:
        pass
    return None


def real_root(minimal: Any, index: int) -> Any:
    """The real root with this index, from the left, of an irreducible integer polynomial of degree at least 2."""
    minimal = minimal.primitive()[1] * sympy.sign(minimal.LC())
    if minimal.degree() == 2:
        a, b, c = minimal.all_coeffs()
        return -b / (2 * a) + (1 if index else -1) * sympy.sqrt(b * b - 4 * a * c) / (2 * a)
    if int(minimal.max_norm()).bit_length() > MOST_RADICAL_BITS:
        # The public constructor would factor the gcd of the coefficients, in search of a scaling.
        return sympy.CRootOf._new(sympy.PurePoly(minimal), index)
    root = _in_radicals(minimal, index) if minimal.degree() <= MOST_RADICAL_DEGREE else None
    return sympy.CRootOf(minimal, index, radicals=False) if root is None else root


class Root:
    """The only root t of a squarefree polynomial in a closed interval, and the numbers of the field Q(t)."""

    def __init__(self, q: Sequence[str], interval: Sequence[str], is_irreducible: bool = False) -> None:
        self._q = q
        self._is_irreducible = is_irreducible
        self._low, self._high = (QQ.convert(rational(end)) for end in interval)

    @cached_property
    def _minimal(self) -> Any:
        q = polynomial(self._q)
        for factor in [q] if self._is_irreducible else [factor for factor, _ in q.factor_list()[1]]:
            if self._sign(factor, self._low) * self._sign(factor, self._high) <= 0:
                return factor
        raise ArithmeticError("an interval of the answer holds no root of its polynomial")

    @staticmethod
    def _sign(f: Any, t: Any) -> int:
        value, scale = ZZ(0), ZZ(1)
        for c in f.all_coeffs():
            value, scale = value * t.numerator + c.p * scale, scale * t.denominator
        return int(value > 0) - int(value < 0)

    def _narrowed(self, bits: int) -> Interval:
        at_low = self._sign(self._minimal, self._low)
        while (self._high - self._low) * (1 << bits) > 1:
            middle = (self._low + self._high) / 2
            if self._sign(self._minimal, middle) == at_low:
                self._low = middle
            else:
                self._high = middle
        return self._low, self._high

    @cached_property
    def exact(self) -> Any:
        """t itself."""
        if self._minimal.degree() == 1:
            return -self._minimal.TC() / self._minimal.LC()
        return real_root(self._minimal, _index(self._minimal, self._narrowed))

    def quotient(self, numerator: Sequence[str], denominator: Sequence[str]) -> Any:
        """numerator(t) / denominator(t), by its own minimal polynomial."""
        top, bottom = polynomial(numerator), polynomial(denominator)
        a, b = top.rem(self._minimal), bottom.rem(self._minimal)
        if b.is_zero:
            raise ArithmeticError("a denominator of the answer vanishes at its point")
        if a * b.LC() == b * a.LC():
            return a.LC() / b.LC()
        # The resultant is a power of the minimal polynomial, since t's is irreducible.
        y = sympy.Dummy("y")
        pencil = Poly(y, X, y) * Poly(bottom, X, y) - Poly(top, X, y)
        minimal = Poly(Poly(self._minimal, X, y).resultant(pencil).sqf_part().all_coeffs(), X, domain=ZZ)

        def enclosure(bits: int) -> Interval | None:
            t = self._narrowed(bits)
            low, high = _range(bottom, t)
            return None if low <= 0 <= high else product(_range(top, t), (1 / high, 1 / low))

        return real_root(minimal, _index(minimal, enclosure))

    def element(self, numerator: Sequence[str], denominator: Sequence[str]) -> Any:
        """The same number as an expression in t, which is cheap, and shows that several numbers share a field."""
        top, bottom = (sympy.expand(polynomial(f).as_expr(self.exact)) for f in (numerator, denominator))
        return top / bottom


def exact_number(record: dict[str, Any]) -> Any:
    """A number that the JSON gives by its minimal `polynomial` and an `interval`."""
    return Root(record["polynomial"], record["interval"], is_irreducible=True).exact
