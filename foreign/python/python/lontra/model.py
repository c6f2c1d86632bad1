"""Finite models."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from . import _lontra


@dataclass(frozen=True, slots=True)
class Table:
    """What one symbol means in a model. Call it with elements to get its value."""

    name: str
    kind: Literal["function", "predicate"]
    arity: int
    size: int
    values: tuple[int, ...]
    """The last argument varies fastest. A predicate's values are 0 and 1."""

    def __call__(self, *elements: int) -> int:
        if len(elements) != self.arity:
            raise TypeError(f"`{self.name}` takes {self.arity} arguments, not {len(elements)}")
        index = 0
        for element in elements:
            if not 0 <= element < self.size:
                raise ValueError(f"the elements are 0 to {self.size - 1}, so {element} is none")
            index = index * self.size + element
        return bool(self.values[index]) if self.kind == "predicate" else self.values[index]

    def tolist(self) -> Any:
        """The values in lists that nest once for each argument, as NumPy takes them."""
        rows: list[Any] = list(map(bool, self.values) if self.kind == "predicate" else self.values)
        for _ in range(self.arity):
            rows = [rows[start : start + self.size] for start in range(0, len(rows), self.size)]
        return rows[0]


@dataclass(frozen=True, slots=True, repr=False)
class Model:
    """An interpretation over the elements 0 to `size - 1`, which the checker has verified.

    `model["f"]` is the table of `f`. If the name has several arities, write `model["f", 2]`.
    """

    size: int
    tables: tuple[Table, ...]
    sorts: tuple[tuple[str, tuple[int, ...]], ...] = ()
    """For a sorted problem, the name and the elements of each sort."""
    instances: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """For each conjecture that is false, a sentence that says where, and the facts behind it."""

    def __getitem__(self, symbol: str | tuple[str, int]) -> Table:
        found = [it for it in self.tables if symbol in (it.name, (it.name, it.arity))]
        if len(found) > 1:
            raise KeyError(f"{symbol!r} has several arities; write {(symbol, found[0].arity)}")
        if not found:
            raise KeyError(symbol)
        return found[0]

    def __contains__(self, symbol: str | tuple[str, int]) -> bool:
        return any(symbol in (it.name, (it.name, it.arity)) for it in self.tables)

    # Without this, Python would try to iterate by `model[0]`.
    __iter__ = None

    def __repr__(self) -> str:
        return f"<Model of size {self.size}: {', '.join(table.name for table in self.tables)}>"

    def __str__(self) -> str:
        return "\n\n".join([_lontra.model_text(self).rstrip(), *self._sort_lines()])

    def _repr_html_(self) -> str:
        lines = (f"<p>{escape(line)}</p>" for line in self._sort_lines())
        # Without the class, a notebook would typeset what stands between two dollar signs.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p>A model of size {self.size}</p>'
            f"{_lontra.model_html(self)}{''.join(lines)}</div>"
        )

    def _sort_lines(self) -> list[str]:
        listed = ((sort, ", ".join(map(str, elements))) for sort, elements in self.sorts)
        return [f"The sort {sort} has the elements {elements}." for sort, elements in listed]


def read_model(member: Mapping[str, Any]) -> Model:
    """The model that a member of `models` in a JSON report describes."""
    size = member["size"]
    tables = (
        Table(it["name"], it["kind"], it["arity"], size, tuple(it["values"]))
        for it in member["symbols"]
    )
    sorts = ((it["name"], tuple(it["elements"])) for it in member.get("sorts", ()))
    instances = ((sentence, tuple(facts)) for sentence, facts in member.get("instances", ()))
    return Model(size, tuple(tables), tuple(sorts), tuple(instances))
