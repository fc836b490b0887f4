from engine.terms import Kind
from engine.venues.bmd.policy import Bmd
from engine.venues.hkats.policy import Hkats
from engine.venues.securities.buying_in import BuyingInBoard
from engine.venues.securities.policy import Securities
from engine.venues.venue import Venue

VENUES: dict[str, Venue] = {"bmd": Bmd(), "securities": Securities(), "hkats": Hkats()}
VENUES["securities"].boards = {Kind.BUYING_IN: BuyingInBoard()}
