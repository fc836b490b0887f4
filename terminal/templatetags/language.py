"""What a page needs for its language: `lang`, the switch, and the terminal's catalogue."""

from functools import cache
from typing import Any

from django import template
from django.conf import settings
from django.utils.html import json_script
from django.utils.translation import get_language

from exchange.language import catalogue
from exchange.language.choice import is_translated

register = template.Library()


@register.simple_tag
def page_language() -> str:
    return (get_language() or settings.LANGUAGE_CODE).partition("-")[0]


@register.simple_tag
def terminal_catalogue(*parts: str) -> str:
    """English is in the script itself, so it needs none."""
    language = get_language()
    return "" if language == settings.LANGUAGE_CODE else _catalogue(language, *parts)


@register.inclusion_tag("site/language.html", takes_context=True)
def language_switch(context: template.Context) -> dict[str, Any]:
    request = context.get("request")
    if request is None or not is_translated(request):
        return {}
    return {"here": request.get_full_path(), "chosen": get_language()}


@cache
def _catalogue(language: str, *parts: str) -> str:
    return json_script(catalogue.messages(language, catalogue.COMMON, *parts), "catalogue")
