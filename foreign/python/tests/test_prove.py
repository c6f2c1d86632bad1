"""`prove`, its results and its errors."""

import json
import pickle
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

import pytest
from problems import ENDLESS, EXAMPLES, FALSE_TPTP, HARD_TPTP, SOCRATES

import lontra

PROGRAM = Path(sysconfig.get_path("scripts"), "lontra")


@pytest.mark.parametrize("language", SOCRATES)
def test_each_language_gives_a_checked_proof_whose_parents_come_first(language: str) -> None:
    result = lontra.prove(SOCRATES[language], check=True)
    assert result and result.status == ("Unsatisfiable" if language == "otter" else "Theorem")
    assert result.proof and result.proof.saved and result.proof.tstp and result.model is None
    seen: set[int] = set()
    for step in result.proof:
        assert set(step.parents) <= seen and result.proof.step(step.id) is step
        seen.add(step.id)
    assert result.proof.steps[-1].text in ("$F", "$false")


def test_a_proof_names_the_statements_that_it_rests_on() -> None:
    proof = lontra.prove(SOCRATES["tptp"]).proof
    assert proof and sorted(proof.statements) == ["goal", "he", "men"]
    assert proof.saved is None and proof.tstp and "fof(men" in proof.tstp


@pytest.mark.parametrize("name", ["group.in", "tail.in", "completion.in", "route.in"])
def test_the_installed_command_makes_the_same_search(name: str) -> None:
    printed = subprocess.run([PROGRAM, "--format=json", EXAMPLES / name], capture_output=True)
    report, result = json.loads(printed.stdout), lontra.prove(EXAMPLES / name)
    assert (result.status, result.stopped_by) == (report["status"], report["stopped_by"])
    assert result.statistics == report["statistics"]
    steps = [[it["id"] for it in proof["steps"]] for proof in report["proofs"]]
    assert [[it.id for it in proof] for proof in result.proofs] == steps


def test_the_command_accepts_a_saved_proof(tmp_path: Path) -> None:
    proof = lontra.prove(EXAMPLES / "group.in", check=True).proof
    assert proof and proof.saved
    (tmp_path / "proof").write_text(proof.saved)
    subprocess.run([PROGRAM, "check", tmp_path / "proof", EXAMPLES / "group.in"], check=True)


def test_a_false_conjecture_gets_a_countermodel() -> None:
    result = lontra.prove(FALSE_TPTP)
    assert not result and result.status == "CounterSatisfiable" and result.model
    times = result.model["m"]
    assert times(0, 1) != times(1, 0) and "commutativity is false" in str(result)


def test_a_saturation_of_the_portfolio_comes_with_a_small_model() -> None:
    model = lontra.prove("fof(a, axiom, p | q). fof(c, conjecture, p).").model
    assert model and (model["p"](), model["q"]()) == (False, True)


def test_a_question_gets_its_answers() -> None:
    assert lontra.prove("fof(a, axiom, p(a)). fof(q, question, ?[X]: p(X)).").answers == (
        (("a",),),
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_path_is_a_str_or_a_path_in_any_usual_encoding(tmp_path: Path, encoding: str) -> None:
    path = tmp_path / "sócrates (1).p"
    path.write_text(SOCRATES["tptp"], encoding=encoding, newline="\r\n")
    assert lontra.prove(path) and lontra.prove(str(path))
    assert lontra.prove("\ufeff" + SOCRATES["otter"].replace("\n", "\r\n"))
    with pytest.raises(FileNotFoundError):
        lontra.prove("missing.p")


@pytest.mark.parametrize("problem", [ENDLESS, HARD_TPTP])
def test_limits_are_results(problem: str) -> None:
    assert lontra.prove(problem, time_limit=0.2).status == "Timeout"
    assert lontra.prove(problem, time_limit=1e-9, jobs=2).status == "Timeout"


def test_options_and_memory_limit_a_search() -> None:
    result = lontra.prove(ENDLESS, options={"max_given": 7})
    assert (result.status, result.statistics["given"]) == ("ResourceOut", 7)
    assert lontra.prove(ENDLESS, memory_limit=1).status == "MemoryOut"


def test_profiles_scripts_parameters_and_emitted_lines(tmp_path: Path) -> None:
    script, lines = tmp_path / "tell.rhai", list[Any]()
    script.write_text('fn on_end(outcome) { emit([outcome.status, param("word")]) }')
    result = lontra.prove(
        SOCRATES["tptp"], profile="auto1", script=script, params={"word": [1]}, emit=lines.append
    )
    assert result.slice is None and lines == [["Theorem", [1]]]


def test_a_failing_script_is_an_error_with_its_place(tmp_path: Path) -> None:
    (tmp_path / "bad.rhai").write_text("fn weight(clause) { clause.wieght }")
    with pytest.raises(lontra.SearchError, match=r"bad.rhai:1:28.*wieght"):
        lontra.prove(ENDLESS, script=tmp_path / "bad.rhai")


@pytest.mark.parametrize("check", [False, True])
def test_a_proof_serves_as_hints(check: bool) -> None:
    plain = lontra.prove(EXAMPLES / "tail.in", check=check)
    hinted = lontra.prove(EXAMPLES / "tail.in", hints=plain.proof)
    assert hinted and hinted.statistics["given"] < plain.statistics["given"] / 2


def test_an_input_error_has_its_place_and_help_and_can_be_pickled() -> None:
    with pytest.raises(lontra.InputError) as caught:
        lontra.prove("set(auto).\n  set(hyper_ress).\nassign(max_given, -2).")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.file, error.line, error.column) == ("<text>", 2, 7)
        assert error.help == "did you mean `hyper_res`?" and "^^^^" in str(error)
        assert [it.line for it in error.diagnostics] == [2, 3] and not error.is_inappropriate


