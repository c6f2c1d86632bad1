"""The examples of the manual."""

import doctest
import re

import pytest
from problems import REPOSITORY

import lontra


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "foreign/python/README.md"])
def test_the_examples_give_what_they_show(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(REPOSITORY)
    blocks = re.findall(r"```pycon\n(.*?)```", (REPOSITORY / page).read_text(), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(test)
    assert attempted > 0 and failed == 0


def test_the_example_of_the_package() -> None:
    assert tuple(doctest.testmod(lontra)) == (0, 2)
