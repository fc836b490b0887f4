"""The scripts' messages, in parts, so that a page's first load carries only what it shows."""

from functools import cache

from django.utils.translation.trans_real import DjangoTranslation
from django.views.i18n import JavaScriptCatalog

COMMON = ""
_APART = ("desk", "projector", "replay", "requests")  # each is the context of its messages


@cache
def messages(language: str, *parts: str) -> dict[str, str | list[str]]:
    """Those that read the same as the English are left out."""
    view = JavaScriptCatalog()
    view.translation = DjangoTranslation(language, domain="djangojs")
    return {
        key: said for key, said in view.get_catalog().items() if said != key and _part(key) in parts
    }


def _part(key: str) -> str:
    context = key.rpartition("\x04")[0]
    return context if context in _APART else COMMON
