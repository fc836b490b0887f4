"""Accounts' money, the clearing rules and the day's runs, as an instructor works them."""

from datetime import date

from django.utils.html import strip_tags

from engine.clearing.usual import usual_rules
from exchange import control, queries, tasks
from exchange.clearing.rules import listed_config, rules_of
from exchange.models import Account, Order, TaskRun
from tests.harness.server import eventually

MARKUP = "<img src=x onerror=alert(1)>"
SCHEME = {"product": "FKLI", "classes": "client", "scratch": "0", "day": "1", "outright": "2.50"}


def page_of(classroom, name="mine-buyer"):
    return f"accounts/{classroom.session.accounts.get(name=name).id}/"


def funds(classroom, name="mine-buyer"):
    return queries.funds(classroom.session.id, [name])[0]


def rules(classroom):
    session = classroom.reloaded()
    return rules_of(session, listed_config(session))


def words(response):
    return " ".join(strip_tags(response.text.replace("<td", " <td")).split())


def errors(response, form="form"):
    return {name: texts[0] for name, texts in response.context[form].errors.items()}


def trade(classroom, lots, price="1600", symbol="FKLIM2"):
    classroom.order(classroom.buyer, "buy", lots, price, symbol)
    classroom.order(classroom.seller, "sell", lots, price, symbol)


def skip_until(classroom, reached):
    for _ in range(40):
        if reached():
            return
        control.skip(classroom.session, classroom.instructor)
    raise AssertionError("It was never reached")


def settled(classroom):
    return classroom.session.clearedday_set.exists


def test_cash_is_given_changed_and_paid_once(mine):
    mine.session.listings.create(product="EF3", reference="100")
    assert "Starting cash is from 0" in mine.save(starting_cash="-1").text
    mine.save(starting_cash="RM20,000")
    mine.start().post(f"dealers/{mine.buyer.id}/account/", name="second")
    assert (funds(mine, "second").cash, funds(mine).checked) == ("20000.00", False)

    path = page_of(mine, "second")
    mine.fill(path, action="terms", cash="15,000.50")
    sent = mine.filled(path) | {"action": "deposit", "amount": "700", "currency": "HKD"}
    assert "Paid HKD700.00 into second." in mine.post(path, **sent).text
    assert "nothing more was paid" in mine.post(path, **sent).text
    for amount, said in [
        ("HKD 701", "used for another deposit"),
        ("RM 700", "is in MYR, but the currency is HKD"),
        ("9" * 17, "is too large"),
    ]:
        assert said in errors(mine.post(path, **sent | {"amount": amount}), "deposit")["amount"]
    mine.fill(path, action="deposit", way="out", amount="0.50", currency="MYR")
    refused = mine.fill(path, action="deposit", amount="-5", currency="USD")
    assert errors(refused, "deposit").keys() == {"amount", "currency"}

    balances = {each.currency: each.amount for each in funds(mine, "second").balances}
    assert balances == {"MYR": "15000.00", "HKD": "700.00"}
    ledger = mine.client.get("/admin/exchange/ledgerentry/", {"q": "second starting"})
    assert "Deposit – – -4,999.50 MYR Starting cash." in words(ledger)


def test_a_stale_form_changes_only_what_was_edited(mine):
    path = page_of(mine.start())
    stale = mine.filled(path) | {"action": "terms"}
    page = mine.fill(path, action="terms", cash="250,000", account_class="local")
    assert "That paid RM250,000.00 in." in page.text
    assert "That paid" not in mine.post(path, **stale | {"order_size": "5"}).text
    now = funds(mine)
    assert (now.cash, now.account_class, now.limits.order_size) == ("250000.00", "local", 5)
    assert "That paid RM249,000.00 out." in mine.post(path, **stale | {"cash": "1000"}).text


