"""The exceptions. The extension raises them by name."""


class InvalidInput(ValueError):
    """The input is malformed, or is not of the kind that the function takes. The message says why."""


class ParseError(InvalidInput):
    """A fault in a text, with its `file`, `line`, `column` and `cause`. Lines and columns count from 1."""

    def __init__(self, file: str, line: int, column: int, cause: str) -> None:
        super().__init__(file, line, column, cause)
        self.file = file
        self.line = line
        self.column = column
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.cause}"


class Undecided(RuntimeError):
    """`verify` reached a limit. The solvers return the status "undecided" instead."""
