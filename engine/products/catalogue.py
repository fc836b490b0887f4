"""The products that a new session can list."""

from engine.products.product import Hours, IndexLimits, LastBusinessDay, Product, SerialThenCycle
from engine.times import time_of_day
from engine.values import PRICE_SCALE, Money, Price

QUARTERLY = (3, 6, 9, 12)

EQUITY_HOURS = Hours(
    morning_pre_open=time_of_day(8, 15),
    morning_open=time_of_day(8, 45),
    morning_end=time_of_day(12, 45),
    afternoon_pre_open=time_of_day(14, 0),
    afternoon_open=time_of_day(14, 30),
    afternoon_end=time_of_day(17, 15),
    closed=time_of_day(17, 30),
)

FKLI = Product(
    code="FKLI",
    name="FBM KLCI futures",
    venue="bmd",
    currency="MYR",
    point_value=Money(50_00),
    tick=Price(PRICE_SCALE // 2),
    max_quantity=500,
    hours=EQUITY_HOURS,
    months=SerialThenCycle(serial=2, cycle=QUARTERLY, cycled=2),
    last_day=LastBusinessDay(),
    limits=IndexLimits(percent=20, free_days=5),
    band=80,
    protection=40,
    spike=100,
)

CATALOGUE = {product.code: product for product in (FKLI,)}
