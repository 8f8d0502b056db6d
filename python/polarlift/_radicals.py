"""Real roots by real radicals. `sympy.roots` would also try the complex ones, and may never finish simplifying them."""

from typing import Any

import sympy
from sympy import QQ

# A closed interval, with ends in QQ.
Interval = tuple[Any, Any]

SIGN_BITS = 256


class UnknownSign(ArithmeticError):
    """An interval was too wide to show a sign."""


def product(a: Interval, b: Interval) -> Interval:
    corners = [x * y for x in a for y in b]
    return min(corners), max(corners)


def radical_range(number: Any, bits: int) -> Interval:
    """Holds a number that is made of rationals and roots of positive numbers."""
    if number.is_Rational:
        return QQ(number.p, number.q), QQ(number.p, number.q)
    if number.is_Add:
        terms = [radical_range(term, bits) for term in number.args]
        return sum(term[0] for term in terms), sum(term[1] for term in terms)
    if number.is_Mul:
        first, rest = number.as_two_terms()
        return product(radical_range(first, bits), radical_range(rest, bits))
    if number.is_Pow and number.exp.is_Rational:
        base, p, q = radical_range(number.base, bits), number.exp.p, number.exp.q
        if base[0] > 0:
            low, high = (int(sympy.integer_nthroot(int(end.numerator << bits * q) // int(end.denominator), q)[0])
                         for end in base)
            if low > 0:
                ends = QQ(low, 1 << bits) ** p, QQ(high + 1, 1 << bits) ** p
                return min(ends), max(ends)
    raise UnknownSign(number)


def _sign(number: Any) -> int:
    low, high = radical_range(number, SIGN_BITS)
    if low <= 0 <= high:
        raise UnknownSign(number)
    return 1 if low > 0 else -1


def _real_roots(number: Any, n: int) -> list[Any]:
    sign = _sign(number)
    root = sympy.root(sympy.expand(sign * number), n)
    if n % 2:
        return [sign * root]
    return [sympy.sqrtdenest(root), -sympy.sqrtdenest(root)] if sign > 0 else []


def _preimages(f: Any, value: Any) -> list[Any]:
    """The real x with f(x) = value, if f is a shifted binomial, or a cubic for which there is only one. Else none."""
    n = f.degree()
    shift = -f.nth(n - 1) / (n * f.LC())
    depressed = f.shift(shift).monic()
    constant = depressed.TC() - value / f.LC()
    if not any(depressed.all_coeffs()[1:-1]):
        return [shift + root for root in _real_roots(-constant, n)]
    if n != 3:
        return []
    # Cardano's formula.
    discriminant = sympy.expand(constant**2 / 4 + depressed.nth(1)**3 / 27)
    if _sign(discriminant) < 0:
        return []
    return [shift + sum(_real_roots(-constant / 2 + root, 3)[0] for root in _real_roots(discriminant, 2))]


def real_radical_roots(polynomial: Any) -> list[Any]:
    """The real roots that come from writing an irreducible polynomial as a composition of those kinds."""
    roots = [sympy.S.Zero]
    for component in polynomial.to_field().decompose():
        roots = [root for value in roots for root in _preimages(component, value)]
    return roots
