"""What a page needs for its language: `lang`, the switch, and the terminal's catalogue."""

from functools import cache
from typing import Any

from django import template
from django.conf import settings
from django.utils.html import json_script
from django.utils.translation import get_language
from django.utils.translation.trans_real import DjangoTranslation
from django.views.i18n import JavaScriptCatalog

from exchange.language.choice import is_translated

register = template.Library()

_OF_THE_DESK = "desk\x04"  # the context of its messages


@register.simple_tag
def page_language() -> str:
    return (get_language() or settings.LANGUAGE_CODE).partition("-")[0]


@register.simple_tag
def terminal_catalogue(desk: bool = False) -> str:
    """English is in the script itself, so it needs none."""
    language = get_language()
    return "" if language == settings.LANGUAGE_CODE else _catalogue(language, desk)


@register.inclusion_tag("site/language.html", takes_context=True)
def language_switch(context: template.Context) -> dict[str, Any]:
    request = context.get("request")
    if request is None or not is_translated(request):
        return {}
    return {"here": request.get_full_path(), "chosen": get_language()}


@cache
def _catalogue(language: str, desk: bool) -> str:
    view = JavaScriptCatalog()
    view.translation = DjangoTranslation(language, domain="djangojs")
    changed = {
        text: said
        for text, said in view.get_catalog().items()
        if said != text and (desk or not text.startswith(_OF_THE_DESK))
    }
    return json_script(changed, "catalogue")
