"""`prove`."""

from typing import TYPE_CHECKING

from . import _lontra
from .errors import warn
from .limits import available_bytes, count, megabytes, seconds
from .result import Result, conclude
from .sources import Source
from .strategy import Order, Strategy

if TYPE_CHECKING:
    from typing_extensions import Unpack


def prove(
    problem: Source,
    *,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int = 1,
    **strategy: "Unpack[Strategy]",
) -> Result:
    """Searches for a proof or a countermodel, as the command `lontra` does.

    `problem` is a text or a file in the language of Otter, Prover9 or TPTP. `time_limit` is in
    seconds of wall-clock time and `memory_limit` in megabytes. `jobs` slices of a schedule run at
    once. The other keywords are those of `lontra.strategy.Strategy`: a `profile`, `options`,
    evaluable `functions`, and hooks such as `weight`.
    """
    return settle(Order(problem, strategy), time_limit, memory_limit, jobs)


def settle(order: Order, time_limit: float | None, memory_limit: float | None, jobs: int) -> Result:
    limits = seconds(time_limit), megabytes(memory_limit) or available_bytes(), count("jobs", jobs)
    result = conclude(_lontra.prove(order, order.callables, *limits))
    warn(result.warnings)
    return result
