"""A session's name in addresses."""

from itertools import count

from django.utils.text import slugify

from exchange.models import Session

SLUG_STEM = 40


def free_slug(name: str) -> str:
    stem = slugify(name)[:SLUG_STEM].strip("-_") or "session"
    taken = set(Session.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    slugs = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
    return next(slug for slug in slugs if slug not in taken)
