"""What has come of a search."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from .errors import SearchError, warn
from .model import Model, read_model
from .proof import Proof, read_proof


@dataclass(frozen=True, slots=True, repr=False)
class Result:
    """A verdict with its evidence. It is true if the problem was proved."""

    status: str
    """The SZS status, such as `Theorem`, `CounterSatisfiable` or `Timeout`."""
    proofs: tuple[Proof, ...] = ()
    model: Model | None = None
    answers: tuple[tuple[tuple[str, ...], ...], ...] = ()
    """Each answer is some tuples of terms, one of which holds. A definite answer has only one."""
    statistics: Mapping[str, int] = field(default_factory=dict, hash=False)
    stopped_by: str | None = None
    """The limit or event that ended the search, such as `max_proofs` or `sos_empty`."""
    gave_up_because: str | None = None
    slice: str | None = None
    """Under a schedule, the profile whose search this is."""
    warnings: tuple[str, ...] = ()
    seconds: float = field(default=0.0, compare=False)

    @property
    def proof(self) -> Proof | None:
        """The first proof."""
        return self.proofs[0] if self.proofs else None

    def __bool__(self) -> bool:
        return self.status in ("Theorem", "Unsatisfiable")

    def __repr__(self) -> str:
        evidence = self.proof or self.model
        return f"<Result: {self.status}{f', with {evidence!r}' if evidence else ''}>"

    def __str__(self) -> str:
        evidence = self.proof or self.model
        return f"{self._heading()}\n\n{evidence}" if evidence else self._heading()

    def _repr_html_(self) -> str:
        evidence = self.proof or self.model
        heading = f"<p><strong>{escape(self._heading())}</strong></p>"
        return heading + evidence._repr_html_() if evidence else heading

    def _heading(self) -> str:
        return self.status + (f", because {self.gave_up_because}" if self.gave_up_because else "")


def read_result(document: Mapping[str, Any]) -> Result:
    """The result that a JSON report describes."""
    language = document.get("language", "otter")
    return Result(
        document["status"],
        tuple([read_proof(proof, language) for proof in document["proofs"]]),
        read_model(document["models"][0]) if document["models"] else None,
        tuple([tuple(map(tuple, answer)) for answer in document.get("answers", ())]),
        document["statistics"],
        document.get("stopped_by"),
        document.get("gave_up_because"),
        document.get("slice"),
        tuple(map(_warning_text, document.get("warnings", ()))),
        document.get("seconds", 0.0),
    )


def conclude(report: str) -> Result:
    """The result in the text of a report. A failure is raised, unless a proof came before it."""
    document = json.loads(report)
    failures = [error["message"].rstrip() for error in document["errors"]]
    result = read_result(document)
    if result.status == "Error":
        raise SearchError("\n".join(failures))
    warn(failures)
    return result


def _warning_text(warning: Mapping[str, Any]) -> str:
    place = "{file}:{line}:{column}: ".format_map(warning) if warning["line"] else ""
    advice = f"\n  help: {warning['help']}" if warning["help"] else ""
    return f"{place}{warning['message']}{advice}"