def test_another_logic_is_inappropriate() -> None:
    for problem in ("thf(a, axiom, $true).", "fof(a, axiom, p($gcd(4,6)))."):
        with pytest.raises(lontra.InputError) as caught:
            lontra.prove(problem)
        assert caught.value.is_inappropriate


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"wieght": len}, TypeError, "did you mean `weight`"),
        ({"timelimit": 1}, TypeError, "did you mean `time_limit`"),
        ({"weight": 3}, TypeError, "must be callable"),
        ({"functions": {"$F": len}}, TypeError, "needs a pair"),
        ({"functions": {"$G": ("flaot -> int", len)}}, lontra.InputError, "did you mean `float`"),
        ({"functions": {"$SUM": ("int, int -> int", max)}}, lontra.InputError, "built in"),
        ({"options": ["auto"]}, TypeError, "must be a dict"),
        ({"options": {"max_gven": 1}}, lontra.InputError, "max_given"),
        ({"options": {"max_given": True}}, lontra.InputError, "max_given"),
        ({"options": {"interactive_given": True}}, lontra.InputError, "talk to its user"),
        ({"params": {"p": None}}, lontra.InputError, "the parameter `p`"),
        ({"profile": "atuo1"}, lontra.InputError, "auto1"),
        ({"script": "missing.rhai"}, lontra.InputError, "missing.rhai"),
        ({"plugin": "missing.so"}, lontra.InputError, "missing.so"),
        ({"language": "tptp"}, lontra.InputError, "<text>:1"),
        ({"time_limit": 0}, ValueError, "positive"),
        ({"time_limit": float("nan")}, ValueError, "positive"),
        ({"memory_limit": -1}, ValueError, "positive"),
        ({"jobs": 0}, ValueError, "jobs"),
    ],
)
def test_a_wrong_argument_is_named(keywords: Any, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        lontra.prove(SOCRATES["otter"], **keywords)


@pytest.mark.parametrize("problem", [None, 3, b"p.", [1]])
def test_a_problem_of_another_type_is_refused(problem: Any) -> None:
    with pytest.raises(TypeError):
        lontra.prove(problem)


def test_a_warning_points_to_the_caller() -> None:
    with pytest.warns(lontra.InputWarning, match="parameter `idle`") as caught:
        result = lontra.prove(SOCRATES["otter"], params={"idle": 1})
    assert caught[0].filename == __file__ and "idle" in result.warnings[0]


@pytest.mark.parametrize("problem", [SOCRATES["prover9"], FALSE_TPTP])
def test_a_result_survives_pickling(problem: str) -> None:
    result = lontra.prove(problem)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and hash(copy) == hash(result)
    assert (str(copy), copy._repr_html_()) == (str(result), result._repr_html_())


@pytest.mark.parametrize("goal", ["'<img src=x>'(a)", "![X]: '<img src=x>'(X)"])
def test_a_drawing_escapes_what_the_user_wrote(goal: str) -> None:
    text = f"""fof('<img src=y>', axiom, '<img src=x>'(a) & ~'<img src=z>'(a,a)).
        fof('<img src=w>', conjecture, {goal})."""
    html = lontra.prove(text)._repr_html_()
    assert "<img" not in html and "&lt;img src=x&gt;" in html and "<table" in html
