"""SymPy expressions as text for the readers. The symbols are already the stand-ins of `Names`."""

from decimal import Decimal
from typing import Any

import sympy
from mpmath import libmp

from ._errors import InvalidInput

IMAGINARY_UNIT = "i"


def shortest_decimal(number: Any) -> Any:
    """The rational with the fewest decimal digits that rounds to this Float, at the Float's own precision."""
    bits = number._prec
    if bits == 53 and sympy.Float(float(number), precision=bits) == number:
        text = repr(float(number))
    else:
        texts = (libmp.to_str(number._mpf_, digits) for digits in range(1, libmp.repr_dps(bits) + 2))
        text = next((text for text in texts if libmp.from_str(text, bits, "n") == number._mpf_), "")
    return sympy.Rational(*Decimal(text).as_integer_ratio()) if text else sympy.Rational(number)


def without_floats(expression: Any) -> Any:
    return expression.xreplace({number: shortest_decimal(number) for number in expression.atoms(sympy.Float)})


def digits_of(integer: Any) -> str:
    # str() refuses integers of more than 4,300 digits.
    return format(Decimal(int(integer)), "f")


def _polar_form(number: Any) -> Any:
    """A principal root such as (-1)**(2/3) as r*exp(I*t), if t is a rational multiple of pi. Any other as it is."""
    if not (number.is_Pow and number.exp.is_Rational):
        return number
    angle = sympy.arg(number.base) * number.exp
    if angle == 0 or not (angle / sympy.pi).is_Rational:
        return number
    return sympy.Abs(number.base) ** number.exp * sympy.exp(sympy.I * angle)


def _has_constructible_angles(number: Any) -> bool:
    """Whether the odd part of each angle's denominator divides 3*5*17. SymPy can search without end on others."""
    calls = number.atoms(sympy.cos, sympy.sin, sympy.exp)
    turns = (call.args[0].as_coeff_Mul(rational=True)[0] for call in calls if call.has(sympy.pi))
    return all(255 % (turn.q // (turn.q & -turn.q)) == 0 for turn in turns)


class Printer:
    """With `modelling`, for .lmi; otherwise for quotients of polynomials over Q."""

    def __init__(self, modelling: bool) -> None:
        self._modelling = modelling

    def __call__(self, expression: Any) -> str:
        terms = [self._term(term) for term in sympy.Add.make_args(expression)]
        return terms[0] + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])

    def _term(self, term: Any) -> str:
        coefficient, rest = term.as_coeff_Mul(rational=True)
        factors = [self._factor(factor) for factor in (abs(coefficient), *sympy.Mul.make_args(rest)) if factor != 1]
        return ("-" if coefficient < 0 else "") + ("*".join(factors) or "1")

    def _factor(self, factor: Any) -> str:
        if factor.is_Symbol:
            return str(factor.name)
        if factor.is_Rational:
            text = digits_of(factor.p) + ("" if factor.q == 1 else f"/{digits_of(factor.q)}")
            return text if text.isdigit() else f"({text})"
        if factor.is_Add or factor.is_Mul:
            return f"({self(factor)})"
        if factor.is_Pow and factor.exp.is_Integer:
            return self._power(self._factor(factor.base), int(factor.exp))
        if not self._modelling:
            raise InvalidInput(f"{factor} is not a polynomial or a quotient with rational coefficients")
        return self._modelling_factor(factor)

    @staticmethod
    def _power(base: str, exponent: int) -> str:
        text = base if abs(exponent) == 1 else f"({base})^{abs(exponent)}" if "^" in base else f"{base}^{abs(exponent)}"
        return f"(1/{text})" if exponent < 0 else text

    def _modelling_factor(self, factor: Any) -> str:
        if factor is sympy.I:
            return IMAGINARY_UNIT
        if isinstance(factor, sympy.Abs):
            return f"abs({self(factor.args[0])})"
        if isinstance(factor, sympy.Max) and all(part.is_nonnegative for part in factor.args):
            # This is how SymPy writes a vector's norm(oo).
            parts = (part.args[0] if isinstance(part, sympy.Abs) else part for part in factor.args)
            return f"norm([[{'], ['.join(map(self, parts))}]], inf)"
        if factor in (sympy.GoldenRatio, sympy.TribonacciConstant):
            return self._factor(factor.expand(func=True))
        if factor.is_Pow and factor.exp.is_Rational:
            base, exponent = factor.base, factor.exp
            # SymPy's root of a negative number is the complex one, and a reader might take the real one.
            if exponent.q == 2 if base.free_symbols else base.is_positive:
                root = f"sqrt({self(base)})" if exponent.q == 2 else f"(({self(base)})^(1/{exponent.q}))"
                return self._power(root, exponent.p)
        if factor.free_symbols:
            raise InvalidInput(f"{factor} is not affine, a convex quadratic, a norm or an absolute value")
        polar = _polar_form(factor)
        if (polar != factor or factor.has(sympy.cos, sympy.sin, sympy.exp)) and _has_constructible_angles(polar):
            radicals = sympy.expand(polar.rewrite(sympy.cos).rewrite(sympy.sqrt))
            if not radicals.atoms(sympy.Function):
                return self._factor(radicals)
        raise InvalidInput(f"{factor} is not built from rationals, I and real radicals")
