"""Lontra, a first-order theorem prover and model finder.

>>> import lontra
>>> lontra.prove("fof(law, axiom, ![X]: p(X)). fof(goal, conjecture, p(a)).").status
'Theorem'

`prove` settles a problem and `models` lists its finite models. A `Theory` is read once and asked
many times. A `Search` takes one given clause at a time.
"""

import os

from . import _lontra
from ._lontra import Clause, Sos, Term
from .errors import (
    Diagnostic,
    InputError,
    InputWarning,
    LimitReached,
    LontraError,
    SearchError,
    Stop,
)
from .finder import count_models, models
from .hooks import Problem, Statement, Symbol
from .model import Model, Table
from .proof import Proof, Step
from .prover import prove
from .result import Result
from .search import Search
from .theory import Theory

__version__ = _lontra.VERSION

__all__ = [
    "Clause",
    "Diagnostic",
    "InputError",
    "InputWarning",
    "LimitReached",
    "LontraError",
    "Model",
    "Problem",
    "Proof",
    "Result",
    "Search",
    "SearchError",
    "Sos",
    "Statement",
    "Step",
    "Stop",
    "Symbol",
    "Table",
    "Term",
    "Theory",
    "count_models",
    "models",
    "prove",
]

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lontra.await_idle_threads)
