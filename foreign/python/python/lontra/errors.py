"""The exceptions and the warning."""

import os
import sys
import warnings
from collections.abc import Iterable
from typing import NamedTuple


class LontraError(Exception):
    """The base of the errors of this package."""


class Diagnostic(NamedTuple):
    """One mistake in an input. Lines and columns count from 1."""

    message: str
    help: str | None
    file: str | None
    line: int | None
    column: int | None
    text: str
    """All of these as the command prints them, with the place marked in its line."""


class InputError(LontraError, ValueError):
    """A problem, option, script or profile is wrong.

    `message`, `help`, `file`, `line` and `column` are those of the first of its `diagnostics`.
    `is_inappropriate` says that the input may be right, but is not in first-order logic.
    """

    def __init__(self, diagnostics: Iterable[Diagnostic], is_inappropriate: bool = False) -> None:
        self.diagnostics = tuple(map(Diagnostic._make, diagnostics))
        self.is_inappropriate = is_inappropriate
        self.message, self.help, self.file, self.line, self.column, _ = self.diagnostics[0]
        super().__init__(self.diagnostics, is_inappropriate)

    def __str__(self) -> str:
        return "\n\n".join(diagnostic.text for diagnostic in self.diagnostics)


class SearchError(LontraError, RuntimeError):
    """A search could not go on, as when a script has failed."""


class LimitReached(LontraError):
    """A list or count of models is incomplete. Its `status` is an SZS word, such as `Timeout`."""

    def __init__(self, status: str) -> None:
        super().__init__(status)
        self.status = status

    def __str__(self) -> str:
        return f"the search for models has ended before it was complete: {self.status}"


class Stop(Exception):
    """A hook raises it to end its search after the present given clause, with a result."""


class InputWarning(UserWarning):
    """An input is used, but may not mean what its author thinks."""


def warn(texts: Iterable[str]) -> None:
    """Issues warnings in the name of the nearest caller outside this package."""
    for text in texts:
        frame, level = sys._getframe(), 1
        while frame.f_back and os.path.dirname(frame.f_code.co_filename) == _FOLDER:
            frame, level = frame.f_back, level + 1
        warnings.warn(text.replace("WARNING: ", "", 1), InputWarning, stacklevel=level)


_FOLDER = os.path.dirname(warn.__code__.co_filename)
