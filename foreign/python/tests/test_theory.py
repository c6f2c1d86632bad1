"""`Theory`."""

import math
import pickle
from pathlib import Path

import pytest
from problems import GROUPS, SOCRATES

import lontra

LISTED = "".join(f"{law}. " for law in ["(x*y)*z = x*(y*z)", "e*x = x", "i(x)*x = e"])


@pytest.mark.parametrize(
    "axioms",
    [
        GROUPS,
        f"formulas(assumptions). {LISTED} end_of_list.",
        f"list(sos). {LISTED} end_of_list.",
    ],
)
def test_goals_are_proved_or_refuted_one_after_another(axioms: str) -> None:
    groups = lontra.Theory(axioms)
    for goal in ["all x (x * e = x)", "x * e = x.", "all x exists y (x * y = e)"]:
        assert groups.prove(goal, check=True).status == "Theorem"
    refuted = groups.prove("x * x = e")
    assert refuted.status == "CounterSatisfiable" and refuted.model and refuted.model.size == 3
    assert groups.prove().status == "Satisfiable"
    assert [it.size for it in groups.models("x*y = y*x", max_size=7, up_to_isomorphism=True)] == [6]
    assert groups.count_models(size=4, up_to_isomorphism=True) == 2


def test_a_goal_replaces_the_theorys_own_and_the_file_is_read_once(tmp_path: Path) -> None:
    path = tmp_path / "men.p"
    path.write_text(SOCRATES["tptp"])
    theory = lontra.Theory(path)
    path.unlink()
    assert theory.prove() and theory.prove("?[X]: mortal(X)")
    assert theory.prove("mortal(plato)").status == "CounterSatisfiable"
    assert theory.search("mortal(socrates) & q").run()


def test_a_goal_has_the_syntax_of_its_prover9_theory() -> None:
    theory = lontra.Theory(
        """set(prolog_style_variables). formulas(assumptions). op(X,Y) = X. end_of_list.
        op(300, infix_left, "@"). redeclare(negation, "~").
        formulas(assumptions). X @ Y = op(X,Y). ~p(x). end_of_list."""
    )
    assert theory.prove("all u all v u @ v @ a = u") and theory.prove("~p(x @ Y)")
    assert not theory.prove("~p(y)")


def test_a_list_of_formulas_can_be_in_any_language() -> None:
    assert lontra.Theory(["![X]: p(X)"], language="tptp").prove("p(a)")
    assert lontra.Theory(["all x p(x)"], language="otter").prove("p(a)")
    assert lontra.Theory(["p(a) % a fact"]).prove("p(a)")
    with pytest.raises(lontra.InputError) as caught:
        lontra.Theory(["p", "q &", "r"])
    assert caught.value.line == 2


@pytest.mark.parametrize("language", SOCRATES)
def test_a_mistake_in_a_goal_has_its_place(language: str) -> None:
    theory = lontra.Theory(SOCRATES[language])
    for goal in ["mortal(socrates", "", "p. q"]:
        with pytest.raises(lontra.InputError) as caught:
            theory.prove(goal)
        assert (caught.value.file, caught.value.line) == ("<goal>", 1)
    assert theory.prove("mortal(socrates)")


@pytest.mark.parametrize("language", ["prover9", "tptp"])
def test_a_predicate_cannot_become_a_function(language: str) -> None:
    with pytest.raises(lontra.InputError, match="both a predicate and a function"):
        lontra.Theory(SOCRATES[language]).prove("man(socrates) = socrates")


def test_a_question_adds_to_the_strategy_of_its_theory() -> None:
    theory = lontra.Theory(
        "fof(a, axiom, p($gcd(12,18))).",
        functions={"$GCD": ("int, int -> int", math.gcd)},
        options={"superposition": True},
    )
    for asked in (theory, pickle.loads(pickle.dumps(theory))):
        result = asked.prove("p($lcm(2,3))", functions={"$LCM": ("int, int -> int", math.lcm)})
        assert result and result.slice is None


def test_a_proof_is_in_prover9s_syntax_and_guides_the_next_search() -> None:
    groups = lontra.Theory(GROUPS)
    proof = groups.prove("x * e = x").proof
    assert proof and {"x' * x = e", "e * x = x"} <= {step.text for step in proof}
    assert groups.prove("x * x' = e", hints=proof)
