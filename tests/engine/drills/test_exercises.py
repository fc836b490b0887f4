"""Each exercise is solved again from only what it shows, and its steps are followed to the end."""

import hashlib
import os
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

import pytest

from engine.drills.exercise import LEVELS, VERSION, DrillKind
from engine.drills.making import make
from engine.script.runner import run_script
from exchange import rulebook

SEEDS = range(int(os.environ.get("DRILL_SEEDS", 12)))
made = cache(make)
every_level = pytest.mark.parametrize("level", LEVELS)
every_kind = pytest.mark.parametrize("kind", list(DrillKind))


def exercises(kind, level):
    return [made(DrillKind(kind), level, seed) for seed in SEEDS]


def said(text):
    return text if isinstance(text, str) else text.text()


def number(text):
    return Decimal(re.sub("RM|,", "", text))


def rows(sheet):
    return [list(map(said, row.cells)) for row in sheet.rows]


def facts(exercise):
    return {said(label): value for label, value in exercise.facts}


def answers(exercise):
    return {e.name: e.answer if e.choices else Decimal(e.answer) for e in exercise.questions}


def told(exercise):
    return " ".join(said(step.text) for step in exercise.steps)


def order(terms):
    side, lots, price, shown = re.search(
        r"(Buy|Sell) ([\d,]+) @ (\d+(?:\.\d+)?)(?:, showing (\d+))?", terms
    ).groups()
    return (1 if side == "Buy" else -1), int(number(lots)), Decimal(price), shown and int(shown)


def own_trades(exercise):
    return [
        (symbol, int(lots) * (1 if side == "Buy" else -1), Decimal(price))
        for _, symbol, side, lots, price in rows(exercise.sheets[0])
    ]


@every_level
@pytest.mark.parametrize("kind", ["opening", "stock-opening"])
def test_an_opening_follows_from_the_orders(kind, level):
    deciders = set()
    for exercise in exercises(kind, level):
        orders = [order(terms) for *_, terms in rows(exercise.sheets[0])]
        reference, tick = map(Decimal, facts(exercise).values())
        prices = sorted({price for _, _, price, _ in orders})
        if kind == "opening":
            prices = [prices[0] + n * tick for n in range(int((prices[-1] - prices[0]) / tick) + 1)]

        def wanted(way, at, orders=orders):
            return sum(n for side, n, price, _ in orders if side == way and way * (price - at) >= 0)

        volume = {at: min(wanted(1, at), wanted(-1, at)) for at in prices}
        surplus = {at: wanted(1, at) - wanted(-1, at) for at in prices}
        most = [at for at in prices if volume[at] == max(volume.values())]
        left = [at for at in most if abs(surplus[at]) == min(abs(surplus[e]) for e in most)]
        buyers, sellers = ([at for at in left if way * surplus[at] > 0] for way in (1, -1))
        if left in (buyers, sellers) or len(left) == 1:
            price = left[-1] if buyers else left[0]
            deciders.add(1 if len(most) == 1 else 2 if len(left) == 1 else 3)
        else:
            low, high = (
                (buyers[-1], sellers[0]) if buyers and kind != "opening" else (left[0], left[-1])
            )
            price = min(max(reference, low), high)
            deciders.add(4)
        assert answers(exercise) == {"price": price, "volume": max(volume.values())}
        for at, demand, supply, *_ in (map(number, e) for e in rows(exercise.steps[0].sheet)):
            assert (demand, supply) == (wanted(1, at), wanted(-1, at))
        assert Decimal(exercise.steps[-2].text.values["prices"]) == price
    assert deciders == {1: {1}, 2: {2, 3}, 3: {3, 4}}[level]


