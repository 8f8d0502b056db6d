"""Systems, sums of squares, and the exact numbers that they return."""

import random

import pytest
import sympy
from sympy import CRootOf, Eq, Poly, Rational, Symbol, expand, sqrt, symbols

import polarlift

x, y = symbols("x y")


@pytest.mark.parametrize("system", [[x**2 + y**2 - 1, x - y], [Eq(x**2, 0.5), Eq(1/x, 1/y)], "x^2 + y^2 = 1, x = y",
                                    ["x^2 + y^2 - 1", "-x + y"], sympy.Matrix([2*x*y - 1, x - y])])
def test_the_forms_of_a_system(system):
    answer = polarlift.solve_system(system)
    assert (answer.status, answer.dimension, answer.degree) == ("solved", 0, 2)
    assert {(point[x], point[y]) for point in answer.real_points} == {(s, s) for s in (sqrt(2) / 2, -sqrt(2) / 2)}
    assert polarlift.verify(system, answer)


def test_dimensions_multiplicities_and_divisors():
    answer = polarlift.solve_system([x * (x - 1)**2, x * (y - 2)])
    assert answer.dimension == 1 and [(dict(p), p.multiplicity) for p in answer.real_points] == [({x: 1, y: 2}, 2)]
    assert polarlift.load(answer.to_json()).dimension == 1
    assert polarlift.solve_system(Eq((x**2 - 1) / (x - 1), 2)).dimension == -1


@pytest.mark.parametrize("system, message", [(x - sqrt(2), "rational"), ([x >= 1], "only equations"),
                                             (Symbol("p", positive=True)**2 - 1, "positive"), ([], "no unknowns"),
                                             (x * sympy.conjugate(x) - 1, "conjugate")])
def test_a_system_is_refused(system, message):
    with pytest.raises(polarlift.InvalidInput, match=message):
        polarlift.solve_system(system)


@pytest.mark.parametrize("f, roots", [
    (x**3 - 2, {2**Rational(1, 3)}), (x**3 + 2, {-2**Rational(1, 3)}),
    (x**4 - 10*x**2 + 1, {a * sqrt(2) + b * sqrt(3) for a in (1, -1) for b in (1, -1)}),
    ((x**2 - 2) * (3*x - 1) * x, {sqrt(2), -sqrt(2), Rational(1, 3), 0}),
    ((x - 1)**5 - 3, {1 + 3**Rational(1, 5)}), (x**3 - 6*x - 6, {2**Rational(1, 3) + 2**Rational(2, 3)}),
    (x**6 - 912*x**4 - 935*x**2 + 8, {CRootOf(x**6 - 912*x**4 - 935*x**2 + 8, k) for k in range(4)}),
    (x**3 - 3*x + 1, {CRootOf(x**3 - 3*x + 1, k) for k in range(3)}), (x**5 - x - 1, {CRootOf(x**5 - x - 1, 0)})])
def test_radicals_where_they_are_real(f, roots):
    assert {point[x] for point in polarlift.solve_system(f).real_points} == roots


def test_roots_that_floats_cannot_tell_apart():
    f = x**7 - 2 * (10**15 * x - 1)**2
    points = polarlift.solve_system(f, digits=100).real_points
    points.sort(key=lambda point: point.decimals[x])
    assert float(points[0].decimals[x]) == float(points[1].decimals[x])
    assert [(point[x].poly.all_coeffs(), point[x].index) for point in points] == [
        (Poly(f).all_coeffs(), k) for k in range(3)]


def test_exact_coordinates_agree_with_the_decimals():
    draw = random.Random(1)
    count = 0
    for _ in range(6):
        system = [sum(draw.randint(-5, 5) * x**i * y**j for i in range(d + 1) for j in range(d + 1 - i))
                  for d in (2, 3)]
        for point in polarlift.solve_system(system).real_points:
            count += 1
            assert all(abs(point[v].evalf(20) - point.decimals[v]) < 1e-14 for v in (x, y))
    assert count >= 6


@pytest.mark.parametrize("f, options", [
    (x**4 + 1, {}), ((1 + x**2) * (1 + y**2), {}), (x**4 - 4*x**2 + 5, {"lower_bound": True}),
    (1.1 - x**2, {"where": [x >= -1, x <= 1]}), (x + y, {"where": Eq(x**2 + y**2, 1), "lower_bound": True}),
    (x / (1 + x**2), {"lower_bound": True}), (Symbol("a", nonnegative=True)**3, {})])
def test_an_identity_is_the_function(f, options):
    answer = polarlift.sos(f, **options)
    assert expand(sympy.numer(sympy.together(answer.expression - sympy.nsimplify(f)))) == 0
    assert all(weight > 0 for weight, _ in answer.squares) and "identity" in answer._repr_latex_()
    assert polarlift.verify(f, answer.to_json(), where=options.get("where")).status_proved


def test_a_lower_bound_and_its_point():
    answer = polarlift.sos(x + y, where=x**2 + y**2 <= 1, lower_bound=True)
    assert (answer.value, answer.point[x], answer.order) == (-sqrt(2), -sqrt(2) / 2, 1)
    assert not polarlift.verify(x + y, answer)
    assert polarlift.sos("x + y", where="x^2 + y^2 <= 1", lower_bound=True).value == -sqrt(2)


def test_motzkins_polynomial_is_no_sum_of_squares():
    answer = polarlift.sos(x**4*y**2 + x**2*y**4 - 3*x**2*y**2 + 1)
    assert (answer.status, answer.expression) == ("infeasible", None)
    assert len(polarlift.sos((1 + x**2) * (1 + y**2)).squares) == 2
