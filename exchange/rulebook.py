"""The docs' Markdown files as pages of the site."""

import posixpath
from functools import cache, lru_cache
from pathlib import Path
from urllib.parse import urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin
from msgspec import Struct

_PACKAGE = Path(__file__).resolve().parent
_IN_A_WHEEL = _PACKAGE / "assets/docs"
FOLDER = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else _PACKAGE.parent / "docs"
RULES: tuple[str, ...] = ("rules", "products", "options", "securities", "hkats", "clearing")
RULES += ("operations", "operations/errors", "operations/off-market", "operations/buying-in")
RULES += ("operations/interventions", "operations/connections", "operations/desk")
# Of the pages on running a class, these are in the dealer's guide.
MARKING = ("class/marks", "class/conduct")


class Heading(Struct, frozen=True):
    level: int
    anchor: str
    title: str


class Page(Struct, frozen=True):
    """`name` is its file's, under the docs and without `.md`."""

    name: str
    title: str
    headings: tuple[Heading, ...]
    html: str

    @property
    def url(self) -> str:
        # With no closing slash, a page's relative links and images work as they do in a checkout.
        return f"/docs/{self.name}"


def names() -> list[str]:
    found = FOLDER.rglob("*.md")
    return sorted(each.relative_to(FOLDER).with_suffix("").as_posix() for each in found)


def guide() -> list[str]:
    return ["terminal", *(name for name in names() if name.startswith("guide/")), *MARKING]


def instructors_guide() -> list[str]:
    of_a_class = (each for each in names() if each.startswith("class") and each not in MARKING)
    return [*of_a_class, "instructor", "clearing-setup"]


def page(name: str) -> Page:
    """The name must be one of `names()`."""
    return _rendered(name, (FOLDER / f"{name}.md").stat().st_mtime_ns)


def image(name: str) -> Path | None:
    return next((each for each in FOLDER.glob("images/*.png") if each.name == name), None)


@lru_cache(maxsize=64)
def _rendered(name: str, changed_at: int) -> Page:
    markdown = _markdown()
    tokens = markdown.parse((FOLDER / f"{name}.md").read_text(encoding="utf-8"))
    headings = []
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            words = (each.content for each in tokens[at + 1].children or ())
            headings.append(Heading(int(token.tag[1]), str(token.attrGet("id")), "".join(words)))
        if style := token.attrs.pop("style", None):  # the content security policy allows none
            token.attrSet("class", str(style).removeprefix("text-align:"))
        _mend_links(name, token.children or [])
    html = markdown.renderer.render(tokens, markdown.options, {})
    # What scrolls sideways on a phone must take the focus, for the keyboard's sake.
    html = html.replace("<table>", '<div class="wide" tabindex="0"><table>')
    html = html.replace("</table>", "</table></div>").replace("<pre>", '<pre tabindex="0">')
    title = headings[0].title if headings else name
    return Page(name, title, tuple(each for each in headings if each.level in (2, 3)), html)


def _mend_links(name: str, tokens: list[Token]) -> None:
    """A link to a page loses its `.md`. One to a file that isn't served is left as its words."""
    for token in tokens:
        if token.type == "image":
            token.attrSet("loading", "lazy")
        if token.type != "link_open":
            continue
        link = urlsplit(str(token.attrGet("href")))
        if link.scheme or not link.path or link.path.startswith("/"):
            continue
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), link.path))
        if target.removesuffix(".md") in names():
            token.attrSet("href", link._replace(path=link.path.removesuffix(".md")).geturl())
        elif not target.startswith("images/"):
            del token.attrs["href"]


@cache
def _markdown() -> MarkdownIt:
    """HTML is let through, since these files are Lantai's own."""
    return MarkdownIt("commonmark").enable("table").use(anchors_plugin, max_level=6)
