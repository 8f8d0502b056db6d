"""The solvers. A command is a function here and one in core.cpp, with a subclass of `Answer` if it has more to say."""

import math
import os
from typing import Any, Callable, TypeVar

from . import _core
from ._algebraic import rational
from ._answers import Answer, SystemAnswer
from ._errors import InvalidInput
from ._options import fraction, running, whole, whole_or_none
from ._pieces import ParametricAnswer
from ._problems import Problem, is_text, matrix_problem, sos_problem, source_of, system_problem
from ._squares import SosAnswer

AnyAnswer = TypeVar("AnyAnswer", bound=Answer)

# By the member "command" of the JSON. The others are plain answers.
ANSWER_TYPES: dict[str, type[Answer]] = {"system": SystemAnswer, "sos": SosAnswer, "parametric": ParametricAnswer}


def _answer(kind: type[AnyAnswer], solver: Callable[..., _core.Answer], problem: Problem, options: dict[str, Any],
            *arguments: Any) -> AnyAnswer:
    problem.check_options(options)
    with running(options) as run, problem.explaining():
        core = solver(run, problem.source, *arguments)
    if problem.names:
        core = problem.names.labelled(core)
        core.notes = problem.notes + core.notes
    return kind(core, problem.names)


def solve(constraints: Any, *, minimize: Any = None, maximize: Any = None, rank: int | None = None,
          any_rank: bool = False, all: bool = False, **options: Any) -> Answer:
    """The exact optimum or, with no objective, a feasible point of least rank.

    `constraints` is one constraint or a list: a matrix, which is to be positive semidefinite, `definite(matrix)`, or
    a relation such as `x + y <= 1` or `Eq(trace(P), 1)`. It may instead be .lmi, SDPA or CBF text, or a path.
    A float is read as its shortest decimal, so 0.1 is 1/10.

    `rank` bounds the sum of the matrices' ranks. `any_rank` accepts a feasible point of any rank, which is faster.
    `all` lists every solution, if they are finitely many. `help(polarlift)` lists the other options.
    """
    problem = matrix_problem(constraints, minimize, maximize)
    return _answer(Answer, _core.solve, problem, options, whole_or_none("rank", rank), bool(any_rank), bool(all))


def certify(constraints: Any, *, minimize: Any = None, maximize: Any = None, **options: Any) -> Answer:
    """Proved `bounds` on the optimum, to `digits` digits, for sizes beyond `solve`. The problem is given as there."""
    return _answer(Answer, _core.certify, matrix_problem(constraints, minimize, maximize), options)


def parametric(constraints: Any, *, parameter: Any = None, minimize: Any = None, maximize: Any = None,
               interval: tuple[Any, Any] = (None, None), **options: Any) -> ParametricAnswer:
    """The status and the exact optimum for every real value of one parameter.

    The problem is given as for `solve`, and its data may be polynomials in the symbol `parameter`. A text or a file
    declares its own. `interval` restricts it to a closed range, whose ends are rational, infinite or None.
    """
    if parameter is None and not is_text(constraints):
        raise InvalidInput("say which symbol is the parameter, as in parameter=t")
    if not isinstance(interval, (tuple, list)) or len(interval) != 2:
        raise InvalidInput(f"interval must be a pair of ends, not {interval!r}")
    ends = [None if end is None or end == infinite else fraction("interval", end)
            for end, infinite in zip(interval, (-math.inf, math.inf))]
    problem = matrix_problem(constraints, minimize, maximize, parameter=parameter)
    return _answer(ParametricAnswer, _core.parametric, problem, options, *ends)


def lowrank(matrix: Any, rank: int, *, general: bool = False, **options: Any) -> Answer:
    """A point on each connected component of the real set where an affine matrix has rank at most `rank`.

    The matrix need not be square, and may be in a list with linear equations. `general` ignores its symmetry.
    """
    problem = matrix_problem(matrix, None, None, bare=True)
    return _answer(Answer, _core.lowrank, problem, options, whole("rank", rank), bool(general))


def critical(matrix: Any, rank: int, *, minimize: Any = None, maximize: Any = None, general: bool = False,
             **options: Any) -> Answer:
    """The isolated critical points of the objective where the matrix has exactly this rank.

    `degree` counts the complex ones, and `points` has the real ones. The matrix is given as for `lowrank`. Without an
    objective, a random one is drawn.
    """
    problem = matrix_problem(matrix, minimize, maximize, bare=True)
    return _answer(Answer, _core.critical, problem, options, whole("rank", rank), bool(general))


def solve_system(equations: Any, **options: Any) -> SystemAnswer:
    """The dimension and the isolated solutions of polynomial equations over Q.

    An equation is `Eq(a, b)`, or an expression that is to vanish, and may have quotients. Text and paths are read too.
    """
    return _answer(SystemAnswer, _core.system, system_problem(equations), options)


def sos(polynomial: Any, *, where: Any = None, lower_bound: bool = False, squares: int | None = None,
        any_rank: bool = False, order: int | None = None, **options: Any) -> SosAnswer:
    """Writes a polynomial or a quotient over Q as a shortest sum of squares, or shows that it is none.

    `where` is a relation or a list of them, with >=, <= or Eq; the identity then shows the sign on that set, with
    terms of degree at most twice `order`. `lower_bound` finds the greatest c for which f - c has an identity.
    `squares` bounds their number, and `any_rank` accepts a sum that is not a shortest one, which is faster.
    """
    problem = sos_problem(polynomial, where)
    return _answer(SosAnswer, _core.sos, problem, options, problem.where, whole_or_none("squares", squares),
                   bool(any_rank), bool(lower_bound), whole_or_none("order", order))


def degree(m: int, n: int, r: int, *, general: bool = False) -> int:
    """The algebraic degree: the number of complex critical points of rank r, for a generic m by m pencil in n unknowns.

    The matrices are symmetric, unless `general`.
    """
    m = whole("m", m, 1, 20)
    return int(rational(_core.degree(m, whole("n", n, 1, 10**6), whole("r", r, 0, m - 1), bool(general))))


def load(saved: str | os.PathLike[str]) -> Answer:
    """Reads an answer from a path or from JSON text, as `Answer.save` or the command line wrote it.

    Nothing is checked: see `verify`. The unknowns are found by their names.
    """
    core = _core.read_answer(source_of(saved, "<answer>", is_answer=True))
    return ANSWER_TYPES.get(core.command, Answer)(core)