def test_limits_a_stop_and_a_margin_call(mine):
    path = page_of(mine.start())
    refused = mine.fill(path, action="terms", exemptions="FCPO 5")
    assert "FCPO is not one" in errors(refused)["exemptions"]
    assert errors(mine.fill(path, action="terms", day_loss="-1")).keys() == {"day_loss"}
    mine.fill(path, action="terms", cash="9,000", order_size="2", exemptions="fkli 1,500")
    assert mine.session.accounts.first().exemptions == {"FKLI": 1500}
    assert funds(mine).limits.order_size == 2
    trade(mine, 2)

    mine.order(mine.buyer, "sell", 1, "1610")
    mine.post(path, action="stop")
    assert Order.objects.get(price=1610_0000).status == "cancelled"
    mine.fill(path, action="terms", order_size="")
    assert (funds(mine).stopped, funds(mine).limits.order_size) == (True, None)
    mine.post(path, action="unstop")

    mine.fill("clearing/products/FKLI/", scan_range="5,000")
    page = words(mine.post("clearing/call-margins/"))
    assert "1 account is under a call" in page
    assert "9,000.00 8,990.00 10,000.00 -1,010.00 8,990.00 -10.00 Margin call: RM1,010.00" in page
    assert "Now RM1,510.00 short" in words(mine.fill(path, action="terms", cash="8,500"))


def test_many_accounts_change_together_or_not_at_all(mine):
    def terms():
        return list(Account.objects.values_list("account_class", "broker", "cash"))

    mine.start().fill("clearing/broker/", name="Kenari", brokerage="0.25")
    assert "Tick the accounts" in mine.post("accounts/", cash="5").text
    assert errors(mine.post("accounts/", everyone="yes", cash="-5")).keys() == {"cash"}
    mine.post("accounts/", everyone="yes", cash="50,000", broker="Kenari")
    mine.post("accounts/", ticked="mine-seller", account_class="local", unchecked="on")
    assert terms() == [("client", "Kenari", 50_000_00), ("local", "Kenari", None)]
    assert [funds(mine, each).cash for each in ("mine-buyer", "mine-seller")] == [
        "50000.00",
        "0.00",
    ]
    assert "Move them" in mine.post("clearing/remove/", kind="broker", name="Kenari").text


def test_a_started_sessions_accounts_keep_their_names_and_dealers(mine):
    before = list(Account.objects.values_list("name", "dealer"))
    mine.start().fill(page_of(mine), action="terms", name="other", dealer=mine.seller.id)
    assert "its accounts stay" in mine.post(f"dealers/{mine.buyer.id}/", action="remove").text
    assert list(Account.objects.values_list("name", "dealer")) == before


def test_every_rules_form_gives_back_what_it_shows(mine):
    codes = {"OKLI": "", "FUPO": "950", "FPKO": "3500", "EF3": "100", "FBAL": "4.5", "OBAL": ""}
    for code, reference in codes.items():
        mine.session.listings.create(product=code, reference=reference)
    paths = ["settings/", "scheme/?name=OKLI fee incentive", *(f"products/{e}/" for e in codes)]
    for path in paths:
        assert "Saved the" in mine.fill(f"clearing/{path}").text, path
    assert rules(mine) == usual_rules(listed_config(mine.session))

    assert mine.filled("clearing/products/OKLI/").keys() - {"csrfmiddlewaretoken", "", "s"} == {
        *("trading_fee", "clearing_fee", "exercise_fee", "limit")
    }
    assert mine.filled("clearing/products/FBAL/")["fee_tiers"] == ["1.00 below 5, 3.00 below 10"]


