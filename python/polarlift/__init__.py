"""Exact semidefinite programming, sums of squares and polynomial systems.

>>> import polarlift
>>> from sympy import Matrix, symbols
>>> x, y = symbols("x y")
>>> polarlift.solve(Matrix([[1 + x, y], [y, 1 - x]]), minimize=x + 2*y).value
-sqrt(5)

A problem is given by SymPy objects, NumPy arrays, text or a path. Every solver takes these options:

digits=20          significant digits of the decimals
seed=1             of the random choices
threads=1
time_limit=None    in seconds; at a limit the status is "undecided"
memory_limit=None  in megabytes
checkpoint=None    a folder that keeps finished work, from which the same call resumes
engine="auto"      or "ladder", "multilinear", "polyhedral"
guide=True         False uses no floating point, not even for guesses
relax=False        leave out a file's integer and rank-one conditions
parameter=None     a rational value for the parameter that a text or a file declares
progress=None      True, False, or a function of (phase, done, total); by default shown in a terminal and in Jupyter

docs/python.md is the manual.
"""

from . import _core
from ._answers import Answer, SystemAnswer
from ._commands import certify, critical, degree, load, lowrank, parametric, solve, solve_system, sos
from ._errors import InvalidInput, ParseError, Undecided
from ._matrices import definite, hermitian, symmetric
from ._pieces import ParametricAnswer, Piece
from ._points import Point
from ._squares import SosAnswer
from ._verify import Verification, verify

__version__: str = _core.version

__all__ = [
    "solve", "certify", "parametric", "solve_system", "sos", "lowrank", "critical", "degree", "verify", "load",
    "symmetric", "hermitian", "definite",
    "Answer", "SystemAnswer", "SosAnswer", "ParametricAnswer", "Piece", "Point", "Verification",
    "InvalidInput", "ParseError", "Undecided",
]

# Tracebacks, help() and pickles should name only what is public.
for _name in __all__:
    globals()[_name].__module__ = __name__
