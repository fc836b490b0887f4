"""Candles and volume at price, against trades worked by hand."""

from datetime import date

import pytest

from engine.times import DAY, MINUTE, SECOND, on, time_of_day
from exchange import trade_history
from exchange.models import Session, Trade, User
from exchange.trade_history import Bar, TradeHistory

NINE = on(date(2012, 5, 21), time_of_day(9))


@pytest.fixture
def store(db):
    """Stores trades of a time, a price and lots, and gives FKLIM2's history so far."""
    instructor = User.objects.create(username="instructor")
    session = Session.objects.create(slug="a", instructor=instructor, start_date=date(2012, 5, 21))

    def store(*trades, symbol="FKLIM2"):
        same = {"session": session, "symbol": symbol, "decimals": 1, "self_trade": False}
        same |= {"sequence": 1, "buy_order": 1, "sell_order": 2}
        for time, price, lots in trades:
            number = Trade.objects.count() + 1
            Trade.objects.create(number=number, time=time, price=price, quantity=lots, **same)
        return TradeHistory(session.id, "FKLIM2")

    return store


def test_a_candle_takes_its_first_instant_and_not_its_last(store):
    store((NINE, 99, 50), symbol="FKLIN2")
    history = store(
        (NINE, 10, 1),
        (NINE, 14, 2),
        (NINE + 30 * SECOND, 8, 3),
        (NINE + MINUTE - 1, 11, 4),
        (NINE + MINUTE, 12, 5),
        (NINE + 7 * MINUTE + 5, -2, 6),
        (NINE + DAY, 20, 7),
    )

    bars = [
        Bar(NINE, 10, 14, 8, 11, volume=10, day_volume=10, day_value=106),
        Bar(NINE + MINUTE, 12, 12, 12, 12, volume=5, day_volume=15, day_value=166),
        Bar(NINE + 7 * MINUTE, -2, -2, -2, -2, volume=6, day_volume=21, day_value=154),
        Bar(NINE + DAY, 20, 20, 20, 20, volume=7, day_volume=7, day_value=140),
    ]
    assert history.bars(MINUTE, NINE + 2 * DAY, 10) == bars
    assert history.bars(MINUTE, NINE + 2 * DAY, 2) == bars[2:]
    assert history.bars(MINUTE, NINE + 7 * MINUTE, 1) == bars[1:2]
    assert history.bars(MINUTE, NINE, 10) == []
    assert history.bars(DAY, on(date(2012, 5, 22)), 10) == [
        Bar(on(date(2012, 5, 21)), 10, 14, -2, -2, volume=21, day_volume=21, day_value=154)
    ]
    assert history.volumes(date(2012, 5, 22)) == [(20, 7)]


def test_a_trade_made_during_a_read_is_left_to_the_stream(store):
    history = store((NINE, 10, 1))
    store((NINE, 11, 2), (NINE + MINUTE, 12, 3))

    assert history.last_trade == 1
    assert history.bars(MINUTE, NINE + DAY, 10) == [Bar(NINE, 10, 10, 10, 10, 1, 1, 10)]
    assert history.volumes(date(2012, 5, 21)) == [(10, 1)]


def test_a_page_ends_with_the_candle_that_reaches_its_limit_of_trades(store, monkeypatch):
    monkeypatch.setattr(trade_history, "MOST_TRADES", 3)
    history = store(*[(NINE + half * 30 * SECOND, 10, 1) for half in range(8)])

    bars = history.bars(MINUTE, NINE + DAY, 10)
    assert [(bar.start - NINE, bar.volume) for bar in bars] == [(2 * MINUTE, 2), (3 * MINUTE, 2)]
    assert history.traded_before(bars[0].start)


def trade(api, lots, price, symbol="FKLIM2"):
    api.place("sell", lots, price, symbol)
    api.place("buy", lots, price, symbol)


def test_candles_page_backwards_and_agree_with_the_contract(server):
    slug = server.new_session()
    api, instructor = server.api("dealer1", slug), server.api("instructor", slug)
    for lots, price in (2, "1600"), (1, "1603"), (3, "1598.5"), (1, "1600"):
        trade(api, lots, price)
    instructor.control("skip")
    while api.read("instruments/FKLIM2/")["phase"] != "open":
        instructor.control("skip")
    trade(api, 3, "1605")
    trade(api, 4, "-1.5", "FKLIM2-FKLIU2")

    page = api.read("candles/fklim2/", interval="1h", limit=1)
    assert (page["last_trade"], page["day_volume"], page["day_value"]) == (6, 10, "16013.5")
    assert page["results"][0]["vwap"] == api.read("instruments/FKLIM2/")["vwap"] == "1601.35"
    candles = api.every("candles/FKLIM2/", interval="1h", limit=1)
    assert [tuple(candle.values()) for candle in candles] == [
        ("2012-05-21T14:00:00.000+08:00", "1605.0", "1605.0", "1605.0", "1605.0", 3, "1601.35"),
        ("2012-05-21T09:00:00.000+08:00", "1600.0", "1603.0", "1598.5", "1600.0", 7, "1599.7857"),
    ]
    unfinished = api.read("candles/FKLIM2/", interval="1h", before="2012-05-21T06:59:00Z")
    assert unfinished["results"] == candles[1:]
    [spread] = api.every("candles/FKLIM2-FKLIU2/", interval="1d")
    assert (spread["low"], spread["vwap"], spread["volume"]) == ("-1.5", "-1.5", 4)

    volumes = api.read("volumes/FKLIM2/")
    assert (volumes["day"], volumes["last_trade"]) == ("2012-05-21", 6)
    assert [tuple(each.values()) for each in volumes["prices"]] == [
        ("1598.5", 3),
        ("1600.0", 3),
        ("1603.0", 1),
        ("1605.0", 3),
    ]


def test_an_idle_contract_has_no_history_and_a_bad_question_is_refused(server):
    api = server.api("dealer1", server.new_session())

    assert api.every("candles/FKLIM2/") == api.read("volumes/FKLIM2/")["prices"] == []
    for route in "candles", "volumes":
        refused = api.get(f"{route}/NONE/")
        assert (refused.status_code, refused.json()["code"]) == (404, "unknown_instrument")
    for field, value in ("interval", "2m"), ("limit", 1001), ("before", "2012-05-21T09:00:00"):
        refused = api.get("candles/FKLIM2/", params={field: value})
        assert refused.status_code == 400
        assert refused.json()["detail"].startswith(f"`{field}`")
    for edge in "0001-01-01T00:00:00+23:00", "9999-12-31T23:59:59-23:00":
        assert api.every("candles/FKLIM2/", before=edge) == []


def test_history_survives_a_kill(quiet_server):
    api = quiet_server.api("dealer1", quiet_server.new_session())
    trade(api, 2, "1600.5")
    before = api.read("candles/FKLIM2/"), api.read("volumes/FKLIM2/")
    quiet_server.kill()
    quiet_server.start()

    assert before[0]["results"][0]["volume"] == 2
    assert (api.read("candles/FKLIM2/"), api.read("volumes/FKLIM2/")) == before
