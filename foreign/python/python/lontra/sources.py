"""The ways to name a problem: a text, a path or a list of formulas."""

import os
from collections.abc import Iterable

Source = str | os.PathLike[str] | Iterable[str]

# A name and a text, or the path of a file and None.
Text = tuple[str, str | None]


def text_of(source: Source, language: str | None = None) -> Text:
    """Tells a path from a text, and makes a problem of a list of formulas."""
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _is_path(source)):
        path = os.fspath(source)
        # This raises the error that Python's users expect of a missing file.
        os.stat(path)
        return path, None
    if isinstance(source, str):
        return "<text>", source
    if isinstance(source, bytes) or not isinstance(source, Iterable) or hasattr(source, "read"):
        kind = type(source).__name__
        raise TypeError(f"a problem is a text, a path or a list of formulas, not {kind}")
    formulas = list(source)
    if not all(isinstance(formula, str) for formula in formulas):
        raise TypeError("a list of formulas must hold only texts")
    # A comment at the end of a formula must not take in the period that is added.
    bare = [it.strip().removesuffix(".") + ("\n" if "%" in it else "") for it in formulas]
    return "<formulas>", _listed(bare, language)


def _is_path(text: str) -> bool:
    """In each of the languages, a problem has a parenthesis."""
    if not text.strip() or "\n" in text or text.rstrip().endswith("."):
        return False
    return "(" not in text or os.path.isfile(text)


def _listed(formulas: list[str], language: str | None) -> str:
    """The formulas as axioms, one to a line, so that the line of an error is a formula's number."""
    if language == "tptp":
        return "\n".join(f"fof(axiom_{n}, axiom, {it})." for n, it in enumerate(formulas, 1))
    opening = "formula_list(sos)" if language == "otter" else "formulas(assumptions)"
    return f"{opening}. " + "".join(f"{formula}.\n" for formula in formulas) + "end_of_list."