def test_a_bad_rule_is_refused_beside_its_field(mine):
    for path, field, value, said in [
        ("settings/", "share_days", "11", "from 0 to 10, not 11"),
        ("settings/", "fine", "1.005", "at most 2 decimals"),
        ("products/FKLI/", "clearing_fee", "-1", "from 0 to 10,000"),
        ("broker/?name=X", "brokerage", "0.71", "from 0 to 0.7%"),
        ("broker/", "name", "x", "already"),
    ]:
        assert said in errors(mine.fill(f"clearing/{path}", {field: value}))[field]
    for kind, field in (("bond", "years"), ("in-dollars", "underlying")):
        assert errors(mine.fill("clearing/products/FKLI/", final_value=kind)).keys() == {field}
    days = {"first_day": "2012-06-02", "last_day": "2012-06-01"}
    assert errors(mine.fill("clearing/scheme/", SCHEME | days, name="A")).keys() == {"last_day"}
    assert mine.reloaded().clearing is None

    dear = mine.fill("clearing/scheme/", SCHEME | {"outright": "9"}, name="A")
    assert "No rebate is paid on outright lots" in dear.text

    mine.start().press("end", confirmed="yes")
    assert "Save terms" not in mine.get(page_of(mine)).text
    assert "The session has ended" in mine.fill("clearing/settings/", share_days="3").text


def test_rules_reach_the_market_and_a_failed_run_is_retried(mine, monkeypatch):
    mine.fill("clearing/products/FKLI/", trading_fee="6")
    page = mine.start().fill("clearing/scheme/", SCHEME, name=MARKUP)
    assert "&lt;img src=x" in page.text
    assert MARKUP not in page.text
    trade(mine, 2)

    def broken(market):
        raise ArithmeticError("No prices today")

    monkeypatch.setattr(control, "SKIP_PATIENCE", 0.3)
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "settlement_prices", broken)
        skip_until(mine, TaskRun.objects.filter(status="failed").exists)
    assert "failed, and the clock is held" in mine.get("panel/").text
    assert "ArithmeticError: No prices today" in mine.get("clearing/runs/").text

    run = TaskRun.objects.get(task="settlement")
    mine.post(f"clearing/runs/{run.id}/retry/")
    eventually(settled(mine))
    done = list(TaskRun.objects.values())
    assert "is done already" in mine.post(f"clearing/runs/{run.id}/retry/").text
    assert list(TaskRun.objects.values()) == done
    assert "Settlement Done 100% 2 Prices set" in words(mine.get("clearing/runs/live/"))
    assert "clock is held" not in mine.get("panel/").text
    assert funds(mine).cash == "-7.00"  # two lots at 2.50 net and 1.00 to clear
    assert "/statements/mine-buyer/2012-05-21/" in mine.get(page_of(mine)).text

    mine.post("clearing/remove/", kind="scheme", name=MARKUP)
    assert "no scheme named" in mine.post("clearing/remove/", kind="scheme", name=MARKUP).text
    mine.post("clearing/remove/", kind="product", name="FKLI")
    assert rules(mine) == usual_rules(listed_config(mine.session))


def test_an_action_does_on_its_ex_date_what_was_previewed(mine):
    mine.session.stocks.create(symbol="ABC", reference="5.00", starting_shares=1000)
    rights = {"symbol": "ABC", "ex_date": "2012-05-22", "kind": "rights", "shares": "1"}
    rights |= {"held": "4", "price": "3", "dividend": "RM0.20"}
    path = "clearing/declare/"
    mine.start()
    assert errors(mine.post(path, **rights | {"price": "5"})).keys() == {"price"}
    assert errors(mine.post(path, **rights | {"kind": "split"})).keys() == {"shares"}
    saturday = mine.post(path, **rights | {"ex_date": "2012-05-26"}, declare="yes")
    assert errors(saturday).keys() == {"ex_date"}
    assert "R is 0.925 and the reference price becomes 4.44" in words(mine.post(path, **rights))
    charge = "RM75.00 for each 100 shares: RM750.00 on the 1,000 starting shares"
    assert charge in mine.post(path, **rights).text
    assert queries.clearing(mine.session.id).actions == []

    mine.post(path, **rights, declare="yes")
    mine.post(path, **rights | {"kind": "bonus", "ex_date": "2012-05-23"}, declare="yes")
    page = words(mine.post("clearing/withdraw/", symbol="ABC", ex_date="2012-05-23"))
    assert "1 for 4 at RM3.00, which every holder takes up and pays for 5.00 0.925 4.44" in page
    assert len(queries.clearing(mine.session.id).actions) == 1
    skip_until(mine, lambda: not queries.clearing(mine.session.id).actions)
    assert queries.stocks(mine.session.id)[0].reference == "4.440"


