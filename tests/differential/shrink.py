"""Makes a problem smaller for as long as it keeps some property."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from language import CONNECTIVES, JUNCTIONS, QUANTIFIERS, Problem, Statement, Term

Item = TypeVar("Item")
Property = Callable[[Problem], bool]


def spliced(items: tuple[Item, ...], index: int, *new: Item) -> tuple[Item, ...]:
    """The items with others, or none, in place of one."""
    return (*items[:index], *new, *items[index + 1 :])


def simpler_terms(whole: Term, is_argument: bool = False) -> Iterator[Term]:
    """The term with one literal dropped, or with one part replaced by a part of that."""
    if whole.head in JUNCTIONS and len(whole.args) > 1:
        first = 1 if whole.head == "#" else 0
        for index in range(first, len(whole.args)):
            yield Term(whole.head, spliced(whole.args, index))
    elif whole.head in QUANTIFIERS:
        yield whole.args[1]
    elif is_argument or whole.head in ("&", "or", "->", "<->"):
        yield from whole.args
    holds_terms = whole.head not in CONNECTIVES and whole.head not in ("weight", "$")
    for index, argument in enumerate(whole.args):
        for simpler in simpler_terms(argument, holds_terms):
            yield Term(whole.head, spliced(whole.args, index, simpler))


def halved(statement: Statement) -> Iterator[Statement]:
    """A long list without one of its halves."""
    members = statement.members or ()
    if (middle := len(members) // 2) > 1:
        yield replace(statement, members=members[:middle])
        yield replace(statement, members=members[middle:])


def fewer_members(statement: Statement) -> Iterator[Statement]:
    """The list without one of its members."""
    members = statement.members or ()
    for index in range(len(members)):
        yield replace(statement, members=spliced(members, index))


def simpler_members(statement: Statement) -> Iterator[Statement]:
    """The list with one of its members simplified."""
    members = statement.members or ()
    for index, member in enumerate(members):
        for simpler in simpler_terms(member):
            yield replace(statement, members=spliced(members, index, simpler))


def fewer_given(statement: Statement) -> Iterator[Statement]:
    """A lower limit on the given clauses."""
    name, _, value = statement.command.partition(",")
    if name == "assign(max_given":
        limit = int(value.rstrip(")"))
        yield from (
            Statement(f"{name},{lower})")
            for lower in (1, limit // 2, limit - 1)
            if 0 < lower < limit
        )


def without_statements(problem: Problem, holds: Property) -> Problem:
    """Drop each statement that is not needed, but for the limit that keeps runs short."""
    for index in reversed(range(len(problem))):
        if not problem[index].command.startswith(
            ("assign(max_given", "assign(demod_limit")
        ) and holds(spliced(problem, index)):
            problem = spliced(problem, index)
    return problem


def improved(
    problem: Problem, variants: Callable[[Statement], Iterator[Statement]], holds: Property
) -> Problem:
    """Take every variant of a statement that keeps the property."""
    for index in range(len(problem)):
        position = 0
        while position < len(candidates := list(variants(problem[index]))):
            candidate = spliced(problem, index, candidates[position])
            if holds(candidate):
                problem = candidate
            else:
                position += 1
    return problem


def shrink(problem: Problem, holds: Property) -> Problem:
    """A problem with the property from which no single piece can be taken."""
    while True:
        before = problem
        problem = without_statements(improved(problem, fewer_given, holds), holds)
        for variants in (halved, fewer_members, simpler_members):
            problem = improved(problem, variants, holds)
        if problem == before:
            return problem
