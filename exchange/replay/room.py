"""How many replays a server has open, and how much they hold between them."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from weakref import WeakKeyDictionary

from exchange.refusals import Refused
from exchange.replay.player import Player

MOST_OPEN = 100
MOST_EACH = 4
# Orders and positions, at under 1 KB each. A market with none counts as `BARE`.
MOST_HELD = 300_000
BARE = 2000

_open = Counter[int]()
_weights = WeakKeyDictionary[Player, int]()  # the least lately used first


@contextmanager
def place_for(user_id: int) -> Iterator[None]:
    """Only on the event loop."""
    if _open[user_id] >= MOST_EACH or _open.total() >= MOST_OPEN:
        detail = f"A person has at most {MOST_EACH} replays open, and a server {MOST_OPEN}."
        raise Refused("too_many", detail)
    _open[user_id] += 1
    try:
        yield
    finally:
        _open[user_id] -= 1


def make_room_for(player: Player) -> None:
    """After it has moved, in the replays' thread."""
    if not player.playhead.sequence:  # it is put away
        return
    _weights.pop(player, None)
    _weights[player] = BARE + player.playhead.weight
    while sum(_weights.values()) > MOST_HELD and (oldest := next(iter(_weights))) is not player:
        del _weights[oldest]
        oldest.put_away()
