"""What hooks are given, other than clauses, and the functions that stand before the user's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._lontra import Clause
from .model import read_model
from .proof import read_proof
from .result import read_result


@dataclass(frozen=True, slots=True)
class Statement:
    """A formula or clause of the input, as it was written."""

    name: str
    role: str
    text: str
    is_goal: bool
    symbols: Mapping[str, int] = field(hash=False)
    """The number of occurrences of each name."""


@dataclass(frozen=True, slots=True)
class Symbol:
    """A symbol, with its use in the input clauses."""

    name: str
    arity: int
    is_predicate: bool
    is_skolem: bool
    occurrences: int
    in_goal: bool


@dataclass(frozen=True, slots=True)
class Problem:
    """A problem as its search begins: the statements, and the clauses of each list."""

    name: str
    axioms: list[Statement]
    conjectures: list[Statement]
    usable: list[Clause]
    sos: list[Clause]
    demodulators: list[Clause]
    passive: list[Clause]

    @property
    def clauses(self) -> list[Clause]:
        """Those of all four lists."""
        return self.usable + self.sos + self.demodulators + self.passive


def _problem(members: dict[str, Any]) -> Problem:
    for name in ("axioms", "conjectures"):
        members[name] = [Statement(**statement) for statement in members[name]]
    return Problem(**members)


def _truth(result: object) -> bool | None:
    # None is most likely a forgotten `return`, which the search refuses.
    return None if result is None else bool(result)


def _clauses(result: Any) -> object:
    return result if result is None or isinstance(result, str | Clause) else list(result)


def _nothing(_: object) -> None:
    return None


def _same(value: object) -> object:
    return value


# For a hook, what makes its argument and what becomes of its result. The others need neither.
_CONVERSIONS: dict[str, tuple[Callable[[Any], object], Callable[[Any], object]]] = {
    "init": (_problem, _nothing),
    "keep_axiom": (lambda members: Statement(**members), _truth),
    "symbol_rank": (lambda members: Symbol(**members), _same),
    "symbol_weight": (lambda members: Symbol(**members), _same),
    "make_hints": (_problem, _clauses),
    "keep": (_same, _truth),
    "on_kept": (_same, _nothing),
    "on_given": (_same, _nothing),
    "on_proof": (read_proof, _nothing),
    "on_end": (read_result, _nothing),
    "keep_model": (read_model, _truth),
    "on_model": (read_model, _nothing),
}


def adapted(name: str, hook: Callable[[Any], object]) -> Callable[[Any], object]:
    """The function that the search calls for the hook of this name."""
    if name not in _CONVERSIONS:
        return hook
    subject, result = _CONVERSIONS[name]
    return lambda argument: result(hook(subject(argument)))