def test_fixings_a_basket_and_deliveries(mine):
    mine.session.listings.all().delete()
    mine.session.listings.create(product="FCPO", reference="3000")
    mine.session.listings.create(product="FMG5", reference="110")
    mine.session.start_date, mine.session.start_time = date(2012, 6, 15), "11:00"
    mine.session.save()
    mine.session.refresh_from_db()
    path = "clearing/live/"
    assert "while the session runs" in mine.get(path).text

    refused = mine.start().post(path, action="fixing", name="KLIBOR", value="51")
    assert "at most 50" in errors(refused, "fixing")["value"]
    assert "3.2000 15 Jun 2012" in words(mine.post(path, action="fixing", name="USDMYR", value=3.2))
    basket = {"action": "basket", "product": "FMG5"}
    refused = mine.post(path, **basket, bonds="4 2017-06-15 100\n4 soon 100")
    assert errors(refused, "basket")["bonds"].startswith("Line 2: Give a coupon")
    page = mine.post(path, **basket, bonds="4 2017-06-15 100\n5, 2017-12-15, 99 101 new")
    assert "yield at 4.60%, from 2 bonds" in page.text  # at par, and the new one weighs 60%

    trade(mine, 3, "3000", "FCPOM2")
    skip_until(mine, settled(mine))
    assert "FCPOM2 mine-seller mine-buyer 3 3000 MYR 225,000.00" in words(mine.get(path))

    mine.press("go-to", day="2012-06-21", at="08:00")
    eventually(mine.session.clearedday_set.filter(day="2012-06-20").exists)
    for account, goods in [
        ("buyer", "Taken in delivery FCPOM2 MYR 225,000.00 225,000.00"),
        ("seller", "Given in delivery FCPOM2 MYR −225,000.00 −225,000.00"),
    ]:
        statement = mine.client.get(f"/s/mine-class/statements/mine-{account}/2012-06-20/")
        assert f"{goods} Options and shares 0.00 Net worth" in words(statement)


def test_odd_values_are_never_a_fault(mine):
    mine.session.stocks.create(symbol="ABC", reference="5.00")
    mine.session.listings.create(product="FMG5", reference="110")
    mine.start()
    action = {"symbol": "ABC", "ex_date": "2012-05-22", "kind": "rights", "declare": "yes"}
    action |= {"shares": "1", "held": "2", "price": "1"}
    forms = [
        (page_of(mine), {"action": "terms"}, ("cash", "net_position", "exemptions")),
        (page_of(mine), {"action": "deposit", "amount": "1"}, ("amount", "once")),
        ("accounts/", {"cash": "1"}, ("ticked",)),
        ("clearing/scheme/", SCHEME | {"name": "A"}, ("name", "day", "last_day")),
        ("clearing/live/", {"action": "basket", "product": "FMG5"}, ("bonds",)),
        ("clearing/declare/", action, ("ex_date", "held", "price")),
    ]
    special = {"held": ["0"], "ex_date": ["9999-12-31"], "bonds": ["0 2013-01-01 " + "9" * 14]}
    for path, good, names in forms:
        sent = mine.filled(path) | good
        for name in names:
            for value in ("\0", "9" * 14, *special.get(name, ())):
                answer = mine.client.post(mine.url + path, sent | {name: value})
                assert answer.status_code in (200, 302), (path, name, value)
                assert "A fault in Lantai" not in answer.text, (path, name, value)
    assert mine.post("clearing/withdraw/", symbol="\0", ex_date="x").status_code == 200
    assert mine.post(f"clearing/runs/{'9' * 30}/retry/").status_code == 404
