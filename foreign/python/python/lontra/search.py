"""A search that its caller steps."""

from typing import TYPE_CHECKING

from . import _lontra
from ._lontra import Clause
from .errors import warn
from .result import Result, conclude
from .sources import Source
from .strategy import Order, Strategy, choice

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The portfolio is many searches. This is the complete calculus that stands in for it.
_IN_PLACE_OF_THE_PORTFOLIO = [choice("superposition", True)]


class Search:
    """A saturation search whose input is processed, and which gives one clause at each `step`.

    The keywords are those of `prove`, without the limits.
    """

    result: Result | None
    """None until the search has ended."""
    given: Clause | None
    """The clause that the last step gave."""

    def __init__(self, problem: Source, **strategy: "Unpack[Strategy]") -> None:
        self._begin(Order(problem, strategy))

    def _begin(self, order: Order) -> None:
        self._callables = order.callables
        self._native = _lontra.Search(order, self._callables, _IN_PLACE_OF_THE_PORTFOLIO)
        warn(self._native.warnings)
        self._copies: dict[int, Clause] = {}
        self._case: list[int] = []
        self.result = None
        self._advance(to_the_end=False)

    def step(self, clause: Clause | int | None = None) -> Result | None:
        """Gives this clause of sos, or else the strategy's choice, and returns `result`."""
        if self.result is None:
            if clause is not None:
                self._native.choose(clause)
            self._advance(to_the_end=False)
        return self.result

    def run(self) -> Result:
        """Leaves all further choices to the strategy, and returns the result."""
        while self.result is None:
            self._advance(to_the_end=True)
        return self.result

    @property
    def sos(self) -> list[Clause]:
        """The clauses that wait to be given, oldest first."""
        return self._clauses(self._native.members(True))

    @property
    def usable(self) -> list[Clause]:
        """The clauses that inferences are made with."""
        return self._clauses(self._native.members(False))

    @property
    def kept(self) -> list[Clause]:
        """The clauses that the last step has kept. It may have deleted some of them again."""
        return self._clauses(self._kept)

    @property
    def statistics(self) -> dict[str, int]:
        """The counters so far."""
        return dict(self._native.statistics())

    def clause(self, id: int) -> Clause:
        """Any clause that has had this number, even if it was deleted."""
        found = self._native.clause(id)
        if found is None:
            raise KeyError(id)
        return found

    def assign(self, name: str, value: bool | int | str) -> None:
        """Changes an option. Those that shape the indexes or the ordering are refused."""
        self._native.assign(choice(name, value))

    def copy(self) -> "Search":
        """A search that goes on from here by itself, with the same hooks."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _native=self._native.copy(), _copies=dict(self._copies))
        return twin

    __copy__ = copy

    def __repr__(self) -> str:
        counts = self.statistics
        state = self.result.status if self.result is not None else f"{counts['sos_size']} in sos"
        return f"<Search: {counts['given']} given, {state}>"

    def _advance(self, to_the_end: bool) -> None:
        given, self._kept, report = self._native.advance(self._callables, to_the_end)
        # After a split, the clauses of a new case take the numbers of the last one's.
        if (case := self._native.case()) != self._case:
            self._case, self._copies = case, {}
        self.given = None if given is None else self._native.clause(given)
        if report is not None:
            self.result = conclude(report)

    def _clauses(self, ids: list[int]) -> list[Clause]:
        copies = self._copies
        for id in ids:
            if id not in copies and (clause := self._native.clause(id)) is not None:
                copies[id] = clause
        return [copies[id] for id in ids if id in copies]
