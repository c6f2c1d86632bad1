"""The keywords that choose a strategy, and the order for the native module that they make."""

import difflib
import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

from . import _lontra
from ._lontra import Clause, Sos
from .hooks import Problem, Statement, Symbol, adapted
from .model import Model
from .proof import Proof
from .result import Result
from .sources import Source, Text, text_of

Path = str | os.PathLike[str]

# The name of an option, with the truth for a flag or else the text for a parameter.
Choice = tuple[str, bool | None, str]


class Strategy(TypedDict, total=False):
    """The keywords that every search takes. None stands for one that is left out."""

    language: Literal["otter", "prover9", "mace4", "tptp"] | None
    profile: Path | Sequence[Path] | None
    options: Mapping[str, bool | int | str] | None
    script: Path | Sequence[Path] | None
    plugin: Path | Sequence[Path] | None
    allow_plugins: bool | None
    params: Mapping[str, object] | None
    hints: Path | Proof | Sequence[Path | Proof] | None
    check: bool | None
    emit: Callable[[Any], object] | None
    functions: Mapping[str, tuple[str, Callable[..., object]]] | None
    queues: Mapping[str, Callable[[Clause], float]] | None
    init: Callable[[Problem], object] | None
    keep_axiom: Callable[[Statement], object] | None
    symbol_rank: Callable[[Symbol], float | None] | None
    symbol_weight: Callable[[Symbol], int | None] | None
    make_hints: Callable[[Problem], Iterable[Clause | str] | None] | None
    select_literal: Callable[[Clause], int | None] | None
    weight: Callable[[Clause], float] | None
    purge_weight: Callable[[Clause], float] | None
    keep: Callable[[Clause], object] | None
    select: Callable[[Sos], Clause | int | None] | None
    on_kept: Callable[[Clause], object] | None
    on_given: Callable[[Clause], object] | None
    on_proof: Callable[[Proof], object] | None
    on_end: Callable[[Result], object] | None
    keep_model: Callable[[Model], object] | None
    on_model: Callable[[Model], object] | None


_HOOKS = frozenset(_lontra.hook_names())


class Order:
    """A problem and a strategy in the form that `order.rs` reads."""

    source: Text | None = None
    theory: _lontra.Theory | None = None
    goal: str | None = None
    profiles: Sequence[str] = ()
    options: Sequence[Choice] = ()
    scripts: Sequence[str] = ()
    plugins: Sequence[str] = ()
    allow_plugins = False
    params: Sequence[tuple[str, str]] = ()
    hints: Sequence[Text] = ()
    hooks: Sequence[str] = ()
    functions: Sequence[tuple[str, str]] = ()
    queues: Sequence[str] = ()
    emits = False
    check = False

    def __init__(self, source: Source | _lontra.Theory, strategy: Strategy) -> None:
        # The functions by the keys that `relay.rs` knows, and under `names` what to call them.
        self.callables: dict[object, Any] = {"names": {}}
        for keyword, value in strategy.items():
            if keyword not in Strategy.__optional_keys__:
                raise TypeError(_unknown(keyword))
            if value is not None:
                self._take(keyword, value)
        if isinstance(source, _lontra.Theory):
            self.theory = source
        else:
            self.source = text_of(source, strategy.get("language"))

    def ask(self, goal: str | None) -> "Order":
        """The order with this goal for its theory."""
        if not isinstance(goal, str | None):
            raise TypeError(f"a goal is the text of one formula, not {type(goal).__name__}")
        self.goal = goal
        return self

    def _take(self, keyword: str, value: Any) -> None:
        if keyword in _HOOKS:
            self.hooks = [*self.hooks, keyword]
            self._add(keyword, f"the hook `{keyword}`", value)
            self.callables[keyword] = adapted(keyword, value)
        elif keyword == "functions":
            for name, pair in _entries(keyword, value):
                if not (isinstance(pair, tuple | list) and len(pair) == 2):
                    raise TypeError(f"`{name}` needs a pair such as ('int, int -> int', math.gcd)")
                self._add(("function", len(self.functions)), f"the function `{name}`", pair[1])
                self.functions = [*self.functions, (name, pair[0])]
        elif keyword == "queues":
            for name, key in _entries(keyword, value):
                self._add(("queue", len(self.queues)), f"the key of the queue `{name}`", key)
                self.queues = [*self.queues, name]
        elif keyword == "emit":
            self._add(keyword, "`emit`", value)
            self.emits, self.callables[keyword] = True, lambda line: value(json.loads(line))
        elif keyword in ("options", "language"):
            chosen = _entries(keyword, value) if keyword == "options" else [(keyword, value)]
            self.options = [*self.options, *(choice(*entry) for entry in chosen)]
        elif keyword == "params":
            self.params = [(name, json.dumps(it)) for name, it in _entries(keyword, value)]
        elif keyword == "hints":
            self.hints = [_hint(hint) for hint in _several(value)]
        elif keyword in ("profile", "script", "plugin"):
            setattr(self, keyword + "s", [os.fspath(name) for name in _several(value)])
        else:
            setattr(self, keyword, bool(value))

    def _add(self, key: object, name: str, function: object) -> None:
        if not callable(function):
            raise TypeError(f"{name} must be callable, but it is {function!r}")
        self.callables[key], self.callables["names"][key] = function, name


def choice(name: str, value: bool | int | str) -> Choice:
    """An option with its value."""
    return (name, value, "") if isinstance(value, bool) else (name, None, str(value))


def _entries(keyword: str, value: object) -> Iterable[tuple[str, Any]]:
    if not isinstance(value, Mapping):
        raise TypeError(f"`{keyword}` must be a dict, not {type(value).__name__}")
    return value.items()


def _several(value: Any) -> Iterable[Any]:
    return [value] if isinstance(value, str | os.PathLike | Proof) else value


def _hint(hint: Path | Proof) -> Text:
    if not isinstance(hint, Proof):
        return text_of(hint)
    if hint.tstp is not None:
        return "<proof>", hint.tstp
    clauses = "".join(f"{step.otter}.\n" for step in hint if step.otter != "$F")
    return "<proof>", f"list(hints).\n{clauses}end_of_list."


def _unknown(keyword: str) -> str:
    known = [*Strategy.__optional_keys__, "time_limit", "memory_limit", "jobs"]
    near = [it for it in difflib.get_close_matches(keyword, known, 1) if it != keyword]
    advice = f"; did you mean `{near[0]}`?" if near else ""
    return f"there is no keyword `{keyword}` here{advice}"
