"""Axioms that are read once and asked many times."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from . import _lontra
from .errors import warn
from .finder import Listing, find, for_finder, total
from .model import Model
from .prover import settle
from .result import Result
from .search import Search
from .sources import Source
from .strategy import Order, Strategy

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A question adds its entries to the theory's for these keywords, and replaces the others.
_MERGED = ("options", "params", "functions", "queues")


class Theory:
    """A text, a file or a list of formulas, with the strategy for the questions about it.

    A goal is one formula in the language of the theory, and its free variables are universal. It
    takes the place of the theory's own goals. Several threads can ask at once.
    """

    def __init__(self, axioms: Source, **strategy: "Unpack[Strategy]") -> None:
        order = Order(axioms, strategy)
        self._native = _lontra.open_theory(order)
        self._source, self._strategy = order.source, strategy
        warn(self._native.warnings)

    def prove(
        self,
        goal: str | None = None,
        *,
        time_limit: float | None = None,
        memory_limit: float | None = None,
        jobs: int = 1,
        **strategy: "Unpack[Strategy]",
    ) -> Result:
        """Searches for a proof of the goal or for a countermodel, as `lontra.prove` does."""
        return settle(self._order(goal, strategy), time_limit, memory_limit, jobs)

    def models(self, goal: str | None = None, **keywords: "Unpack[Listing]") -> Iterator[Model]:
        """The models in which the goal is false, as `lontra.models` gives them."""
        return find(self._native, goal, self._merged(for_finder(keywords)), only_counts=False)

    def count_models(self, goal: str | None = None, **keywords: "Unpack[Listing]") -> int:
        """The number of those models."""
        return total(find(self._native, goal, self._merged(for_finder(keywords)), only_counts=True))

    def search(self, goal: str | None = None, **strategy: "Unpack[Strategy]") -> Search:
        """A search for a proof of the goal, which the caller steps."""
        search = object.__new__(Search)
        search._begin(self._order(goal, strategy))
        return search

    def __getstate__(self) -> object:
        """Another process reads the text or the file again."""
        return self._source, self._strategy

    def __setstate__(self, state: Any) -> None:
        self._source, self._strategy = state
        order = Order("", self._strategy)
        order.source = self._source
        self._native = _lontra.open_theory(order)

    def _order(self, goal: str | None, strategy: Strategy) -> Order:
        return Order(self._native, self._merged(strategy)).ask(goal)

    def _merged(self, own: Any) -> Any:
        common: Any = self._strategy
        both = [name for name in _MERGED if common.get(name) and own.get(name)]
        return common | own | {name: {**common[name], **own[name]} for name in both}
