"""The line of each key in a TOML file. Neither tomllib nor tomlkit keeps them."""

import re
from collections.abc import Iterator

from exchange.scenarios.converting import spelt
from exchange.scenarios.faults import Path
from exchange.scenarios.syntax import STRING

_DATE_AND_TIME = r"\d{4}-\d\d-\d\d \d[\w:.+-]*"
_TOKEN = re.compile(rf"#.*|{STRING}|{_DATE_AND_TIME}|[\[\]{{}},=\n]|[^\s\[\]{{}},=#\"']+")


class Places:
    """The text must be sound TOML."""

    def __init__(self, text: str) -> None:
        self._lines: dict[Path, int] = {}
        self._counts: dict[Path, int] = {}
        self._line = 1
        self._tokens = self._scan(text)
        table: Path = ()
        for token in self._tokens:
            if token == "[":
                table = self._header()
            elif token != "\n":
                self._pair(table, token)

    def line_of(self, path: Path) -> int:
        """Or that of the nearest table that the file has. A list of one may have no brackets."""
        found: Path = ()
        for step in path:
            if (*found, step) in self._lines:
                found = (*found, step)
            elif step != 0:
                break
        return self._lines.get(found, 1)

    def _scan(self, text: str) -> Iterator[str]:
        for token in _TOKEN.findall(text):
            if not token.startswith("#"):
                yield token
            self._line += token.count("\n")

    def _words(self, token: str, end: str) -> list[str]:
        words: list[str] = []
        while token != end:
            words += [token[1:-1]] if token[0] in "\"'" else filter(None, token.split("."))
            token = next(self._tokens)
        return list(map(spelt, words))

    def _into(self, path: Path, step: str | int) -> Path:
        self._lines.setdefault((*path, step), self._line)
        return (*path, step)

    def _header(self) -> Path:
        many = (token := next(self._tokens)) == "["
        path: Path = ()
        for word in self._words(next(self._tokens) if many else token, "]"):
            path = self._into((*path, self._counts[path]) if path in self._counts else path, word)
        if many:
            next(self._tokens)
            self._counts[path] = self._counts.get(path, -1) + 1
            path = self._into(path, self._counts[path])
        return path

    def _pair(self, path: Path, token: str) -> None:
        for word in self._words(token, "="):
            path = self._into(path, word)
        self._value(path, next(self._tokens))

    def _value(self, path: Path, token: str) -> None:
        end, count = {"[": "]", "{": "}"}.get(token), 0
        while end and (token := next(self._tokens)) != end:
            if token in (",", "\n"):
                continue
            if end == "}":
                self._pair(path, token)
            else:
                self._value(self._into(path, count), token)
                count += 1
