"""What the user passed, as a flat list of relations between SymPy scalars or matrices."""

from collections.abc import Iterable, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Iterator

import sympy

from ._errors import InvalidInput
from ._matrices import Definite, written_out
from ._printing import without_floats


@dataclass
class Statement:
    """`left relation right`. An expression by itself has the relation ""."""

    place: str
    left: Any
    relation: str = ""
    right: Any = sympy.S.Zero

    @property
    def is_matrix(self) -> bool:
        return bool(self.left.is_Matrix or self.right.is_Matrix)

    def difference(self) -> Any:
        """left - right, where 0 stands for the zero matrix too."""
        if self.left.is_Matrix != self.right.is_Matrix:
            if (self.right if self.left.is_Matrix else self.left) != 0:
                raise InvalidInput("a matrix is compared with a scalar other than 0")
            return self.left if self.left.is_Matrix else -self.right
        if self.is_matrix and self.left.shape != self.right.shape:
            raise InvalidInput(f"the matrices have different shapes, {self.left.shape} and {self.right.shape}")
        return self.left - self.right


@contextmanager
def at(place: str) -> Iterator[None]:
    """Adds the place to the message of an `InvalidInput`."""
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput(f"{place}: {error}") from None


def _is_array(given: Any) -> bool:
    return hasattr(given, "ndim") and hasattr(given, "dtype")


def _is_truth(given: Any) -> bool:
    return isinstance(given, bool) or (_is_array(given) and getattr(given.dtype, "kind", "") == "b")


def _unwrapped(given: Any) -> Any:
    """Sage's objects convert themselves, SciPy's sparse matrices become arrays, and SymPy's arrays lists."""
    if isinstance(given, sympy.NDimArray):
        return given.tolist()
    if hasattr(given, "_sympy_") and not isinstance(given, (sympy.Basic, sympy.MatrixBase)):
        return given._sympy_()
    return given.toarray() if hasattr(given, "toarray") else given


def _scalar(given: Any) -> Any:
    given = _unwrapped(given)
    if _is_truth(given):
        raise InvalidInput(f"Python has already reduced this to {given}; for an equation write Eq(a, b), not a == b")
    if isinstance(given, (str, bytes)):
        raise InvalidInput("text cannot be mixed with SymPy objects: give the whole problem in one of the two forms")
    # SymPy would widen NumPy's complex64 to doubles, whose shortest decimals are longer.
    if _is_array(given) and given.ndim == 0 and given.dtype.kind == "c":
        return _scalar(given.real) + sympy.I * _scalar(given.imag)
    try:
        return sympy.sympify(given, strict=True)
    except sympy.SympifyError:
        raise InvalidInput(f"an object of type {type(given).__name__} is no expression, relation or matrix") from None


def _rows(given: Any) -> list[list[Any]] | None:
    """The entries, if this is an array of two dimensions or a list of lists of scalars."""
    if _is_array(given) and given.ndim == 2:
        rows = [[given[i, j] for j in range(given.shape[1])] for i in range(given.shape[0])]
    elif isinstance(given, (list, tuple)) and given and all(isinstance(row, (list, tuple)) and row for row in given):
        rows = [list(row) for row in given]
    else:
        return None
    entries = (_unwrapped(entry) for row in rows for entry in row)
    not_scalar = (sympy.logic.boolalg.BooleanFunction, sympy.logic.boolalg.BooleanAtom, sympy.Rel, sympy.MatrixBase,
                  sympy.MatrixExpr, Definite, list, tuple)
    return None if any(isinstance(e, not_scalar) or getattr(e, "ndim", 0) > 0 for e in entries) else rows


def expression(given: Any) -> Any:
    """A SymPy scalar or an explicit immutable matrix, with no floats."""
    given = _unwrapped(given)
    if (rows := _rows(given)) is not None:
        if len({len(row) for row in rows}) > 1:
            raise InvalidInput("the rows of a matrix have different lengths")
        result = sympy.ImmutableMatrix([[_scalar(entry) for entry in row] for row in rows])
    elif isinstance(given, sympy.MatrixBase):
        result = sympy.ImmutableDenseMatrix(given)
    else:
        result = given.as_expr() if isinstance(given, sympy.Poly) else _scalar(given)
    if not isinstance(result, sympy.Expr):
        raise InvalidInput(f"{result} is no expression or matrix")
    result = written_out(without_floats(result))
    if result.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise InvalidInput("a number is infinite, or is not a number")
    return result


def _looks_like_blocks(given: Any) -> bool:
    """Whether this is a square list of rows that holds matrices and mirrors itself, as [[A, B], [B.T, C]] does."""
    if not isinstance(given, (list, tuple)) or len(given) < 2:
        return False
    if not all(isinstance(row, (list, tuple)) and len(row) == len(given) for row in given) or _rows(given) is not None:
        return False
    try:
        blocks = [[expression(block) for block in row] for row in given]
    except InvalidInput:
        return False

    def mirrored(upper: Any, lower: Any) -> bool:
        if not (upper.is_Matrix and lower.is_Matrix):
            return bool(upper == lower)
        return lower.expand() in (upper.expand(), upper.T.expand(), upper.H.expand())

    return all(mirrored(blocks[i][j], blocks[j][i]) for j in range(len(blocks)) for i in range(j))


def _items(given: Any, are_semidefinite: bool) -> Iterator[Any]:
    given = _unwrapped(given)
    if are_semidefinite and _looks_like_blocks(given):
        raise InvalidInput("a list of rows of matrices may be one block matrix or several constraints: write "
                           "sympy.BlockMatrix(rows) for the first, and a flat list for the second")
    if isinstance(given, (set, frozenset)):
        given = sorted(given, key=sympy.default_sort_key)
    is_whole = isinstance(given, (sympy.Basic, sympy.MatrixBase, str, bytes, Mapping)) or getattr(given, "ndim", 1) == 0
    if isinstance(given, sympy.Tuple) or (isinstance(given, Iterable) and not is_whole and _rows(given) is None):
        for item in getattr(given, "flat", given) if getattr(given, "ndim", 1) == 2 else given:
            yield from _items(item, are_semidefinite)
    else:
        yield given


def _relations(place: str, item: Any, notes: list[str]) -> Iterator[Statement]:
    if isinstance(item, sympy.And):
        for part in item.args:
            yield from _relations(place, part, notes)
    elif isinstance(item, Definite):
        yield Statement(place, expression(item.matrix), ">")
    elif isinstance(item, sympy.Rel):
        if item.rel_op == "!=":
            raise InvalidInput("a relation cannot be !=")
        yield Statement(place, expression(item.lhs), item.rel_op, expression(item.rhs))
    elif item is sympy.false:
        notes.append(f"SymPy had already evaluated {place} to False, as it also does for Eq(matrix, 0)")
        yield Statement(place, sympy.S.One, "==")
    elif item is not sympy.true:
        yield Statement(place, expression(item))


def statements(given: Any, noun: str, notes: list[str], are_semidefinite: bool = False) -> list[Statement]:
    """Flattens nested lists. The places are `noun` with a number, from 1.

    If matrices by themselves `are_semidefinite`, flattening a block matrix would change it, so that is refused.
    """
    found: list[Statement] = []
    for number, item in enumerate(_items(given, are_semidefinite), 1):
        with at(place := f"{noun} {number}"):
            found += _relations(place, item, notes)
    return found
