"""Python's functions in the place of a script's."""

import contextvars
import math
import threading
from pathlib import Path
from typing import Any, NoReturn

import pytest
from problems import ENDLESS, EXAMPLES, FALSE_TPTP, HARD_TPTP, SOCRATES

import lontra
from lontra import Clause, Sos
from lontra._lontra import hook_names
from lontra.strategy import Strategy

ORDERED: Any = {"superposition": True}


def test_every_hook_of_scripts_is_a_keyword() -> None:
    assert set(hook_names()) <= Strategy.__optional_keys__


def test_hooks_make_the_search_of_the_same_script(tmp_path: Path) -> None:
    (tmp_path / "same.rhai").write_text("""
        queue("shallow", |clause| clause.depth);
        fn weight(clause) { clause.weight + 3 * clause.vars }
        fn purge_weight(clause) { clause.size + clause.count("i(?x,?x)") }
        fn keep(clause) { clause.vars <= 5 }
        fn select(sos) {
            [sos.oldest(), sos.best("shallow"), sos.lightest(), (), ()][sos.given % 5]
        }""")

    def select(sos: Sos) -> Clause | None:
        return [sos.oldest(), sos.best("shallow"), sos.lightest(), None, None][sos.given % 5]

    options = {"max_given": 40, "max_weight": 18}
    scripted = lontra.prove(EXAMPLES / "tail.in", script=tmp_path / "same.rhai", options=options)
    hooked = lontra.prove(
        EXAMPLES / "tail.in",
        options=options,
        queues={"shallow": lambda clause: clause.depth},
        weight=lambda clause: clause.weight + 3 * clause.vars,
        purge_weight=lambda clause: clause.size + clause.count("i(?x,?x)"),
        keep=lambda clause: clause.vars <= 5,
        select=select,
    )
    assert hooked == scripted != lontra.prove(EXAMPLES / "tail.in", options=options)


def test_the_hooks_around_the_loop_see_their_subjects() -> None:
    seen: dict[str, list[Any]] = {name: [] for name in hook_names()}
    spies: Any = {name: seen[name].append for name in seen if name.startswith(("on_", "symbol_"))}
    result = lontra.prove(
        SOCRATES["tptp"],
        options=ORDERED,
        init=seen["init"].append,
        keep_axiom=lambda axiom: axiom.name != "idle",
        select_literal=lambda clause: [sign for sign, _ in clause.literals].index(False),
        make_hints=lambda problem: (f"mortal({it})" for it in ["socrates"]),
        **spies,
    )
    [problem], [proof], [end] = seen["init"], seen["on_proof"], seen["on_end"]
    assert [it.name for it in problem.axioms] == ["men", "he", "idle"]
    assert problem.conjectures[0].symbols == {"mortal": 1, "socrates": 1}
    assert "man(socrates)" in map(str, problem.clauses)
    assert lontra.Symbol("socrates", 0, False, False, 2, True) in seen["symbol_rank"]
    assert seen["symbol_weight"] and "q" not in map(str, seen["on_kept"])
    assert len(seen["on_given"]) == result.statistics["given"] == end.statistics["given"]
    assert result.proof and [it.id for it in proof] == [it.id for it in result.proof]
    assert end.status == "Theorem"


def test_a_search_that_dropped_something_claims_no_model() -> None:
    dropped = lontra.prove(SOCRATES["tptp"], options=ORDERED, keep_axiom=lambda it: False)
    assert dropped.status == "GaveUp" and dropped.gave_up_because


def test_a_clause_can_be_kept_and_taken_apart() -> None:
    given: list[Clause] = []
    lontra.prove(ENDLESS, options={"max_given": 3}, on_given=given.append)
    assert [str(it) for it in given] == ["p(0)", "p(s(0))", "p(f(0,0))"]
    last = given[-1]
    assert (last.rule, last.level, last.depth, last.is_unit) == ("hyper", 1, 2, True)
    assert given[0].id in last.parents and last.symbols == {"p": 1, "f": 1, "0": 2}
    assert last.matches("p(f(?x,?x))") and last.contains("f") and not last.contains("s(?x)")
    [(sign, atom)] = last.literals
    assert sign and [str(it) for it in atom.subterms] == ["p(f(0,0))", "f(0,0)", "0", "0"]
    assert [it.value for it in atom.args[0].args] == [0, 0] and len(set(atom.subterms)) == 3
    with pytest.raises(ValueError, match="is not a clause"):
        last.matches("p(")


