"""Input files as trees, so that they can be generated and shrunk piece by piece."""

from __future__ import annotations

from dataclasses import dataclass

JUNCTIONS = {"|", "#", ","}
INFIX = {"=", "!=", "*", "+", "&", "->", "<->", "or"}
QUANTIFIERS = {"all", "exists"}
CONNECTIVES = JUNCTIONS | QUANTIFIERS | {"-", "&", "->", "<->", "or", "sequent"}


@dataclass(frozen=True)
class Term:
    """A term, literal, clause, formula or template."""

    head: str
    args: tuple[Term, ...] = ()

    def __str__(self) -> str:
        if self.head in JUNCTIONS:
            return f" {self.head} ".join(map(str, self.args))
        if self.head == "sequent":
            return f"{self.args[0]} -> {self.args[1]}"
        if self.head in QUANTIFIERS:
            return f"{self.head} {self.args[0]} ({self.args[1]})"
        if self.head in INFIX and self.args:
            sign = "|" if self.head == "or" else self.head
            return f" {sign} ".join(arg.operand() for arg in self.args)
        if self.head == "-":
            return f"-{self.args[0].operand()}"
        return f"{self.head}({','.join(map(str, self.args))})" if self.args else self.head

    def operand(self) -> str:
        """The text, in parentheses unless it is clear without."""
        return f"({self})" if self.head in INFIX | QUANTIFIERS | {"-"} else str(self)


def term(head: str, *args: Term) -> Term:
    """Apply a symbol to arguments."""
    return Term(head, args)


@dataclass(frozen=True)
class Statement:
    """A command, or the opening of a list together with its members."""

    command: str
    members: tuple[Term, ...] | None = None

    def __str__(self) -> str:
        if self.members is None:
            return f"{self.command}.\n"
        lines = "".join(f"  {member}.\n" for member in self.members)
        return f"{self.command}.\n{lines}end_of_list.\n"


Problem = tuple[Statement, ...]


def text(problem: Problem) -> str:
    """The input file."""
    return "".join(map(str, problem))
