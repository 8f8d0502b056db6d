"""Real points, whose coordinates are found by the user's own symbols."""

from functools import cache, cached_property
from typing import Any, Callable, Iterator, Mapping, Sequence

import sympy

from ._algebraic import Root, decimal
from ._matrices import Entry, MatrixVariable, written_out
from ._names import Names


class Coordinates:
    """Which coordinate a symbol or a name stands for. Without `names`, a symbol counts only by its name."""

    def __init__(self, labels: Sequence[str], matrices: Sequence[dict[str, Any]], names: Names | None) -> None:
        self.labels = list(labels)
        known = dict(zip(names.labels, names.symbols)) if names else {}
        self.symbols = [known[label] if label in known else sympy.Symbol(label) for label in labels]
        self.matrices = {m["name"]: (MatrixVariable(m["name"], m["kind"], m["rows"], m["columns"]), m["first"])
                         for m in matrices}
        self._by_name_alone = names is None
        self._by_symbol = {symbol: k for k, symbol in enumerate(self.symbols)}
        self._by_name: dict[str, list[int]] = {}
        for k, symbol in enumerate(self.symbols):
            self._by_name.setdefault(symbol.name, []).append(k)

    def index(self, key: Any) -> int:
        if isinstance(key, str):
            found = self._by_name.get(key, [])
            if len(found) > 1:
                raise KeyError(f"{len(found)} symbols have the name {key!r}: use the symbol itself")
            if found:
                return found[0]
        elif key in self._by_symbol:
            return self._by_symbol[key]
        elif self._by_name_alone and not isinstance(key, Entry):
            return self.index(key.name)
        elif self._by_name_alone and self.matrices.get(key.owner.name, (None, 0))[0] == key.owner:
            return int(self.matrices[key.owner.name][1] + key.offset)
        elif key.name in self._by_name:
            raise KeyError(f"the problem's {key.name} is another symbol of that name, with other assumptions")
        raise KeyError(key)


class Point(Mapping[Any, Any]):
    """A real point: a mapping from the unknowns to exact SymPy numbers, each made when it is first read.

    A key may also be a name, a matrix variable, or any expression or matrix in the unknowns.
    `rank` is that of the problem's matrices there, and `multiplicity` that of a system's solution.
    """

    def __init__(self, coordinates: Coordinates, value: Callable[[int], Any], decimals: Sequence[str],
                 rank: int | None = None, multiplicity: int | None = None) -> None:
        self._coordinates = coordinates
        self._value = cache(value)
        self._decimals = decimals
        self.rank = rank
        self.multiplicity = multiplicity

    @cached_property
    def decimals(self) -> "Point":
        """The same point in Floats, which cost nothing. The option `digits` says how long they are."""
        return Point(self._coordinates, lambda k: decimal(self._decimals[k]), self._decimals, self.rank,
                     self.multiplicity)

    def _at(self, key: Any, value: Callable[[int], Any]) -> Any:
        index, matrices = self._coordinates.index, self._coordinates.matrices
        if isinstance(key, str):
            if key not in matrices:
                return value(index(key))
            variable, first = matrices[key]
            return variable.filled([value(first + k) for k in range(len(variable.places()))])
        try:
            expression = written_out(sympy.sympify(key, strict=True))
        except sympy.SympifyError:
            raise KeyError(key) from None
        if isinstance(expression, sympy.Indexed):
            return value(index(expression))
        if not expression.free_symbols:
            raise KeyError(key)
        expression = expression.xreplace({x: value(index(x)) for x in expression.atoms(sympy.Indexed)})
        return expression.xreplace({x: value(index(x)) for x in expression.free_symbols})

    def __getitem__(self, key: Any) -> Any:
        return self._at(key, self._value)

    def __contains__(self, key: object) -> bool:
        return self.decimals.get(key) is not None

    def __iter__(self) -> Iterator[Any]:
        return iter(self._coordinates.symbols)

    def __len__(self) -> int:
        return len(self._coordinates.symbols)

    def _shown(self) -> list[tuple[str, Any]]:
        """In decimals, with a matrix variable as one item."""
        starts = {first: variable for variable, first in self._coordinates.matrices.values()}
        items = []
        k = 0
        while k < len(self):
            if k in starts:
                items.append((starts[k].name, self.decimals[starts[k].name]))
            else:
                items.append((self._coordinates.labels[k], decimal(self._decimals[k])))
            k += len(starts[k].places()) if k in starts else 1
        return items

    def __repr__(self) -> str:
        items = (f"{name}: {sympy.sstr(value.tolist() if value.is_Matrix else value, full_prec=False)}"
                 for name, value in self._shown())
        return f"Point({{{', '.join(items)}}})"

    def _repr_latex_(self) -> str:
        items = (rf"{sympy.latex(sympy.Symbol(name))} \approx {sympy.latex(value)}" for name, value in self._shown())
        return "$" + r",\quad ".join(items) + "$"


def point_at(coordinates: Coordinates, root: Root, quotients: dict[str, Any], decimals: Sequence[str]) -> Point:
    """The point that the JSON gives by `numerators` over a `denominator`, at `root`."""
    return Point(coordinates, lambda k: root.quotient(quotients["numerators"][k], quotients["denominator"]), decimals,
                 quotients.get("rank"), quotients.get("multiplicity"))
