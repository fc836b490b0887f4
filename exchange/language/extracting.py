"""Finds a checkout's messages, and brings the .po files up to date, without GNU gettext."""

import ast
import re
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path

import msgspec
import polib
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parents[2]
_PACKAGES = ("engine", "exchange", "terminal", "admin_ops")
# What each function's leading arguments are.
_CALLS = {
    "_": ("text",),
    "gettext": ("text",),
    "phrase": ("text",),
    "ngettext": ("text", "plural"),
    "pgettext": ("context", "text"),
    "npgettext": ("context", "text", "plural"),
}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b(?:n?p?gettext|_)\({_LITERAL}(?:, {_LITERAL})*")


class Message(msgspec.Struct, frozen=True):
    file: str
    text: str
    context: str | None = None
    plural: str | None = None


def messages_by_domain() -> dict[str, list[Message]]:
    return {"django": [*_in_python(), *_in_templates()], "djangojs": _in_typescript()}


def catalogues(domain: str) -> list[Path]:
    return sorted(ROOT.glob(f"locale/*/LC_MESSAGES/{domain}.po"))


def updated(path: Path, messages: Iterable[Message]) -> polib.POFile:
    """New messages are blank, and those that the source no longer has are dropped."""
    catalogue = polib.pofile(str(path), wrapwidth=100)
    known = {(entry.msgctxt, entry.msgid): entry for entry in catalogue}
    entries: dict[tuple[str | None, str], polib.POEntry] = {}
    for message in messages:
        key = message.context, message.text
        if key not in entries:
            entries[key] = known[key] if key in known else _blank(message)
            entries[key].occurrences = []
        if (message.file, "") not in entries[key].occurrences:
            entries[key].occurrences.append((message.file, ""))
    catalogue[:] = entries.values()
    return catalogue


def _blank(message: Message) -> polib.POEntry:
    entry = polib.POEntry(msgid=message.text, msgctxt=message.context)
    if message.plural:
        entry.msgid_plural, entry.msgstr_plural = message.plural, {0: ""}
    return entry


def _in_python() -> Iterator[Message]:
    for path in sorted(path for name in _PACKAGES for path in (ROOT / name).rglob("*.py")):
        source = path.read_text("utf-8")
        if "gettext" in source or "history.phrases" in source:
            yield from _in_calls(source, path)


def _in_templates() -> Iterator[Message]:
    for path in sorted((ROOT / "templates").rglob("*.html")):
        for call in _TEMPLATE_CALL.findall(templatize(path.read_text("utf-8"))):
            yield from _in_calls(f"{call})", path)


def _in_calls(source: str, path: Path) -> Iterator[Message]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        parts = _CALLS.get(name.removesuffix("_lazy").removesuffix("_noop"), ())
        literals = {
            part: argument.value
            for part, argument in zip(parts, call.args, strict=False)
            if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
        }
        if parts and len(literals) == len(parts):
            yield Message(path.relative_to(ROOT).as_posix(), **literals)


def _in_typescript() -> list[Message]:
    command = ["node", "static/messages.js"]
    found = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True)
    return msgspec.json.decode(found.stdout, type=list[Message])


def main() -> None:
    for domain, messages in messages_by_domain().items():
        for path in catalogues(domain):
            catalogue = updated(path, messages)
            catalogue.save()
            blank = len(catalogue.untranslated_entries())
            print(f"{path.relative_to(ROOT)}: {len(catalogue)} messages, {blank} to translate")


if __name__ == "__main__":
    main()
