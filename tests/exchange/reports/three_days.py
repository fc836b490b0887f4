"""A session with something of everything, and with names that look like formulas."""

DAYS = ("2012-05-30", "2012-05-31", "2012-06-01")
LOCAL, BROKER, SCHEME = "@local", "=SUM(A1:A9)", "-1+2"

_SET_UP = f"""
from msgspec.structs import replace
from exchange.clearing.rules import change_rules
from exchange.models import Session, User
session = Session.objects.get(slug=slug)
session.accounts.create(
    dealer=User.objects.get(username="dealer1"), name={LOCAL!r}, broker={BROKER!r},
    account_class="local", cash=125_000_00, exemptions={{"FKLI": 100}},
)
change_rules(session, lambda rules: replace(
    rules,
    fine_excess=True,
    close_out=True,
    schemes=(replace(rules.schemes[0], name={SCHEME!r}),),
    products=rules.products | {{"FKLI": replace(rules.products["FKLI"], limit=11)}},
))
"""


def settle(instructor, day):
    """Skips until the day has been settled."""
    while {"day": day} not in instructor.every("reports/"):
        instructor.control("skip")


def three_days(server):
    """The local trades, is called as May expires and FKLI falls, and is closed out."""
    slug = server.new_session(
        "10:00",
        start=False,
        name='+Class, "é"',
        start_date=DAYS[0],
        listings=[
            {"product": "FKLI", "reference": "1600"},
            {"product": "OKLI"},
            {"product": "EF3", "reference": "110"},
        ],
        stocks=[{"symbol": "MERANTI", "reference": "5", "starting_shares": 1000}],
    )
    server.python(f"slug = {slug!r}{_SET_UP}")
    instructor, one, two = (server.api(user, slug) for user in ("instructor", "dealer1", "dealer2"))
    instructor.control("start")

    def buy(lots, price, symbol):
        one.place("buy", lots, price, symbol=symbol, account=LOCAL)

    def trade(lots, price, symbol):
        two.place("sell", lots, price, symbol=symbol)
        buy(lots, price, symbol)

    legs = [{"symbol": "OKLIM2 C1600", "side": "buy"}, {"symbol": "OKLIM2 C1620", "side": "sell"}]
    one.post("spreads/", json={"legs": legs})
    trade(2, "22", "OKLIK2 C1580")
    trade(3, "9", "OKLI:VT.1")
    two.place("sell", 4, "1602", symbol="FKLIM2")
    two.place("buy", 4, "1600", symbol="FKLIU2")
    buy(4, "2", "FKLIM2-FKLIU2")
    one.place("sell", 1, "30", symbol="OKLIM2 P1600", account=LOCAL)
    buy(1, "30", "OKLIM2 P1600")
    trade(1, "110", "EF3M2")
    two.place("sell", 200, "5", symbol="MERANTI")
    two.place("sell", 800, "5", symbol="MERANTI")
    buy(1000, "5", "MERANTI")
    trade(12, "1601", "FKLIM2")
    settle(instructor, DAYS[0])
    while not instructor.control("skip")["time"].startswith(f"{DAYS[1]}T09"):
        pass
    for symbol, price in (("FKLIK2", "1590"), ("FKLIM2", "1480"), ("FKLIU2", "1480")):
        instructor.control("settle", symbol=symbol, price=price)
    two.place("buy", 16, "1480", symbol="FKLIM2", validity="gtc")
    settle(instructor, DAYS[1])
    settle(instructor, DAYS[2])
    instructor.control("pause")
    return slug
