"""Matrix variables, complex and algebraic data, strict inequalities and norms."""

import pickle

import numpy
import pytest
import sympy
from sympy import Abs, Eq, I, Matrix, MatrixSymbol, Rational, Symbol, eye, sqrt, symbols, trace

import polarlift

x, y, z = symbols("x y z")
A = Matrix([[0, 1], [-2, -3]])
LYAPUNOV = "let A = [[0, 1], [-2, -3]]; symmetric P(2); minimize trace(P); P >= 0; A'*P + P*A <= -eye(2)"


def test_a_lyapunov_inequality():
    P = polarlift.symmetric("P", 2)
    constraints = [P, -eye(2) - A.T*P - P*A]
    answer = polarlift.solve(constraints, minimize=trace(P))
    assert answer.point[P] == answer.point["P"] == Matrix([[5, 1], [1, 1]]) / 4 == P.subs(answer.point)
    assert polarlift.load(answer.to_json()).point[P] == answer.point[P]
    assert polarlift.verify(constraints, answer.to_json(), minimize=trace(P)).status_proved
    assert polarlift.verify(LYAPUNOV, answer).status_proved
    assert pickle.loads(pickle.dumps(P)) == P != polarlift.symmetric("Q", 2)


def test_a_matrix_variable_of_a_text():
    answer = polarlift.solve(LYAPUNOV)
    assert answer.point["P"] == answer.point[polarlift.symmetric("P", 2)] == Matrix([[5, 1], [1, 1]]) / 4


def test_strict_inequalities():
    P = polarlift.symmetric("P", 2)
    stable = polarlift.solve([polarlift.definite(P), polarlift.definite(-A.T*P - P*A)])
    assert stable.point[P].is_positive_definite and stable.point[-A.T*P - P*A].is_positive_definite
    assert polarlift.solve([polarlift.definite(P), polarlift.definite(A.T*P + P*A)]).status == "infeasible"
    assert polarlift.solve([x > 0, x <= 0]).status == "infeasible"
    positive = Symbol("p", positive=True)
    assert polarlift.solve([], minimize=positive).status == "unattained"


@pytest.mark.parametrize("H", [Matrix([[1, -I], [I, 0]]), numpy.array([[1, -1j], [1j, 0]], dtype=numpy.complex64)])
def test_a_density_matrix(H):
    R = polarlift.hermitian("R", 2)
    answer = polarlift.solve([R, Eq(trace(R), 1)], minimize=trace(R @ Matrix(H)))
    assert (answer.value, answer.rank) == ((1 - sqrt(5)) / 2, 1)
    state = answer.point[R]
    assert state == state.H and sympy.expand(trace(state * Matrix([[1, -I], [I, 0]]))) == answer.value
    assert polarlift.solve(x * eye(2) - Matrix(H), minimize=x).value == (1 + sqrt(5)) / 2


def test_matrix_symbols_and_matrix_equations():
    K = MatrixSymbol("K", 1, 2)
    answer = polarlift.solve([Eq(K * A, Matrix([[2, 0]])), x >= K[0, 1]],
                             minimize=x + sympy.Trace(K.T * Matrix([[1, 0]])))
    assert answer.point[K] == Matrix([[-3, -1]]) and answer.value == -4
    R = polarlift.hermitian("R", 2)
    target = Matrix([[1, 2 + I], [2 - I, 3]])
    assert polarlift.solve(Eq(R, target)).point[R] == target


@pytest.mark.parametrize("number", [sqrt(2), sqrt(2) + sqrt(3), 1 / sqrt(3), 2**Rational(2, 3), sqrt(2 + sqrt(2)),
                                    sympy.GoldenRatio])
def test_algebraic_data(number):
    value = polarlift.solve(x >= number, minimize=x).value
    assert sympy.minimal_polynomial(value - number, z) == z


@pytest.mark.parametrize("constraint, value", [
    (Matrix([x, y]).norm() <= 1, sqrt(2)), (x**2 + y**2 <= 1, sqrt(2)), (Abs(x) + Abs(y - 1) <= 2, 3),
    (sqrt(x**2 + x*y + y**2 + 1) <= 2, 2), (Abs(x + I*y) <= 1, sqrt(2)), ((x - 1)**2 + y <= 0, Rational(5, 4)),
    (Matrix([x, y - 1]).norm(sympy.oo) <= 2, 5)])
def test_norms_and_quadratics(constraint, value):
    answer = polarlift.solve(constraint, maximize=x + y)
    assert answer.value == value and set(answer.point) == {x, y} and not answer.notes
    assert polarlift.verify(constraint, answer, maximize=x + y).status_proved


@pytest.mark.parametrize("constraint", [x**2 >= 1, Abs(x) >= 1, sqrt(x**2 - y**2) <= 1, sqrt(x) <= 1,
                                        Eq(x, sympy.Integer(-8)**Rational(1, 3)), Matrix([[1, I], [I, x]])])
def test_what_is_not_convex_or_real_is_refused(constraint):
    with pytest.raises(polarlift.InvalidInput, match="constraint 1: "):
        polarlift.solve(constraint)


def test_a_complex_symbol_is_not_read_as_real():
    w = Symbol("w", complex=True)
    for solver in (polarlift.solve, polarlift.certify):
        with pytest.raises(polarlift.InvalidInput, match="complex=True"):
            solver(Abs(w) <= 1, maximize=sympy.im(w))
    with pytest.raises(polarlift.InvalidInput, match="complex=True"):
        polarlift.sos(w**2)
    assert polarlift.solve_system([w**2 + 1]).degree == 2
    U, V = MatrixSymbol("U", 1, 1), MatrixSymbol("V", 1, 1)
    X = U + I*V
    assert polarlift.solve(sympy.BlockMatrix([[eye(1), X], [U.T - I*V.T, eye(1)]]), maximize=V).value == 1


def test_a_list_of_blocks_is_not_read_as_several_constraints():
    P, R, b = polarlift.symmetric("P", 2), polarlift.hermitian("R", 2), Matrix([0, 1])
    rows = [[eye(2), P], [P, eye(2)]]
    for given in (rows, [rows], [[[P, P*b], [b.T*P, 1]]], [[[P, 0], [0, P]]], [[[P, I*R], [-I*R, P]]]):
        with pytest.raises(polarlift.InvalidInput, match="BlockMatrix"):
            polarlift.solve(given, minimize=trace(P))
    assert polarlift.solve(sympy.BlockMatrix(rows), minimize=trace(P)).value == -2
    assert polarlift.solve([[P, eye(2) - P], [P + eye(2), 2*P]], minimize=trace(P)).value == 0
    assert polarlift.solve([[P, x >= 0], [x >= 0, P]], minimize=trace(P) + x).value == 0


@pytest.mark.parametrize("root, real, imaginary", [
    ((-1)**Rational(2, 3), -Rational(1, 2), sqrt(3) / 2), ((-1)**Rational(-1, 3), Rational(1, 2), -sqrt(3) / 2),
    (sympy.Integer(-8)**Rational(1, 3), 1, sqrt(3)), (sqrt(I), sqrt(2) / 2, sqrt(2) / 2),
    (sqrt(-4 * I), sqrt(2), -sqrt(2))])
def test_complex_roots_are_the_principal_ones(root, real, imaginary):
    point = polarlift.solve(Eq(x + I*y, root)).point
    assert (point[x], point[y]) == (real, imaginary)


def test_a_root_of_unity_with_no_real_radicals_is_refused():
    with pytest.raises(polarlift.InvalidInput, match="real radicals"):
        polarlift.solve(Eq(x + I*y, (-1)**Rational(2, 7)))
