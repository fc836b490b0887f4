"""The briefing goes into the terminal's page, so that the first layout drawn is the right one."""

from django import template
from django.utils.html import json_script
from msgspec import to_builtins
from msgspec.structs import replace

from exchange.access import Access
from exchange.scenarios.briefing import briefing_for

register = template.Library()


@register.simple_tag
def terminal_briefing(access: Access, seat: str = "") -> str:
    """A replay or a watched screen names the `seat`, which its view has checked."""
    access = replace(access, accounts=(seat,)) if seat else access
    return json_script(to_builtins(briefing_for(access)), "briefing")