@every_level
def test_fills_follow_from_the_orders(level):
    for exercise in exercises("fills", level):
        *resting, (_, _, last) = rows(exercise.sheets[0])
        queue = {}
        for _, name, terms in resting:
            if (change := re.fullmatch(r"Amend (\w+) from (\S+) to (\S+)", terms)) is None:
                queue[name] = list(order(terms)[1:])
                continue
            queue[name][change[1] == "price"] = Decimal(change[3])
            if change[1] == "price" or int(change[3]) > int(change[2]):
                queue[name] = queue.pop(name)
        way, left, limit, _ = order(last)
        filled = dict.fromkeys(queue, 0)
        while left:
            name = min(queue, key=lambda each: way * queue[each][1])
            lots, price, shown = queue.pop(name)
            assert way * (limit - price) >= 0
            taken = min(left, lots, shown or lots)
            filled[name] += taken
            left -= taken
            if lots > taken:
                queue[name] = [lots - taken, price, shown]
        assert answers(exercise) == filled
        steps = re.findall(r"(\w) gets (\d+) at", told(exercise))
        assert {e: sum(int(n) for name, n in steps if name == e) for e in filled} == filled
        assert level != 2 or "its next part joins the back" in told(exercise)
        assert level != 3 or "sends it to the back" in told(exercise)


@every_level
def test_a_cascade_follows_from_the_book_and_the_stops(level):
    for exercise in exercises("stops", level):
        way, lots, limit, _ = order(said(exercise.task))
        ladder = rows(exercise.sheets[1])[::-way]
        book = {Decimal(row[1]): int(row[1 + way]) for row in ladder if row[1 + way]}
        waiting = {
            name: (int(size), Decimal(trigger), Decimal(price))
            for name, side, size, trigger, price in rows(exercise.sheets[0])
            if (side == "Buy") == (way == 1)
        }
        line, fired, tape = [(lots, limit)], [], []
        for left, limit in line:
            for price in book:
                if taken := min(left, book[price]) * (way * (limit - price) >= 0):
                    book[price] -= taken
                    left -= taken
                    tape.append((taken, price))
                    for name, (size, trigger, stop_limit) in waiting.items():
                        if name not in fired and way * (price - trigger) >= 0:
                            fired.append(name)
                            line.append((size, stop_limit))
        solved = {"fired": ", ".join(sorted(fired)), "price": tape[-1][1]}
        assert answers(exercise) == solved | (
            {"volume": sum(n for n, _ in tape)} if level == 3 else {}
        )
        steps = re.findall(r"(\d+) @ (\d+(?:\.\d+)?)", told(exercise))
        assert [(int(n), Decimal(price)) for n, price in steps] == tape
        assert re.findall(r"(S\d) enters", told(exercise)) == fired
        assert 0 < len(fired) < len(waiting)


@every_level
def test_a_rebate_follows_from_the_trades(level):
    for exercise in exercises("rebate", level):
        trades = own_trades(exercise)

        def unpaired(key, trades=trades):
            return sum(abs(sum(e[1] for e in trades if key(e) == k)) for k in set(map(key, trades)))

        unscratched, outright = unpaired(lambda e: e[::2]), unpaired(lambda e: e[0])
        lots = [sum(abs(e[1]) for e in trades) - unscratched, unscratched - outright, outright]
        fee, *rates = map(number, facts(exercise).values())
        rebate = sum(n * (fee - rate) for n, rate in zip(lots, rates, strict=True))
        assert list(answers(exercise).values()) == [*lots, rebate]
        for name, count in zip(("scratch", "day", "outright"), lots, strict=True):
            assert sum(map(int, re.findall(rf"{name} lots: (\d+)", told(exercise)))) == count
        sums = [list(map(number, row[1:])) for row in rows(exercise.steps[-1].sheet)]
        assert all(n * each == amount for n, each, amount in sums)
        assert sum(amount for *_, amount in sums) == rebate


