"""Matrix variables, as SymPy matrices of real unknowns that know their matrix."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Sequence

import sympy

from ._errors import InvalidInput
from ._options import whole

MOST_ROWS = 2000


class MatrixVariable(NamedTuple):
    """Its real unknowns are in the order of `MatrixVariable` in sdp/answer.hpp."""

    name: str
    kind: str
    rows: int
    columns: int

    def places(self) -> list[tuple[int, int, str]]:
        """The row and the column of each unknown, and which part of the entry it is: "re", "im", or "" for all."""
        return [(i, j, part)
                for i in range(self.rows)
                for j in range(0 if self.kind == "general" else i, self.columns)
                for part in (("re", "im") if self.kind == "hermitian" and i < j else ("",))]

    def unknowns(self) -> list["Entry"]:
        return [Entry(f"{part}({self.name}[{i},{j}])" if part else f"{self.name}[{i},{j}]", self, offset)
                for offset, (i, j, part) in enumerate(self.places())]

    def labels(self) -> list[str]:
        """The names of the unknowns in .lmi and in saved answers, where indices count from 1."""
        return [f"{part.title()}{'_' if part else ''}{self.name}[{i + 1},{j + 1}]" for i, j, part in self.places()]

    def filled(self, values: Sequence[Any]) -> Any:
        """The matrix whose unknowns have these values."""
        matrix = sympy.zeros(self.rows, self.columns)
        for (i, j, part), value in zip(self.places(), values):
            term = sympy.I * value if part == "im" else value
            matrix[i, j] += term
            if self.kind != "general" and i < j:
                matrix[j, i] += -term if part == "im" else term
        return matrix.as_immutable()


class Entry(sympy.Symbol):  # type: ignore[misc]
    """The real unknown at `offset` among those of the matrix `owner`."""

    __slots__ = ("owner", "offset")
    owner: MatrixVariable
    offset: int

    def __new__(cls, name: str, owner: MatrixVariable, offset: int) -> "Entry":
        entry: Entry = sympy.Symbol.__xnew__(cls, name, real=True)
        entry.owner, entry.offset = owner, offset
        return entry

    def __getnewargs_ex__(self) -> tuple[tuple[str, MatrixVariable, int], dict[str, Any]]:
        return (self.name, self.owner, self.offset), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.owner)


def variable_of(symbol: Any) -> MatrixVariable:
    """The general real matrix that a `MatrixSymbol` stands for."""
    if not all(size.is_Integer for size in map(sympy.sympify, symbol.shape)):
        raise InvalidInput(f"the size of {symbol} must be a number, not {symbol.shape}")
    rows, columns = (whole(f"a size of {symbol}", int(size), 1, MOST_ROWS) for size in symbol.shape)
    return MatrixVariable(symbol.name, "general", rows, columns)


def written_out(expression: Any) -> Any:
    """The expression with each `MatrixSymbol` replaced by its unknowns, and its matrix operations carried out."""
    if not any(isinstance(part, sympy.MatrixExpr) and not isinstance(part, sympy.MatrixBase)
               for part in sympy.preorder_traversal(expression)) and not expression.has(sympy.Trace):
        return expression
    variables = {symbol: variable_of(symbol) for symbol in expression.atoms(sympy.MatrixSymbol)}
    result = expression.xreplace({symbol: v.filled(v.unknowns()) for symbol, v in variables.items()}).doit()
    return result.as_explicit().doit() if isinstance(result, sympy.MatrixExpr) else result


def _square(name: str, kind: str, size: int) -> Any:
    if not isinstance(name, str):
        raise InvalidInput(f"a matrix variable's name must be a string, not {name!r}")
    size = whole("size", size, 1, MOST_ROWS)
    variable = MatrixVariable(name, kind, size, size)
    return variable.filled(variable.unknowns())


def symmetric(name: str, size: int) -> Any:
    """A real symmetric matrix variable, as a SymPy matrix. With `P = symmetric("P", 2)`, read `answer.point[P]`."""
    return _square(name, "symmetric", size)


def hermitian(name: str, size: int) -> Any:
    """A Hermitian matrix variable, as a SymPy matrix. Its unknowns are the real and imaginary parts of its entries."""
    return _square(name, "hermitian", size)


@dataclass(frozen=True)
class Definite:
    matrix: Any


def definite(matrix: Any) -> object:
    """The constraint that a matrix be positive definite. A matrix by itself means positive semidefinite."""
    return Definite(matrix)