def test_sos_is_a_sequence_while_select_runs() -> None:
    escaped: list[Sos] = []

    def select(sos: Sos) -> int | None:
        clauses = list(sos)
        assert len(clauses) == len(sos) and (clauses[0], clauses[-1]) == (sos[0], sos.newest())
        assert clauses[0] in sos and -1 not in sos and sos.get(10**6) is None
        escaped.append(sos)
        return clauses[-1].id

    assert lontra.prove(ENDLESS, options={"max_given": 4}, select=select).status == "ResourceOut"
    with pytest.raises(RuntimeError, match="only while `select` runs"):
        escaped[0].oldest()


@pytest.mark.parametrize(
    ("signature", "function", "arguments", "value"),
    [
        ("int, int -> int", math.gcd, "12,18", "6"),
        ("int -> int", lambda n: n << 40, "3", "3298534883328"),
        ("int -> int", lambda n: None, "3", "$FN(3)"),
        ("int -> int", abs, "a", "$FN(a)"),
        ("float -> float", math.floor, '"2.5"', '"2.000000000000"'),
        ("bool -> bool", lambda truth: not truth, "$T", "$F"),
        ("bits -> int", lambda bits: bits, "101", "5"),
        ("string -> string", str.upper, "abc", '"ABC"'),
        ("term -> term", lambda term: term.elements[::-1], "[a,f(b),c]", "[c,f(b),a]"),
        ("term -> term", lambda term: ("g", *term.args, 7, "new"), "f(a,b)", "g(a,b,7,new)"),
    ],
)
def test_a_function_is_evaluated(signature: str, function: Any, arguments: str, value: str) -> None:
    kept: list[Clause] = []
    problem = f"set(process_input). set(demod_inf). list(sos). v($FN({arguments})). end_of_list."
    lontra.prove(problem, functions={"$FN": (signature, function)}, on_kept=kept.append)
    assert kept[-1].text == f"v({value})"


def test_a_function_works_in_tptp_and_in_a_checked_proof() -> None:
    functions = {"$GCD": ("int, int -> int", math.gcd)}
    problem = "fof(a, axiom, p($gcd(12,18))). fof(c, conjecture, p(6))."
    proof = lontra.prove(problem, functions=functions, check=True).proof
    assert proof and proof.saved and "gcd" in proof.saved.lower()


class Mine(Exception):
    pass


@pytest.mark.parametrize("kind", [Mine, SystemExit, KeyboardInterrupt, StopIteration])
@pytest.mark.parametrize("problem", [ENDLESS, HARD_TPTP])
def test_an_exception_reaches_the_caller(problem: str, kind: type[BaseException]) -> None:
    error, calls = kind("from the hook"), []

    def fail(clause: Clause) -> NoReturn:
        calls.append(clause)
        raise error

    with pytest.raises(kind) as caught:
        lontra.prove(problem, weight=fail, jobs=2)
    assert caught.value is error and caught.traceback[-1].name == "fail" and len(calls) == 1


def looped() -> list[Any]:
    items: list[Any] = []
    items.append(items)
    return items


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"weight": lambda _: "light"}, TypeError, "the hook `weight`: .* must be a number"),
        ({"weight": lambda _: math.nan}, TypeError, "NaN"),
        ({"weight": lambda _: object()}, TypeError, "type object"),
        ({"weight": lambda _: looped()}, RecursionError, "nests"),
        ({"keep": lambda _: None}, TypeError, "true or false, but it is nothing"),
        ({"select": lambda _: 999}, TypeError, "clause 999 is not in sos"),
        ({"select": lambda sos: sos.best("none")}, ValueError, "no queue `none`"),
        ({"make_hints": lambda _: ["p("]}, TypeError, "is not a clause"),
    ],
)
def test_a_wrong_result_is_refused(keywords: Any, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        lontra.prove(ENDLESS, **keywords)


def test_an_integer_beyond_64_bits_is_refused() -> None:
    problem = "set(demod_inf). list(sos). v($BIG(70)). end_of_list."
    with pytest.raises(TypeError, match=r"the function `\$BIG`: .* 64 bits"):
        lontra.prove(problem, functions={"$BIG": ("int -> int", lambda n: 2**n)})


def test_stop_ends_a_search_with_a_result() -> None:
    def watch(clause: Clause) -> None:
        if clause.level == 2:
            raise lontra.Stop

    result = lontra.prove(ENDLESS, on_given=watch)
    assert (result.status, result.stopped_by) == ("GaveUp", "hook")


def test_hooks_run_in_the_callers_thread_and_context_and_can_prove() -> None:
    variable, seen = contextvars.ContextVar[str]("variable"), set()
    variable.set("mine")

    def on_end(_: lontra.Result) -> None:
        seen.add((threading.get_ident(), variable.get(), lontra.prove(SOCRATES["tptp"]).status))

    lontra.prove(FALSE_TPTP, on_end=on_end, jobs=2)
    assert seen == {(threading.get_ident(), "mine", "Theorem")}
