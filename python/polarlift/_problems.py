"""Each kind of problem as a text for the extension: the user's own, a file's, or one generated from SymPy objects."""

import os
import re
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Iterator

import sympy

from . import _core
from ._errors import InvalidInput, ParseError
from ._matrices import Entry
from ._names import PARAMETER, SIGNS, Names, sign_of
from ._printing import IMAGINARY_UNIT, Printer
from ._statements import Statement, at, expression, statements

# A line of generated text, after the place in the call that it came from.
Line = tuple[str, str]


@dataclass
class Problem:
    source: _core.Source
    where: list[_core.Source] = field(default_factory=list)
    # The rest is only for generated text. `places` has one for each line of each source, by the source's name.
    names: Names | None = None
    places: dict[str, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    may_declare_parameter: bool = False

    def check_options(self, options: dict[str, Any]) -> None:
        """Refuses a value for a parameter that the problem cannot have."""
        if options.get("parameter") is not None and not self.may_declare_parameter:
            raise InvalidInput("parameter gives a value to the parameter of .lmi text; with SymPy objects, use subs")

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Turns a complaint about generated text into one about the user's objects."""
        try:
            yield
        except InvalidInput as error:
            if self.names is None:
                raise
            message = str(error)
            if isinstance(error, ParseError):
                lines = self.places[error.file]
                message = f"{lines[min(error.line, len(lines)) - 1]}: {error.cause}"
            raise InvalidInput(self.names.in_words(message)) from None


def is_text(given: Any) -> bool:
    return isinstance(given, (str, os.PathLike))


def source_of(given: Any, name: str, is_answer: bool = False) -> _core.Source:
    """A string is a path if that file exists, or if it is one word with an extension, as disc.lmi is."""
    if isinstance(given, str) and not os.path.isfile(given):
        if not re.fullmatch(r"[^\n<>=^*+\[{]*[^\s<>=^*+\[{]\.(?![eE][-0-9])[A-Za-z][-\w]*", given):
            return _core.Source(name, given.encode(errors="replace"), is_answer)
    os.stat(given)  # For Python's own exceptions, such as FileNotFoundError.
    return _core.Source.from_file(os.fsencode(given), is_answer)


def _texts(given: Any) -> list[Any] | None:
    if is_text(given):
        return [given]
    return list(given) if isinstance(given, (list, tuple)) and given and all(map(is_text, given)) else None


def _generated(names: Names, notes: list[str], lines: list[Line], where: list[Line] | None = None) -> Problem:
    parts = {"problem": lines, **({"where": where} if where else {})}
    sources = [_core.Source(name, "\n".join(text for _, text in part).encode(), False) for name, part in parts.items()]
    places = {name: [place for place, _ in part] for name, part in parts.items()}
    return Problem(sources[0], sources[1:], names, places, notes)


def _unknowns(part: Any) -> set[Any]:
    indexed = part.atoms(sympy.Indexed)
    return set(indexed | part.xreplace({item: sympy.Dummy() for item in indexed}).free_symbols & part.free_symbols)


def _name(found: list[Statement], whole_matrices: bool = False, real: bool = True, parameter: Any = None) -> Names:
    """Names the unknowns of the statements, and puts their stand-ins in place."""
    symbols = (x for s in found for side in (s.left, s.right) for x in _unknowns(side))
    names = Names(symbols, whole_matrices, real, parameter)
    for s in found:
        s.left, s.right = s.left.xreplace(names.stand_ins), s.right.xreplace(names.stand_ins)
    return names


@contextmanager
def _printing(statement: Statement, names: Names) -> Iterator[None]:
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput(f"{statement.place}: {names.in_words(str(error))}") from None


def _signs(names: Names) -> list[Statement]:
    return [Statement(f"the assumption that {symbol} is {sign}", names.stand_ins[symbol], SIGNS[sign])
            for symbol in names.symbols if (sign := sign_of(symbol))]


def _refuse_signs(names: Names, advice: str) -> None:
    for sign in _signs(names):
        raise InvalidInput(f"{sign.place} cannot be used here: {advice}")


def _refuse_complex(names: Names) -> None:
    """Such a symbol is meant to range over the complex numbers, and reading it as real would change the answer."""
    for symbol in names.symbols:
        if sign_of(symbol) is None and symbol.is_complex and not symbol.is_real:
            raise InvalidInput(f"{symbol} is assumed to have complex=True, but the unknowns range over the real "
                               "numbers; write a complex unknown as x + I*y")


def _scalar(given: Any, place: str) -> Statement:
    with at(place):
        value = expression(given)
        if value.is_Matrix and value.shape != (1, 1):
            raise InvalidInput("it must be a scalar, not a matrix")
    return Statement(place, value[0, 0] if value.is_Matrix else value)


def _lmi_lines(s: Statement, bare: bool) -> list[str]:
    text = Printer(modelling=True)
    difference = s.difference().expand()
    if s.relation == "==":
        entries = list(difference) if s.is_matrix else [difference]
        parts = (part for entry in entries for part in (entry.as_real_imag() if entry.has(sympy.I) else [entry]))
        return [f"{text(part)} == 0" for part in dict.fromkeys(parts)]
    if s.is_matrix:
        if 0 in difference.shape:
            raise InvalidInput("the matrix is empty")
        rows = ", ".join(f"[{', '.join(map(text, row))}]" for row in difference.tolist())
        return [f"[{rows}]" if bare and not s.relation else f"[{rows}] {s.relation or '>='} 0"]
    if not s.relation:
        raise InvalidInput(f"{s.left} is no relation or matrix; write it with >= 0, or with Eq")
    return [f"{text(difference)} {s.relation} 0"]


def _check_parameter(parameter: Any) -> None:
    if not isinstance(parameter, sympy.Symbol) or isinstance(parameter, Entry):
        raise InvalidInput(f"parameter must be one Symbol, not {parameter!r}")
    if sign_of(parameter) or (parameter.is_complex and not parameter.is_real):
        raise InvalidInput(f"the parameter {parameter} must be a plain or a real symbol; interval restricts it")


def matrix_problem(given: Any, minimize: Any, maximize: Any, bare: bool = False, parameter: Any = None) -> Problem:
    """With `bare`, a matrix by itself need not be semidefinite. The symbol `parameter` is no unknown."""
    objectives = {word: value for word, value in (("minimize", minimize), ("maximize", maximize)) if value is not None}
    if len(objectives) > 1:
        raise InvalidInput("give minimize or maximize, not both")
    if is_text(given):
        if objectives:
            raise InvalidInput("a text or a file states its own objective, so minimize and maximize cannot be given")
        if parameter is not None:
            raise InvalidInput("a text or a file declares its own parameter, as in `parameter t`")
        return Problem(source_of(given, "<problem>"), may_declare_parameter=True)
    if parameter is not None:
        _check_parameter(parameter)
    notes: list[str] = []
    found = statements(given, "constraint", notes, are_semidefinite=True)
    goals = [_scalar(value, "the objective") for value in objectives.values()]
    names = _name(found + goals, whole_matrices=not bare, parameter=parameter)
    if bare:
        _refuse_signs(names, "there can be no inequalities")
    else:
        _refuse_complex(names)
    lines = [("the unknowns", "variables " + ", ".join(names.generated))] if names.symbols else []
    if parameter is not None:
        lines.insert(0, ("the parameter", f"parameter {PARAMETER}"))
    if any(side.has(sympy.I, sympy.exp) for s in found + goals for side in (s.left, s.right)):
        lines.append(("the unknowns", f"imaginary {IMAGINARY_UNIT}"))
    for word, goal in zip(objectives, goals):
        with _printing(goal, names):
            lines.append((goal.place, f"{word} {Printer(modelling=True)(goal.left.expand())}"))
    for s in found + _signs(names) or [Statement("the constraints", sympy.S.Zero, "==")]:
        with _printing(s, names):
            lines += [(s.place, line + ";") for line in _lmi_lines(s, bare)]
    return _generated(names, notes, lines)


def _polynomial_lines(found: list[Statement], names: Names, relations: tuple[str, ...], advice: str) -> list[Line]:
    """Each side is printed as it is, since a divisor that cancels still excludes its zeros."""
    text = Printer(modelling=False)
    lines = []
    for s in found:
        with _printing(s, names):
            if s.relation not in relations or (s.is_matrix and s.relation not in ("", "==")):
                raise InvalidInput(advice)
            sides = [(entry, sympy.S.Zero) for entry in s.difference()] if s.is_matrix else [(s.left, s.right)]
            lines += [(s.place, f"{text(left)} {s.relation or '=='} {text(right)}") for left, right in sides]
    return [(place, line + ",") for place, line in lines[:-1]] + lines[-1:]


def system_problem(given: Any) -> Problem:
    if is_text(given):
        return Problem(source_of(given, "<system>"))
    if texts := _texts(given):
        return Problem(_core.Source("<system>", ",\n".join(map(str, texts)).encode(errors="replace"), False))
    notes: list[str] = []
    found = statements(given, "equation", notes)
    names = _name(found, real=False)
    _refuse_signs(names, "solve with a plain symbol, and choose among the real points")
    if not names.symbols:
        raise InvalidInput("the system has no unknowns")
    header = [("the unknowns", ", ".join(names.generated)), ("the unknowns", "0")]
    return _generated(names, notes, header + _polynomial_lines(found, names, ("", "=="), "a system has only equations"))


def sos_problem(given: Any, where: Any) -> Problem:
    where = () if where is None else where
    if is_text(given):
        texts = _texts(where)
        if texts is None and not (isinstance(where, (list, tuple)) and not where):
            raise InvalidInput("the polynomial is text, so the constraints in where must be text too")
        return Problem(source_of(given, "<polynomial>"), [source_of(text, "<where>") for text in texts or ()])
    notes: list[str] = []
    function = _scalar(given, "the polynomial")
    found = statements(where, "constraint", notes)
    names = _name([function, *found])
    _refuse_complex(names)
    with _printing(function, names):
        line = (function.place, Printer(modelling=False)(function.left))
    advice = "the set must be closed, and given by scalar relations with >=, <= or Eq"
    return _generated(names, notes, [line], _polynomial_lines(found + _signs(names), names, (">=", "<=", "=="), advice))
