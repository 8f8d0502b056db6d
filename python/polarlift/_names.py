"""The user's symbols, the names that stand for them in generated text, and their labels in an answer."""

import re
from typing import Any, Iterable

import sympy

from . import _core
from ._errors import InvalidInput
from ._matrices import Entry

# The signs that SymPy can assume, with their relations to 0. The stronger ones come first.
SIGNS = {"zero": "==", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<="}
PARAMETER = "v_0"


def sign_of(symbol: Any) -> str | None:
    """The sign that is assumed of a symbol. Refuses any assumption that neither this nor being real implies."""
    sign = next((sign for sign in SIGNS if getattr(symbol, f"is_{sign}")), None)
    implied = sympy.Symbol("x", **{sign or "real": True}).assumptions0
    other = [f"{fact}={value}" for fact, value in sorted(symbol.assumptions0.items(), key=lambda item: not item[1])
             if value is not None and implied.get(fact) != value]
    if other:
        raise InvalidInput(f"{symbol} is assumed to have {other[0]}, but the unknowns range over the real numbers; "
                           "only a sign can be assumed")
    return sign


def _order(symbol: Any) -> tuple[Any, ...]:
    """Alphabetical, with runs of digits as numbers. It depends on no hash, so that a saved answer can be verified."""
    name = symbol.owner.name if isinstance(symbol, Entry) else symbol.name
    words = [(len(word), word) if k % 2 else (0, word.lower()) for k, word in enumerate(re.split(r"([0-9]+)", name))]
    if isinstance(symbol, Entry):
        return words, name, 1, symbol.owner, symbol.offset
    return words, name, 0, str(sorted(symbol.assumptions0.items())), getattr(symbol, "dummy_index", -1)


def _unused(name: str, taken: set[str]) -> str:
    label = name.encode(errors="replace").decode() or "''"
    while label in taken:
        label += "'"
    taken.add(label)
    return label


class Names:
    """With `whole_matrices`, one entry of a matrix variable brings in all the others.

    With `real`, the stand-ins are real, so that SymPy simplifies conjugate(x) and Abs(x)**2.
    The `parameter` has a stand-in too, but is not among the `symbols`.
    """

    def __init__(self, symbols: Iterable[Any], whole_matrices: bool, real: bool, parameter: Any = None) -> None:
        found = set(symbols) - {parameter}
        for symbol in found:
            if not isinstance(symbol, (sympy.Symbol, sympy.Indexed)):
                raise InvalidInput(f"{symbol} cannot be an unknown: use a Symbol")
        owners = {symbol.owner for symbol in found if whole_matrices and isinstance(symbol, Entry)}
        found.update(entry for owner in owners for entry in owner.unknowns())
        self.symbols = sorted(found, key=_order)
        self.generated = [f"v_{k + 1}" for k in range(len(found))]
        self.stand_ins = {symbol: sympy.Symbol(name, real=True) if real else sympy.Symbol(name)
                          for symbol, name in zip(self.symbols, self.generated)}
        taken: set[str] = set()
        entries = {owner: owner.labels() for owner in owners}
        self.labels = [_unused(entries[s.owner][s.offset] if entries and isinstance(s, Entry) else s.name, taken)
                       for s in self.symbols]
        self._name_of = {name: symbol.name for name, symbol in zip(self.generated, self.symbols)}
        self._matrices = [(_unused(symbol.owner.name, taken), *symbol.owner[1:], first)
                          for first, symbol in enumerate(self.symbols)
                          if whole_matrices and isinstance(symbol, Entry) and symbol.offset == 0]
        self.parameter = parameter
        self._label_of = dict(zip(self.generated, self.labels))
        if parameter is not None:
            self.stand_ins[parameter] = sympy.Symbol(PARAMETER, real=True)
            self._name_of[PARAMETER] = parameter.name
            self._label_of[PARAMETER] = _unused(parameter.name, taken)

    def in_words(self, sentence: str) -> str:
        """A sentence about the generated text, with the user's names."""
        return re.sub(r"\bv_[0-9]+\b", lambda name: self._name_of.get(name[0], name[0]), sentence)

    def labelled(self, answer: _core.Answer) -> _core.Answer:
        """An answer to the generated text, in the user's terms."""
        result = answer.renamed(self._label_of, self._matrices)
        result.notes = [self.in_words(note) for note in answer.notes]
        return result

    def unlabelled(self, answer: _core.Answer) -> _core.Answer:
        """The inverse of `labelled`."""
        return answer.renamed({label: name for name, label in self._label_of.items()}, [])
