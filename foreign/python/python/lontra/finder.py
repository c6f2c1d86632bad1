"""`models` and `count_models`."""

import json
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _lontra
from .errors import LimitReached, warn
from .limits import available_bytes, count, megabytes, seconds
from .model import Model, read_model
from .sources import Source
from .strategy import Order, Strategy, choice

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FOR_SATURATION = {
    "hints",
    "queues",
    "symbol_rank",
    "symbol_weight",
    "make_hints",
    "select_literal",
}
_FOR_SATURATION |= {"weight", "purge_weight", "keep", "select", "on_kept", "on_given", "on_proof"}


class Listing(Strategy, total=False):
    """The keywords of a search for models."""

    size: int | None
    min_size: int | None
    max_size: int | None
    max_models: int | None
    up_to_isomorphism: bool
    time_limit: float | None
    memory_limit: float | None


@dataclass
class Wanted:
    """Which models are wanted, in the form that `models.rs` reads."""

    min_size: int | None
    max_size: int | None
    max_models: int | None
    up_to_isomorphism: bool
    memory_limit: int | None
    available_memory: int | None
    only_counts: bool


def models(problem: Source, **keywords: "Unpack[Listing]") -> Iterator[Model]:
    """The finite models of a problem, in which its conjecture is false. Each is found on demand.

    The sizes go from `min_size`, or 1, to `max_size`, or on without end; `size` is both.
    Unless `up_to_isomorphism`, every labelling of the elements counts. After `max_models` the list
    ends. At `time_limit`, which counts only the finder's time, it raises `LimitReached`.
    """
    return find(problem, None, for_finder(keywords), only_counts=False)


def count_models(problem: Source, **keywords: "Unpack[Listing]") -> int:
    """The number of the `models`, which is much faster than listing them. It needs a last size."""
    return total(find(problem, None, for_finder(keywords), only_counts=True))


def for_finder(keywords: Listing) -> Listing:
    """The keywords, if the model finder has a use for each."""
    for name, value in keywords.items():
        if name in _FOR_SATURATION and value is not None:
            raise TypeError(f"`{name}` guides a search for proofs, and has no effect on models")
    return keywords


def find(
    problem: Source | _lontra.Theory, goal: str | None, keywords: Listing, only_counts: bool
) -> Generator[Model, None, int]:
    """Reads the problem at once, and gives the models and then their number."""
    size, time_limit = keywords.pop("size", None), seconds(keywords.pop("time_limit", None))
    first, last = keywords.pop("min_size", None), keywords.pop("max_size", None)
    if size is not None and (first, last) != (None, None):
        raise TypeError("give either `size`, or `min_size` and `max_size`")
    if size is not None:
        first = last = count("size", size)
    most = keywords.pop("max_models", None)
    if only_counts and (last is None or most is not None):
        raise TypeError("a count needs `size` or `max_size`, and takes no `max_models`")
    wanted = Wanted(
        None if first is None else count("min_size", first),
        None if last is None else count("max_size", last),
        None if most is None else count("max_models", most, (1 << 64) - 1),
        bool(keywords.pop("up_to_isomorphism", False)),
        megabytes(keywords.pop("memory_limit", None)),
        available_bytes(),
        only_counts,
    )
    if first is not None and last is not None and first > last:
        raise ValueError(f"`min_size` is {first}, which is above `max_size`")
    order = Order(problem, keywords).ask(goal)
    order.options = [*order.options, choice("find_models", True)]
    finder = _lontra.Finder(order, order.callables, wanted)
    warn(finder.warnings)
    return _findings(finder, order, time_limit)


def total(findings: Generator[Model, None, int]) -> int:
    """The number that ends the findings."""
    while True:
        try:
            next(findings)
        except StopIteration as end:
            return int(end.value)


def _findings(
    finder: _lontra.Finder, order: Order, time_left: float | None
) -> Generator[Model, None, int]:
    while True:
        # A finding that comes at once is not stopped by any limit, and there can be very many.
        if time_left == 0:
            raise LimitReached("Timeout")
        start = time.monotonic()
        kind, text = finder.advance(order.callables, time_left)
        if time_left is not None:
            time_left = max(time_left - (time.monotonic() - start), 0.0)
        if kind == "model":
            yield read_model(json.loads(text))
        elif kind == "note":
            warn([text])
        elif kind == "count":
            return int(text, 16)
        else:
            raise LimitReached(text)
