"""The code in the manual and in the docstrings, and what the package promises."""

import doctest
import re
from pathlib import Path

import pytest

import polarlift

ROOT = Path(__file__).parents[2]
PAGES = [page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))] if "```pycon" in page.read_text()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_of_a_page_runs(page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    code = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, page.name, str(page), 0))
    assert result.attempted > 0 and result.failed == 0


def test_every_public_name_is_documented():
    page = (ROOT / "docs" / "python.md").read_text()
    for name in polarlift.__all__:
        assert getattr(polarlift, name).__doc__ and re.search(rf"`{name}\b", page), name
    result = doctest.testmod(polarlift)
    assert result.attempted > 0 and result.failed == 0


def test_the_extension_needs_only_installed_headers():
    text = "".join(file.read_text() for file in (ROOT / "python").glob("*.?pp"))
    assert set(re.findall(r'#include [<"]polarlift/(.*)[>"]', text)) == {"polarlift.hpp"}
