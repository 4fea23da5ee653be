"""What the words of a column such as `event` or `movement` mean."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import InputError, nearest, quoted
from locotool.inputs.tables.aids import Unused
from locotool.inputs.tables.kinds import folded
from locotool.language import tr

# The number and date that follow the kind of a document: "Вимога № 12 від 05.03.2025".
_NUMBERED = re.compile(r"\s+(?:№|#|No\.|\S*[0-9]).*", re.S)


@dataclass(frozen=True)
class Vocabulary:
    words: Mapping[str, str]  # by meaning, the other words for it, with commas between
    patterns: Mapping[str, str] = field(default_factory=dict)  # by meaning, for words that are not listed
    own: Mapping[str, int] = field(default_factory=dict)  # the user's

    @cached_property
    def _known(self) -> dict[str, int]:
        listed = enumerate(self.words.items())
        known = {folded(word): at for at, (main, others) in listed for word in [main, *others.split(",")] if word}
        return known | dict(self.own)

    def with_own(self, words: Mapping[str, Text], unused: Unused) -> Vocabulary:
        own = {}
        for word, meaning in words.items():
            if (position := self._known.get(folded(meaning))) is not None:
                own[folded(word) or word] = position
                unused.answer(meaning.place)
            else:
                meanings = ", ".join(self.words)
                unused.reword(
                    meaning.place,
                    tr(
                        "{meaning} is not a meaning here; choose from {meanings}",
                        meaning=quoted(meaning),
                        meanings=meanings,
                    ),
                )
        return replace(self, own=own)

    def find(self, text: str) -> int | None:
        """The position of the word's meaning."""
        word = folded(text) or text
        if word in self._known:
            return self._known[word]
        for meaning, pattern in self.patterns.items():
            if re.fullmatch(pattern, word):
                return list(self.words).index(meaning)
        # Services are numbered (ТО-2), and so are documents.
        return self._known.get(word.rstrip("0123456789") or word, self._known.get(folded(_NUMBERED.sub("", text))))

    def meaning(self, text: str) -> int:
        if (position := self.find(text)) is not None:
            return position
        word, meanings = _NUMBERED.sub("", text)[:60], ", ".join(self.words)
        if close := nearest(text, self.words, 0.75):
            raise InputError(
                tr(
                    '{text} is not known; did you mean "{close}"? If so, add --word "{word}={close}"',
                    text=quoted(text),
                    close=close,
                    word=word,
                )
            )
        raise InputError(
            tr(
                '{text} is not known; add --word "{word}=MEANING", with one of {meanings}',
                text=quoted(text),
                word=word,
                meanings=meanings,
            )
        )
