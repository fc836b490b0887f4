"""The exchange's restrictions, from admin's forms to a running market."""

import pytest

from engine.rejection import Rejection
from exchange.clearing.rules import listed_config, rules_of
from exchange.refusals import Refused


def test_closing_only_reaches_the_market_and_the_contract_card(mine):
    mine.start().order(mine.buyer, "buy", 2, "1600")
    mine.order(mine.seller, "sell", 2, "1600")
    mine.fill("clearing/products/FKLI/", closing_only="on")
    with pytest.raises((Refused, Rejection), match="only closing trades in FKLI"):
        mine.order(mine.buyer, "buy", 1, "1590")
    mine.order(mine.buyer, "sell", 2, "1610")
    assert mine.products()["FKLI"].clearing.closing_only


def test_a_stock_options_restrictions_are_saved_and_shown(mine):
    mine.session.listings.create(product="FMER", reference="5.2")
    mine.session.listings.create(product="OMER")
    path = "clearing/products/OMER/"
    assert "from 1 to 1,000,000,000,000 shares, not 0" in mine.fill(path, free_float="0").text
    mine.fill(path, free_float="5000000000", bar_exercise="on")
    mine.fill("clearing/settings/", short_accounts_apart="on")
    rules = rules_of(mine.reloaded(), listed_config(mine.session))
    assert (rules.products["OMER"].bar_exercise, rules.short_accounts_apart) == (True, True)
    card = mine.start().products()["OMER"].clearing
    assert (card.exercise_limit, card.free_float) == (1000, 5_000_000_000)
    assert "free_float" not in mine.filled("clearing/products/FMER/")
