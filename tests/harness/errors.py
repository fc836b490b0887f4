"""An error trade, made through the API."""

# The usual band would stop any order that is far enough out to be adjusted.
WIDE_BAND = [{"product": "FKLI", "reference": "1600", "settings": {"band": "400"}}]


def make_error(buyer, seller):
    """They trade 1 lot at 1600, and then 5 at 1700. Returns the second trade's id."""
    for lots, price in ((1, "1600"), (5, "1700")):
        seller.place("sell", lots, price)
        buyer.place("buy", lots, price)
    return buyer.every("fills/")[-1]["trade_id"]
