"""`Search`."""

import pytest
from problems import ENDLESS, EXAMPLES, SOCRATES

import lontra


def test_steps_without_a_choice_make_the_search_of_prove() -> None:
    search = lontra.Search(EXAMPLES / "group.in")
    while (result := search.step()) is None:
        assert search.given is not None and search.given not in search.sos
    assert result == lontra.prove(EXAMPLES / "group.in") == search.step() == search.result


@pytest.mark.parametrize("language", SOCRATES)
def test_the_caller_chooses_each_clause(language: str) -> None:
    search = lontra.Search(SOCRATES[language], check=True)
    while search.result is None:
        newest = search.sos[-1]
        search.step(newest)
        assert search.given == newest
    assert search.result and search.result.proof and search.result.proof.saved


def test_a_step_tells_what_it_has_kept() -> None:
    search = lontra.Search(ENDLESS)
    [first] = search.sos
    search.step(first.id)
    assert sorted(map(str, search.kept)) == ["p(f(0,0))", "p(s(0))"] and search.kept == search.sos
    assert first in search.usable and search.statistics["given"] == 1
    assert first.id is not None and search.clause(first.id) == first
    for wrong in (first, 999, -1):
        with pytest.raises(ValueError, match="is not in sos"):
            search.step(wrong)


def test_a_copy_goes_its_own_way() -> None:
    search = lontra.Search(ENDLESS, weight=lambda clause: -clause.depth)
    search.step()
    twin = search.copy()
    twin.assign("max_given", 5)
    assert twin.run().statistics["given"] == 5
    assert search.statistics["given"] == 1 and search.result is None
    assert search.step() is None and search.sos[-1].weight < 0


def test_what_is_not_one_search_is_refused() -> None:
    with pytest.raises(lontra.InputError, match="name one of its slices"):
        lontra.Search(SOCRATES["tptp"], profile="portfolio")
    with pytest.raises(lontra.InputError, match="no given clauses"):
        lontra.Search(ENDLESS, options={"find_models": True})
    with pytest.raises(ValueError, match="cannot change"):
        lontra.Search(ENDLESS).assign("lrpo", True)


def test_a_hook_cannot_step_its_own_search() -> None:
    searches: list[lontra.Search] = []
    searches.append(lontra.Search(ENDLESS, on_given=lambda _: searches[0].step()))
    with pytest.raises(RuntimeError, match="in the middle of a step"):
        searches[0].step()


def test_a_search_has_ended_after_an_exception_in_its_hook() -> None:
    search = lontra.Search(ENDLESS, on_given=lambda _: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        search.step()
    assert search.run().status == "User"
