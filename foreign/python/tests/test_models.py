"""`models` and `count_models`."""

import itertools
from typing import Any

import pytest
from problems import GROUPS, HARD_TPTP

import lontra

SEMIGROUPS = ["(x * y) * z = x * (y * z)"]


def test_the_semigroups_are_those_that_brute_force_finds() -> None:
    triples = list(itertools.product(range(2), repeat=3))
    expected = {
        table
        for table in itertools.product(range(2), repeat=4)
        if all(
            table[2 * table[2 * x + y] + z] == table[2 * x + table[2 * y + z]]
            for x, y, z in triples
        )
    }
    assert sorted(it["*"].values for it in lontra.models(SEMIGROUPS, size=2)) == sorted(expected)


def test_counts_agree_with_lists() -> None:
    assert len(list(lontra.models(SEMIGROUPS, size=4, up_to_isomorphism=True))) == 188
    assert lontra.count_models(SEMIGROUPS, size=4, up_to_isomorphism=True) == 188
    assert lontra.count_models(SEMIGROUPS, min_size=2, max_size=3) == 8 + 113


def test_models_are_found_on_demand_from_size_one() -> None:
    found = itertools.islice(lontra.models(GROUPS, up_to_isomorphism=True), 6)
    assert [model.size for model in found] == [1, 2, 3, 4, 4, 5]
    assert len(list(lontra.models(GROUPS, max_models=3))) == 3


def test_a_table_is_a_function() -> None:
    [model] = lontra.models(["f(0,1) = 0", "f(x,y) = 0 -> x = 0 & y = 1", "p(x) <-> x = 1"], size=2)
    assert model["f"].tolist() == [[1, 0], [1, 1]] and model["f", 2](0, 1) == 0
    assert model["p"](1) is True and model["p"].tolist() == [False, True]
    assert "f" in model and "g" not in model and "0 | 1 0" in str(model)
    for wrong, kind in [((0,), TypeError), ((0, 2), ValueError), ((0, -1), ValueError)]:
        with pytest.raises(kind):
            model["f"](*wrong)


def test_an_order_is_drawn_and_a_broken_model_is_refused() -> None:
    [chain] = lontra.models(["x < y <-> x = 0 & y = 1"], size=2)
    assert "Hasse diagram of &lt;" in chain._repr_html_()
    with pytest.raises(ValueError, match="does not fit"):
        str(lontra.Model(3, chain.tables))


def test_a_sorted_problem_has_one_model_with_its_sorts() -> None:
    text = "tff(s, type, s: $tType). tff(t, type, t: $tType). tff(f, type, f: s > t). "
    text += "tff(a, axiom, ?[X: s, Y: s]: f(X) != f(Y))."
    [model] = lontra.models(text, max_models=1)
    assert {"s", "t"} <= set(dict(model.sorts)) and "The sort s has" in str(model)
    with pytest.raises(lontra.InputError, match="several sorts"):
        lontra.models(text)


def test_hooks_filter_and_see_models() -> None:
    seen: list[lontra.Model] = []
    listed = lontra.models(
        SEMIGROUPS,
        size=2,
        keep_model=lambda it: it["*"](0, 1) == it["*"](1, 0),
        on_model=seen.append,
    )
    assert list(listed) == seen and len(seen) == 6


def test_a_function_has_its_meaning_in_a_model() -> None:
    problem = "list(sos). f(x) = $NEXT(x). end_of_list."
    [model] = lontra.models(
        problem, size=3, functions={"$NEXT": ("int -> int", lambda n: (n + 1) % 3)}
    )
    assert model["f"].values == (1, 2, 0)


def test_an_incomplete_list_or_count_is_no_result() -> None:
    with pytest.raises(lontra.LimitReached, match="Timeout"):
        list(lontra.models(HARD_TPTP, time_limit=0.2))
    with pytest.raises(lontra.LimitReached, match="Timeout"):
        list(lontra.models(SEMIGROUPS, size=7, time_limit=0.2))
    with pytest.warns(match="would need"), pytest.raises(lontra.LimitReached, match="MemoryOut"):
        lontra.count_models(SEMIGROUPS, size=300, memory_limit=1)


@pytest.mark.parametrize(
    "keywords",
    [
        {"size": 0},
        {"size": 2, "max_size": 3},
        {"min_size": 3, "max_size": 2},
        {"size": 2.5},
        {"weight": len},
    ],
)
def test_wrong_keywords_are_refused_at_the_call(keywords: Any) -> None:
    with pytest.raises((TypeError, ValueError)):
        lontra.models(SEMIGROUPS, **keywords)