@pytest.mark.parametrize("level", [1, 2])
def test_margin_on_futures_follows_from_the_trades_and_rates(level):
    for exercise in exercises("margin", level):
        trades, total = own_trades(exercise), 0
        for code, spot, *rates in rows(exercise.sheets[1]):
            held = {s: sum(e[1] for e in trades if e[0] == s) for s, *_ in trades if code in s}
            long, short = (sum(max(way * n, 0) for n in held.values()) for way in (1, -1))
            lots = (abs(long - short), min(long, short), abs(held.get(spot, 0)))
            total += sum(n * number(rate) for n, rate in zip(lots, rates, strict=True))
            assert bool(min(long, short)) == (level == 2)
        assert answers(exercise) == {"margin": total}
        products = re.findall(r"(\d+) × (RM\S+) = (RM\S+\d)", told(exercise))
        assert all(int(n) * number(rate) == number(amount) for n, rate, amount in products)
        assert sum(number(amount) for *_, amount in products) == total


def test_margin_on_options_follows_from_the_scenarios_within_its_leeway():
    for exercise in exercises("margin", 3):
        held = [(int(lots), number(value or "0")) for _, lots, value in rows(exercise.sheets[0])]
        scan = max(
            sum(lots * number(loss) for (lots, _), loss in zip(held, row[2:], strict=True))
            for row in rows(exercise.sheets[1])
        )
        [least] = map(number, facts(exercise).values())
        least *= sum(-lots for lots, value in held if value and lots < 0)
        solved = [scan, max(scan, least) - sum(lots * value for lots, value in held)]
        for question, found in zip(exercise.questions, solved, strict=True):
            assert abs(round(found) - Decimal(question.answer)) <= question.leeway
        parts = exercise.steps[-1].text.values["sum"].split(" + ")
        assert sum(map(number, parts)) == answers(exercise)["margin"]


@every_level
def test_variation_follows_from_the_trades_and_prices(level):
    for exercise in exercises("variation", level):
        shown, marked = facts(exercise), [each[1:] for each in own_trades(exercise)]
        if level > 1:
            lots = int(shown["Position from yesterday"].split()[0])
            marked.append((lots, Decimal(shown["Previous settlement price"])))
        if level == 3:
            tape, tick = rows(exercise.sheets[1]), Decimal(shown["Tick"])
            last = [(int(n), Decimal(price)) for at, n, price in tape if at[:5] == tape[-1][0][:5]]
            vwap = sum(n * price for n, price in last) / sum(n for n, _ in last)
            settlement = (vwap / tick).quantize(1, ROUND_HALF_UP) * tick
            assert answers(exercise)["price"] == settlement and len(last) < len(tape)
        else:
            settlement = Decimal(shown["Today’s settlement price"])
        points = sum(lots * (settlement - price) for lots, price in marked)
        paid = answers(exercise)["variation"]
        assert paid == points * number(shown["Value of 1.00 in price"]) != 0
        assert sum(number(row[-1]) for row in rows(exercise.steps[-2].sheet)) == paid


@every_kind
@every_level
def test_exercises_vary_and_their_scripts_and_links_hold(kind, level):
    found = exercises(kind, level)
    assert len({str(each.script) for each in found}) >= 0.95 * len(found)
    assert len({str(answers(each)) for each in found[:12]}) >= 9
    [outcome] = run_script("\n".join(["case A drill", *found[0].script]))
    assert not outcome.failures and found[0].script[-1].startswith("expect")
    for rule in {step.rule for each in found for step in each.steps}:
        page, anchor = rule.split("#")
        assert anchor in [each.anchor for each in rulebook.page(page).headings]


def test_a_seed_gives_the_same_figures_for_as_long_as_the_version_stands():
    """If this fails, stored attempts would be drawn wrongly: raise VERSION, with a new digest."""
    found = (made(kind, level, seed) for kind in DrillKind for level in LEVELS for seed in range(4))
    figures = [(each.script, [(e.name, e.answer) for e in each.questions]) for each in found]
    assert (VERSION, hashlib.sha256(repr(figures).encode()).hexdigest()[:16]) == (
        1,
        "640952c3d9d49502",
    )
