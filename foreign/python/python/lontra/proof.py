"""Proofs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from . import _lontra

# A notebook shows so many steps as a table, and so many as a graph.
_MOST_ROWS = 500
_MOST_NODES = 60


@dataclass(frozen=True, slots=True)
class Step:
    """One clause of a proof."""

    id: int
    text: str
    """The clause, in the language of the problem."""
    rule: str
    parents: tuple[int, ...]
    """The ids of the earlier steps that it follows from, demodulators too."""
    statements: tuple[str, ...] = ()
    """For an input clause, the names of the statements that it was made from, if they have any."""
    otter: str = field(default="", repr=False, compare=False)
    """The clause in Otter's language, which is that of patterns and hints."""

    @property
    def justification(self) -> str:
        """The rule with the parents, or with the statements."""
        return " ".join([self.rule, ", ".join(map(str, self.parents + self.statements))]).rstrip()

    def __str__(self) -> str:
        return f"{self.id} {self.text}  [{self.justification}]"


@dataclass(frozen=True, slots=True, repr=False)
class Proof:
    """A refutation. Iterate over it for its steps, in which parents come first."""

    steps: tuple[Step, ...]
    length: int
    """The number of derived steps, as Otter counts them."""
    level: int
    tstp: str | None = None
    """The TSTP derivation, for a problem in TPTP or with `check=True`."""
    saved: str | None = None
    """With `check=True`, the elementary steps that the checker has verified."""

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __len__(self) -> int:
        return len(self.steps)

    def step(self, id: int) -> Step:
        """The step with this id."""
        for step in self.steps:
            if step.id == id:
                return step
        raise KeyError(id)

    @property
    def statements(self) -> tuple[str, ...]:
        """The names of the statements that it rests on."""
        return tuple(dict.fromkeys(name for step in self.steps for name in step.statements))

    def __repr__(self) -> str:
        return f"<Proof of {len(self.steps)} steps>"

    def __str__(self) -> str:
        return "\n".join(map(str, self.steps))

    def _repr_html_(self) -> str:
        left = '<td style="text-align:left;padding-left:1em">'
        rows = [
            f"<tr><td>{step.id}</td>{left}<code>{escape(step.text)}</code></td>"
            f"{left}{escape(step.justification)}</td></tr>"
            for step in self.steps[-_MOST_ROWS:]
        ]
        if len(self.steps) > _MOST_ROWS:
            note = f"The first {len(self.steps) - _MOST_ROWS} steps are not shown."
            rows.insert(0, f'<tr><td colspan="3">{note}</td></tr>')
        # Without the class, a notebook would typeset what stands between two dollar signs.
        return (
            '<div class="tex2jax_ignore mathjax_ignore" '
            'style="display:flex;flex-wrap:wrap;gap:2em;align-items:flex-start">'
            f"<table>{''.join(rows)}</table>{self._graph()}</div>"
        )

    def _graph(self) -> str:
        if len(self.steps) > _MOST_NODES:
            return ""
        places = {step.id: place for place, step in enumerate(self.steps)}
        arrows = [(places[it], places[step.id]) for step in self.steps for it in step.parents]
        return _lontra.graph_html([str(step.id) for step in self.steps], arrows)


def read_proof(member: Mapping[str, Any], language: str = "otter") -> Proof:
    """The proof that a member of `proofs` in a JSON report describes."""
    steps = [
        Step(
            it["id"],
            it[language].removesuffix(".").rstrip(),
            it["rule"],
            tuple(it["parents"]),
            tuple(it.get("statements", ())),
            it["otter"].removesuffix(".").rstrip(),
        )
        for it in member["steps"]
    ]
    texts = member.get("tstp"), member.get("saved")
    return Proof(tuple(steps), member["length"], member["level"], *texts)
