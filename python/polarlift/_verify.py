"""The check of an answer against its problem."""

import os
from dataclasses import dataclass
from typing import Any

from . import _core
from ._answers import Answer
from ._commands import load
from ._errors import InvalidInput
from ._options import running, whole_or_none
from ._problems import is_text, matrix_problem, sos_problem, system_problem


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if the answer is `accepted`.

    `refuted` is the first false claim, or None. `proved` and `unproved` have a sentence for each other claim.
    `status_proved` says whether the status and the value are proved, and `unchecked` names the members of the JSON
    that are not.
    """

    accepted: bool
    status_proved: bool
    refuted: str | None
    proved: list[str]
    unproved: list[str]
    unchecked: list[str]

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        verdict = "the status is " + ("proved" if self.status_proved else "NOT proved in full")
        rows = [("rejected", self.refuted)] if self.refuted else [
            ("accepted" if self.accepted else "undecided", verdict),
            *(("proved", claim) for claim in self.proved),
            *(("not proved", claim) for claim in self.unproved),
            *(("unchecked", member) for member in self.unchecked)]
        return "\n".join(f"{label:18}{text}" for label, text in rows)


def verify(problem: Any, answer: Answer | str | os.PathLike[str], *, minimize: Any = None, maximize: Any = None,
           rank: int | None = None, where: Any = None, **options: Any) -> Verification:
    """Proves an answer's claims, or names the false one, without any solver.

    Give the problem as the solver got it: with its objective, with the `rank` of `solve`, the `where` of `sos`,
    and any `parameter`. The answer may be a path or JSON text. Raises `Undecided` at a limit.
    """
    core = (answer if isinstance(answer, Answer) else load(answer))._core
    is_program = core.command in ("solve", "certify")
    objective = maximize if minimize is None else minimize
    for name, given, is_allowed in (("an objective", objective, core.command not in ("system", "sos")),
                                    ("rank", rank, is_program), ("where", where, core.command == "sos")):
        if given is not None and not is_allowed:
            raise InvalidInput(f"{name} is not for an answer of {core.command}")
    if core.command == "system":
        stated = system_problem(problem)
    elif core.command == "sos":
        stated = sos_problem(problem, where)
    elif core.command == "parametric":
        parameter = options.pop("parameter", None)
        if parameter is None and not is_text(problem):
            raise InvalidInput("say which symbol is the parameter, as in parameter=t")
        stated = matrix_problem(problem, minimize, maximize, parameter=parameter)
    else:
        stated = matrix_problem(problem, minimize, maximize, bare=not is_program)

    stated.check_options(options)
    names = stated.names
    with running(options) as run, stated.explaining():
        found = _core.verify(run, stated.source, stated.where, whole_or_none("rank", rank),
                             names.unlabelled(core) if names else core)

    def in_words(sentence: str) -> str:
        return names.in_words(sentence) if names else sentence

    # Such an answer claims nothing but its status or its bounds.
    needs_status = core.command == "certify" or (core.status == "undecided" and core.command != "parametric")
    return Verification(accepted=found.refuted is None and (found.status_proved or not needs_status),
                        status_proved=found.status_proved,
                        refuted=found.refuted and in_words(found.refuted),
                        proved=[in_words(claim) for claim in found.proved],
                        unproved=[in_words(claim) for claim in found.unproved],
                        unchecked=found.unchecked)
