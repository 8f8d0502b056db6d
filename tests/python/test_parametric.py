"""Programs with a parameter."""

from pathlib import Path

import pytest
from sympy import Eq, FiniteSet, Interval, Matrix, Rational, Symbol, Union, eye, nan, oo, sqrt, symbols, trace

import polarlift

EXAMPLES = Path(__file__).parents[2] / "examples"
t, x, y = symbols("t x y")
HYPERBOLA = Matrix([[x, 1], [1, y]])


def test_pieces_have_exact_ends_statuses_and_formulas():
    answer = polarlift.parametric(HYPERBOLA, parameter=t, minimize=t*x + y)
    left, point, right = answer.pieces
    assert (answer.status, answer.parameter, answer.degree) == ("solved", t, 2)
    assert (left.ends, left.status, left.formula, left.polynomial) == ((-oo, 0), "unbounded", None, None)
    assert (point.is_point, point.set, point.status, point.value) == (True, FiniteSet(0), "unattained", 0)
    assert (right.set, right.formula, right.value) == (Interval.open(0, oo), 2*sqrt(t), None)
    assert right.polynomial(*reversed(right.sample)) == 0 and right.polynomial.degree() == 2
    assert [answer.piecewise.subs(t, at) for at in (-1, 0, 4)] == [nan, 0, 4]
    assert "unattained" in repr(answer) and "v_0" not in repr(answer) + answer.to_json()
    assert r"2 \sqrt{t}" in answer._repr_latex_() and "unbounded" in left._repr_latex_()


def test_one_gradient_step():
    answer = polarlift.parametric(EXAMPLES / "gradient-step.lmi", interval=(0, oo))
    assert [piece.ends[0] for piece in answer.pieces if piece.is_point] == [0, Rational(3, 2)]
    for at in (Rational(k, 4) for k in range(12)):
        assert answer.piecewise.subs(t, at) == max(1 / (4*at + 2), (1 - at)**2 / 2)
    assert polarlift.solve(EXAMPLES / "gradient-step.lmi", parameter=0.5).value == Rational(1, 4)


@pytest.mark.parametrize("matrix, objective", [
    (Matrix([[x, t], [t, x]]), x),
    (Matrix([[x - t, 1], [1, x + t]]), t*x),
    (Matrix([[x - t, 1], [1, x + t]]), (t**2 + 1)*x - t),
    (Matrix([[x, t], [t, 2*x]]), x),
    (Matrix([[1 + x, y], [y, 1 - x]]), t*x + y),
    (Matrix([[1 - x, t*x], [t*x, 1]]), -x),
])
def test_formulas_agree_with_solve(matrix, objective):
    answer = polarlift.parametric(matrix, parameter=t, minimize=objective)
    for at in (-3, Rational(-1, 2), 0, 1, Rational(7, 3)):
        expected = polarlift.solve(matrix.subs(t, at), minimize=objective.subs(t, at)).value
        found = answer.piecewise.subs(t, at)
        assert found is nan if expected is None else abs((found - expected).n(40)) < 1e-30


def test_a_cubic_branch_has_no_formula():
    answer = polarlift.parametric(x*eye(3) - Matrix([[t, 1, 0], [1, 0, 1], [0, 1, 2]]), parameter=t, minimize=x)
    (piece,) = answer.pieces
    assert (answer.degree, piece.formula, answer.piecewise) == (3, None, None)
    assert "degree 3" in repr(piece) and "degree 3" in answer._repr_latex_()


def test_the_feasible_set():
    answer = polarlift.parametric([Eq(t*x, 1), Matrix([[1, t], [t, 2]])], parameter=t)
    assert answer.feasible_set == Union(Interval.Ropen(-sqrt(2), 0), Interval.Lopen(0, sqrt(2)))
    assert polarlift.parametric([t**2 <= 0, x >= t], parameter=t).feasible_set == FiniteSet(0)
    assert polarlift.parametric(x >= t, parameter=t, interval=(-0.5, 2)).feasible_set == Interval(Rational(-1, 2), 2)


def test_saving_and_verifying(tmp_path):
    P, angle = polarlift.symmetric("P", 2), Symbol("A")
    constraints, objective = [P, Eq(trace(P), 1)], trace(P * Matrix([[angle, 1], [1, 0]]))
    answer = polarlift.parametric(constraints, parameter=angle, minimize=objective)
    answer.save(tmp_path / "answer.json")
    loaded = polarlift.load(tmp_path / "answer.json")
    assert isinstance(loaded, polarlift.ParametricAnswer) and loaded.piecewise == answer.piecewise
    assert polarlift.verify(constraints, loaded, parameter=angle, minimize=objective)
    assert not polarlift.verify(constraints, loaded, parameter=angle, minimize=2*objective)


@pytest.mark.parametrize("call, cause", [
    (lambda: polarlift.parametric(HYPERBOLA), "which symbol"),
    (lambda: polarlift.parametric(HYPERBOLA, parameter=[t, x]), "one Symbol"),
    (lambda: polarlift.parametric(HYPERBOLA, parameter=Symbol("t", positive=True)), "interval"),
    (lambda: polarlift.parametric(x >= t, parameter=t, interval=(1, 0)), "empty"),
    (lambda: polarlift.parametric(x >= t, parameter=t, interval=(0, sqrt(2))), "rational"),
    (lambda: polarlift.parametric(x >= t, parameter=t, interval=1), "pair"),
    (lambda: polarlift.parametric("parameter t; x >= t", parameter=t), "its own"),
    (lambda: polarlift.solve("parameter t; x >= t"), "parametric"),
    (lambda: polarlift.solve(x >= t, parameter=1), "subs"),
    (lambda: polarlift.sos("x^2 + 1", parameter=1), "subs"),
])
def test_refusals(call, cause):
    with pytest.raises(polarlift.InvalidInput, match=cause):
        call()
