"""Names for a leaderboard that gives nobody away."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import product

from django.utils.crypto import salted_hmac

from exchange.models import Session
from exchange.room.seating import Seat

_COLOURS = """Amber Azure Bronze Cobalt Copper Coral Crimson Ebony Emerald Golden Indigo Ivory Jade
    Lilac Maroon Olive Onyx Pearl Ruby Saffron Scarlet Silver Teal Violet"""
_ANIMALS = """Barbet Civet Dolphin Dugong Eagle Egret Falcon Firefly Gecko Heron Hornbill Kancil
    Kingfisher Leopard Marlin Merbok Otter Pangolin Pitta Sambar Sunbird Swift Tiger Turtle"""
_TREES = """Angsana Belian Cengal Cempaka Gaharu Jati Jelutong Kapur Kasturi Kempas Kenanga Keruing
    Mahang Merbau Nibong Nyatoh Pinang Pulai Ramin Resak Sentang Seraya Tembusu Tualang"""


def seat_aliases(session: Session, seats: Sequence[Seat]) -> dict[str, str]:
    return _aliases(session, (each.name for each in seats), _ANIMALS)


def team_aliases(session: Session, seats: Sequence[Seat]) -> dict[str, str]:
    return _aliases(session, filter(None, (each.first.team for each in seats)), _TREES)


def _aliases(session: Session, names: Iterable[str], nouns: str) -> dict[str, str]:
    """Keyed by the site's secret, so a class list can't be matched to them. Whoever comes later
    gives way in a clash, so that nobody's alias changes as the class fills."""
    pairs = sorted(map(" ".join, product(_COLOURS.split(), nouns.split())))
    found, free, lap = {}, list(pairs), 1
    for name in dict.fromkeys(names):
        if not free:
            free, lap = list(pairs), lap + 1
        digest = salted_hmac("lantai.alias", f"{session.id}:{name}", algorithm="sha256").digest()
        drawn = pairs[int.from_bytes(digest[:8]) % len(pairs)]
        alias = free.pop(bisect_left(free, drawn) % len(free))
        found[name] = alias if lap == 1 else f"{alias} {lap}"
    return found
