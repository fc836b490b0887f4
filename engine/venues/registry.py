from engine.venues.bmd.policy import Bmd
from engine.venues.venue import Venue

VENUES: dict[str, Venue] = {"bmd": Bmd()}
