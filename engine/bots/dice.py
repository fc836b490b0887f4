"""The bots' only source of chance."""

from random import Random


class Dice(Random):
    """The same key gives the same throws on any machine, so a bot has no state to save."""

    def __init__(self, *key: int | str) -> None:
        super().__init__(":".join(map(str, key)))
