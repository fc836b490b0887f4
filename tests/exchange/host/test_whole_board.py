"""The demo's whole board, bots and all, through the host: every table and every kind of stream."""

import logging
from datetime import date, time

from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES
from engine.products.companies import COMPANIES
from exchange import control, models
from exchange.host import messages, writer
from exchange.setup import listing_of
from tests.exchange.host.rig import Rig

STREAMS = (
    *("products", "spreads", "requests", "marks", "overview", "standing:A"),
    *("chain:OKLIK2", "chain:OCPOQ2", "matrix:FKLI", "book:FKLIK2-FKLIM2", "book:MERANTI.odd"),
    *("auction:FKLIM2", "auction:MERANTI", "auction:EF3M2", "instrument:OKLIK2 C1600"),
)


def test_a_day_with_an_expiry_leaves_no_fault_and_recovers(caplog):
    rig = Rig()
    session = rig.session = models.Session.objects.create(
        slug="board",
        instructor=rig.session.instructor,
        start_date=date(2012, 5, 31),
        start_time=time(14, 10),
        index_close="1600",
        bots=True,
        seed=3,
    )
    for code in CATALOGUE:
        session.listings.create(product=code, reference=USUAL_REFERENCES.get(code, ""))
    models.StockListing.objects.bulk_create(listing_of(session, each) for each in COMPANIES)
    rig.ask(control.opening(session, "instructor"))

    while not rig.clock.time.startswith("2012-06-01T09"):
        for _ in range(6):
            rig.ask(messages.Watch(STREAMS))
            rig.wait(0.6)
        rig.skip()

    assert [each.getMessage() for each in caplog.records if each.levelno >= logging.ERROR] == []
    sent = {stream for stream, frame in rig.frames if frame["type"] != "error"}
    assert sent >= {*STREAMS, "instruments", "stocks", "trades"}
    gone = {stream for stream, frame in rig.frames if frame["type"] == "error"}
    assert gone == {"chain:OKLIK2", "book:FKLIK2-FKLIM2", "instrument:OKLIK2 C1600"}
    assert models.Trade.objects.filter(session=session).count() > 20
    assert writer.Writer(session.id).fault is None
