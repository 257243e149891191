import doctest
import re

import pytest

from tools.docs import DOCS, pages

WRITTEN = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


def test_generated_pages_are_current():
    stale = [
        path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text
    ]
    assert stale == [], "run: python run.py docs"


@pytest.mark.parametrize("path", WRITTEN, ids=lambda path: path.name)
def test_links_and_python_examples(path):
    text = path.read_text(encoding="utf-8")
    targets = re.findall(r"\]\((?!http)([^)#]+)", text)
    assert [target for target in targets if not (path.parent / target).exists()] == []
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, path.name, str(path), 0)
    assert doctest.DocTestRunner().run(test).failed == 0
