"""Programs from SymPy, NumPy, text and files."""

import pickle
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy
from sympy import Eq, Float, Matrix, Rational, Symbol, sqrt, symbols

import polarlift

EXAMPLES = Path(__file__).parents[2] / "examples"
x, y, z = symbols("x y z")
DISC = Matrix([[1 + x, y], [y, 1 - x]])


def test_an_optimum_is_exact():
    answer = polarlift.solve([DISC, y >= 0], minimize=x + 2*y)
    assert (answer.status, answer.guarantee, answer.value, answer.rank) == ("optimal", "proved", -1, 1)
    assert dict(answer.point) == {x: -1, y: 0}
    answer = polarlift.solve(DISC, maximize=x + 2*y, digits=30)
    assert answer.value == sqrt(5) == answer.point[x + 2*y] == (x + 2*y).subs(answer.point)
    assert answer.point["x"] == sqrt(5) / 5 and answer.degree == 2
    assert abs(answer.decimal - sqrt(5)) < 1e-28 and abs(answer.point.decimals[y] - 2 / sqrt(5)) < 1e-28
    assert x in answer.point and z not in answer.point and 3 not in answer.point


@pytest.mark.parametrize("problem", [EXAMPLES / "disc.lmi", str(EXAMPLES / "disc.lmi"),
                                     "minimize x + 2y; [[1 + x, y], [y, 1 - x]] >= 0"])
def test_text_and_paths(problem):
    answer = polarlift.solve(problem)
    assert answer.value == -sqrt(5) and answer.point[Symbol("x", real=True)] == -sqrt(5) / 5


def test_the_other_statuses():
    assert polarlift.solve([DISC, x >= 2]).status == "infeasible"
    unbounded = polarlift.solve([], minimize=x)
    assert (unbounded.status, unbounded.value, unbounded.decimal) == ("unbounded", None, None)
    unattained = polarlift.solve([[x, 1], [1, y]], minimize=x)
    assert (unattained.status, unattained.value) == ("unattained", 0)


def test_rank_bounds_and_all_solutions():
    answer = polarlift.solve([DISC, Eq(y, 0)], rank=1, all=True)
    assert answer.complete and sorted(point[x] for point in answer.points) == [-1, 1]
    assert polarlift.solve(DISC, rank=0).status == polarlift.solve(EXAMPLES / "disc.lmi", rank=0).status == "infeasible"


@pytest.mark.parametrize("name", ["minimize", "a b", "", "2", "v_2", "pi", "i", "x;y\n#", r"\alpha_{1}", "ξ", '"'])
def test_any_name_is_a_symbol(name):
    a = Symbol(name)
    answer = polarlift.solve([a >= 3, y >= a + 1], minimize=y)
    assert (answer.point[a], answer.point[name], answer.point[y], answer.notes) == (3, 3, 4, [])
    assert polarlift.verify([a >= 3, y >= a + 1], answer.to_json(), minimize=y).status_proved


def test_symbols_of_one_name_stay_apart():
    twins = [x, Symbol("x", real=True), sympy.Dummy("x"), sympy.Dummy("x"), sympy.IndexedBase("x")[1]]
    point = polarlift.solve([Eq(twin, k) for k, twin in enumerate(twins)]).point
    assert [point[twin] for twin in twins] == [0, 1, 2, 3, 4] and len(point) == 5
    with pytest.raises(KeyError, match="4 symbols"):
        point["x"]


def test_an_assumed_sign_is_a_constraint():
    a = Symbol("a", nonnegative=True)
    assert (a >= 0) is sympy.true
    assert polarlift.solve([a >= 0, a <= 1], minimize=a).value == 0
    for assumption in ("integer", "rational", "nonzero", "imaginary"):
        with pytest.raises(polarlift.InvalidInput, match="only a sign"):
            polarlift.solve([], minimize=Symbol("n", **{assumption: True}))


def test_relations_that_were_already_evaluated():
    answer = polarlift.solve([DISC, sympy.false])
    assert answer.status == "infeasible" and "constraint 2" in answer.notes[0]
    assert polarlift.solve([sympy.true, (x >= 1) & (x <= 2)], maximize=x).value == 2


@pytest.mark.parametrize("number, exact", [
    (0.1, Rational(1, 10)), (1e-30, Rational(1, 10**30)), (1 / 3, Rational(3333333333333333, 10**16)),
    (numpy.float32(0.1), Rational(1, 10)), (numpy.int64(7), 7), (Fraction(1, 3), Rational(1, 3)),
    (Float("0.12345678901234567890123", 40), Rational(12345678901234567890123, 10**23))])
def test_a_float_is_its_shortest_decimal(number, exact):
    assert polarlift.solve([[[x, number], [number, x]]], minimize=x).value == exact


def test_numbers_beyond_pythons_limit_on_digits():
    large = sympy.Integer(10)**5000 + 1
    assert (polarlift.solve(3*x >= large, minimize=x).value * 3 - large).is_zero


