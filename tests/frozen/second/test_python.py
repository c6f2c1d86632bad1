"""A program written against the first release of the Python package. It is never edited."""

import math
import pickle
from pathlib import Path
from typing import Any

import lontra
import pytest

HERE = Path(__file__).parent
GROUPS = ["(x * y) * z = x * (y * z)", "e * x = x", "x' * x = e"]


def has(subject: object, names: str) -> bool:
    return all(hasattr(subject, name) for name in names.split())


def test_a_pickled_result_is_still_read() -> None:
    proved, refuted = pickle.loads((HERE / "results.pickle").read_bytes())
    assert (proved.status, proved.statistics["given"]) == ("Unsatisfiable", 3)
    assert proved.proof.steps[-2] == lontra.Step(9, "p(g(g(g(a))))", "hyper", (2, 7))
    assert refuted.model["keeper"].arity == 1 and "<table" in refuted._repr_html_()
    assert has(proved, "proofs answers stopped_by gave_up_because slice warnings seconds")
    assert has(proved.proof, "length level statements tstp saved step")
    assert has(refuted.model, "size tables sorts instances")


def test_proving_with_every_keyword() -> None:
    seen: dict[str, Any] = {}
    names = (
        "init symbol_rank symbol_weight make_hints select_literal on_kept on_given on_proof on_end"
    )
    spies: Any = {name: lambda it, name=name: seen.update({name: it}) for name in names.split()}
    result = lontra.prove(
        HERE / "parity.p",
        time_limit=60,
        memory_limit=500,
        jobs=1,
        language="tptp",
        options={"superposition": True, "max_weight": 100},
        script=[],
        plugin=[],
        allow_plugins=False,
        params={},
        hints="cnf(hint, plain, even(z)).",
        check=True,
        emit=print,
        queues={"deep": lambda clause: -clause.depth},
        keep_axiom=lambda axiom: has(axiom, "role text is_goal symbols") and axiom.name != "junk",
        weight=lambda clause: clause.weight + clause.vars,
        purge_weight=lambda clause: clause.size,
        keep=lambda clause: not clause.matches("idle(?x)"),
        select=lambda sos: sos.best("deep") if sos.given == 0 else sos.oldest(),
        **spies,
    )
    assert result.status == "Theorem" and result.proof and "two" in result.proof.statements
    assert has(seen["init"], "name axioms conjectures usable sos demodulators passive clauses")
    assert has(seen["symbol_rank"], "name arity is_predicate is_skolem occurrences in_goal")
    assert seen["on_proof"].length == result.proof.length and seen["on_end"].status == "Theorem"
    clause = seen["on_given"]
    assert has(clause, "id length var_occurrences positive_literals negative_literals level rule")
    assert has(clause, "is_positive is_negative is_horn is_unit is_ground has_equality is_input")
    assert has(clause, "from_goal parents label symbols text literals answers count contains")
    assert has(clause.atoms[0], "name arity args subterms elements value size depth vars symbols")
    assert has(clause.atoms[0], "text is_var is_constant is_ground is_skolem matches")


def test_functions_theories_and_models() -> None:
    problem = "fof(a, axiom, p($gcd(12,18))). fof(c, conjecture, p(6))."
    assert lontra.prove(problem, functions={"$GCD": ("int, int -> int", math.gcd)}, profile="auto1")
    groups = lontra.Theory(GROUPS)
    assert groups.prove("all x (x * e = x)") and groups.search("x * x' = e").run()
    assert groups.count_models(min_size=1, max_size=4, up_to_isomorphism=True) == 5
    assert lontra.count_models(HERE / "swap.in", size=4) == 12
    [pair] = groups.models("x = e", size=2, max_models=1, keep_model=lambda it: it["e"]() == 0)
    assert pair["*"].tolist() == [[0, 1], [1, 0]] and pair["*"].values == (0, 1, 1, 0)
    assert len(list(lontra.models(GROUPS, size=4, up_to_isomorphism=True, on_model=str))) == 2


def test_stepping() -> None:
    search = lontra.Search(HERE / "steps.in")
    twin = search.copy()
    while search.step(max(search.sos, key=lambda clause: clause.count("g"))) is None:
        assert search.given in search.usable and search.clause(search.kept[0].id or 0)
    assert search.result and search.statistics["given"] == 3
    twin.assign("max_given", 1)
    assert twin.run().stopped_by == "max_given"


def test_errors() -> None:
    with pytest.raises(lontra.InputError) as caught:
        lontra.prove("set(hyper_ress).")
    assert (caught.value.line, caught.value.column) == (1, 5)
    assert has(caught.value, "message help file diagnostics is_inappropriate")
    for kind in (lontra.InputError, lontra.SearchError, lontra.LimitReached):
        assert issubclass(kind, lontra.LontraError)
    assert issubclass(lontra.Stop, Exception) and issubclass(lontra.InputWarning, UserWarning)
