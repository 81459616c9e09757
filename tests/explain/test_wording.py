"""The templates of every language against the English ones."""

import string

import pytest

from coupling_sizer.explain.voice import LANGUAGES, wording
from coupling_sizer.tools.registry import TOOLS

translations = pytest.mark.parametrize("language", [name for name in LANGUAGES if name != "en"])


def placeholders(template):
    return {(name, kind) for _, name, kind, _ in string.Formatter().parse(template) if name}


def test_english_and_german_are_spoken():
    assert {"en", "de"} <= set(LANGUAGES)


@translations
def test_the_same_keys(language):
    assert set(wording(language)) == set(wording("en"))


@translations
def test_the_same_placeholders_shown_the_same_way(language):
    theirs = {key: placeholders(text) for key, text in wording(language).items()}
    assert theirs == {key: placeholders(text) for key, text in wording("en").items()}


@translations
def test_no_sentence_is_left_in_english(language):
    sentences = {
        key: text
        for key, text in wording("en").items()
        if text.endswith((".", "?")) and len(text.split()) > 3
    }
    assert [key for key, text in sentences.items() if wording(language)[key] == text] == []


@pytest.mark.parametrize("tool", TOOLS)
def test_every_argument_has_a_name_in_prose(tool):
    assert [name for name in TOOLS[tool].fields if "argument." + name not in wording("en")] == []