def test_numpy_and_sage():
    class Sage:
        def _sympy_(self):
            return DISC

    a = numpy.array([[2.0, 0.5], [0.5, 2.0]])
    assert polarlift.solve(x * numpy.eye(2) - a, minimize=x).value == Rational(5, 2)
    assert polarlift.solve([numpy.array([x >= 1, y >= x]), a], minimize=y).value == 1
    assert polarlift.solve([Sage()], minimize=x).value == -1


@pytest.mark.parametrize("arguments, message", [
    (dict(constraints=[DISC, x == 1]), "constraint 2: .*Eq"),
    (dict(constraints=[x*y >= 1]), "constraint 1: "),
    (dict(constraints=[DISC, Matrix([[x, 1], [0, y]])]), "constraint 2: .*symmetric"),
    (dict(constraints=[x + 1]), "x \\+ 1 is no relation"),
    (dict(constraints=[sympy.Ne(x, 1)]), "!="),
    (dict(constraints=[x >= sympy.pi]), "pi is not"),
    (dict(constraints=[[x, 1], [1]]), "different lengths"),
    (dict(constraints=[[x, numpy.nan], [numpy.nan, 1]]), "not a number"),
    (dict(constraints=[DISC, "x >= 0"]), "text cannot be mixed"),
    (dict(constraints=[DISC, None]), "NoneType"),
    (dict(constraints=DISC, minimize=sympy.sin(x)), "the objective: sin\\(x\\)"),
    (dict(constraints=DISC, minimize=DISC), "scalar"),
    (dict(constraints=DISC, minimize=x, maximize=x), "not both"),
    (dict(constraints="x >= 0", minimize=x), "its own objective"),
    (dict(constraints=DISC, digits=0), "digits"),
    (dict(constraints=DISC, time_limit=-1), "time_limit"),
    (dict(constraints=DISC, engine="fast"), "ladder"),
    (dict(constraints=DISC, rank=-1), "rank")])
def test_an_error_names_its_cause(arguments, message):
    with pytest.raises(polarlift.InvalidInput, match=message) as caught:
        polarlift.solve(**arguments)
    assert "v_" not in str(caught.value)


def test_errors_of_text_files_and_options():
    with pytest.raises(polarlift.ParseError) as caught:
        polarlift.solve("minimize x\nx >= )")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.line, error.column) == (2, 6) and str(error).startswith("<problem>:2:6: ")
    with pytest.raises(FileNotFoundError):
        polarlift.solve("missing.lmi")
    with pytest.raises(TypeError, match="tolerance"):
        polarlift.solve(DISC, tolerance=1e-8)


def test_certify_bounds_the_optimum():
    answer = polarlift.certify(DISC, minimize=x + 2*y, digits=10)
    lower, upper = answer.bounds
    assert lower <= -sqrt(5) <= upper < lower + Rational(1, 10**8) and answer.rank == 1
    assert answer.enclosure[x][0] <= -1 / sqrt(5) <= answer.enclosure[x][1]
    assert polarlift.verify(DISC, answer, minimize=x + 2*y).status_proved


def test_a_saved_answer_is_loaded_and_verified(tmp_path):
    file = tmp_path / "disc.json"
    polarlift.solve(DISC, minimize=x + 2*y).save(file)
    assert polarlift.load(file).point[y] == -2 / sqrt(5)
    assert polarlift.verify(DISC, file, minimize=x + 2*y) and polarlift.verify(EXAMPLES / "disc.lmi", file)
    other = polarlift.verify(DISC, file, minimize=x + 3*y)
    assert not other and other.refuted and repr(other).startswith("rejected")
    assert not polarlift.verify(EXAMPLES / "disc.lmi", file.read_text().replace('"degree": 2', '"degree": 3'))


def test_an_answer_prints_with_the_users_names():
    answer = polarlift.solve(DISC, minimize=x + 2*y, digits=5)
    assert "optimal (proved)" in repr(answer) and "x = -0.44721" in repr(answer)
    assert r"- \sqrt{5} \approx -2.2361" in answer._repr_latex_()
    assert repr(answer.point) == "Point({x: -0.44721, y: -0.89443})"


def test_low_rank_and_critical_points():
    answer = polarlift.lowrank([Matrix([[x, 1, y], [2, x, y*2]]), Eq(y, 0)], 1)
    assert {point[x] for point in answer.points} == {sqrt(2), -sqrt(2)}
    answer = polarlift.critical(DISC, 1, minimize=x + 2*y)
    assert answer.degree == polarlift.degree(2, 2, 1) == 2
    assert {point[x + 2*y] for point in answer.points} == {sqrt(5), -sqrt(5)}
    assert polarlift.verify(DISC, answer, minimize=x + 2*y)
    assert polarlift.degree(5, 7, 2) == 140
