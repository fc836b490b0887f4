import pytest
from msgspec.structs import replace

from admin_ops.products import fields, paths
from engine.products import product as terms
from engine.products.catalogue import CATALOGUE
from engine.times import MINUTE, time_of_day
from exchange import queries
from exchange.setup import product_of


def listed(classroom):
    return list(classroom.session.listings.values_list("product", flat=True))


def stored(classroom, code):
    return product_of(classroom.session.listings.get(product=code))


def errors(response):
    return {name: " ".join(each) for name, each in response.context["form"].errors.items()}


def test_every_term_of_a_product_has_a_field():
    sections = [*fields.future_sections().values(), *fields.option_sections([], False).values()]
    named = {name for section in sections for name in section}
    every = {path for each in CATALOGUE.values() for path in paths.values_of(each)}
    holders = {"hours", "option", "option.strikes", "hkats"}  # which only hold other terms
    assert every - named == holders


def test_every_catalogue_product_survives_the_form_unchanged(mine):
    mine.fill("products/", products=list(CATALOGUE))
    for code in CATALOGUE:
        assert f"Saved {code}, with changes to: nothing." in mine.fill(f"products/{code}/").text
    assert list(mine.session.listings.values_list("terms", flat=True)) == [None] * len(CATALOGUE)
    assert list(mine.start().products()) == list(CATALOGUE)


def test_products_are_picked_and_priced(mine):
    mine.fill("products/", products=["FCPO", "OCPO"], reference_FCPO="3,100", reference_FGLD="?")
    assert list(mine.session.listings.values_list("product", "reference")) == [
        *(("FCPO", "3100"), ("OCPO", ""))
    ]
    for changes, code, words in [
        ({"products": ["FCPO", "OKLI"]}, "OKLI", "needs its future, FKLI"),
        ({"reference_FCPO": "3000.5"}, "FCPO", "multiple of the tick"),
        ({"reference_FCPO": "NaN"}, "FCPO", "Give a number"),
        ({"reference_FCPO": ""}, "FCPO", "needs a reference price"),
    ]:
        faults = mine.fill("products/", changes).context["form"].faults
        assert list(faults) == [code]
        assert words in faults[code]
    assert "at least one product" in mine.fill("products/", products=[]).text
    assert listed(mine) == ["FCPO", "OCPO"]


def test_a_page_opened_before_a_product_was_added_leaves_it_listed(mine):
    mine.fill("products/copy/?of=FCPO", code="FRUB")
    mine.post("products/", shown=list(CATALOGUE), products="FGLD")
    assert listed(mine) == ["FGLD", "FRUB"]


def test_settings_are_typed_in_human_units_and_can_be_put_back(mine):
    changes = {
        **{"tick": "0.25", "point_value": "1,000", "reference": "1500.25"},
        **{"prices": "fklim2 1605; FKLIZ2=1610,", "hours.morning_open": "9.05"},
        **{"last_time": "4:30 pm", "last_day": "NthWeekday", "last_day.weekday": "4"},
        **{"months": "CycleAndOthers", "months.cycle": ["12", "6"], "months.serial": "unused"},
        **{"limits": "WideningLimits", "limits.wider": "25%", "limits.cooling_off": "7"},
    }
    mine.fill("products/FKLI/", changes)
    fkli = CATALOGUE["FKLI"]
    assert stored(mine, "FKLI") == replace(
        fkli,
        tick=2500,
        point_value=1000_00,
        hours=replace(fkli.hours, morning_open=time_of_day(9, 5)),
        last_time=time_of_day(16, 30),
        last_day=terms.NthWeekday(3, 4),
        months=terms.CycleAndOthers((6, 12), 2, 2),
        limits=terms.WideningLimits(20, 25, 3, cooling_off=7 * MINUTE),
    )
    page = mine.get("products/FKLI/").text
    assert "The third Friday, or the business day after it, at 16:30." in page
    assert 'value="FKLIM2 1605, FKLIZ2 1610"' in page

    mine.post("products/FKLI/restore/")
    assert list(mine.session.listings.values_list("terms", "reference")) == [(None, "1600")]


def test_single_months_take_another_price(mine):
    mine.fill("products/FKLI/", reference="1500.5", prices="FKLIM2 1605, FKLIZ2 1610")
    references = [each.reference for each in queries.futures(mine.start().session.id)]
    assert references == ["1500.5", "1605.0", "1500.5", "1610.0"]


def test_an_options_terms_reach_the_market(mine):
    mine.fill("products/", products=["FKLI", "OKLI"])
    changes = {"volatility": "22.5", "skew": "-1", "style": "american", "far_strikes": "none"}
    changes |= {"strikes.each_side": "1", "strikes.gaps": "10, 25 from 1600"}
    mine.fill("products/OKLI/", {f"option.{name}": value for name, value in changes.items()})
    mine.fill("products/FKLI/", code="FIDX")
    okli = mine.start().products()["OKLI"]
    assert (okli.underlying, okli.volatility, okli.skew) == ("FIDX", "22.5", "-1")
    assert (okli.style, okli.months[-1].strikes) == ("american", ["1590", "1600", "1625"])


def test_a_senseless_setting_is_refused_beside_its_field_and_nothing_typed_is_lost(mine):
    mine.fill("products/", products=["FKLI", "OKLI", "FCPO"])
    for code, field, value, words in [
        ("FKLI", "code", "F", "2 to 8 capital letters"),
        ("FKLI", "code", "fcpo", "already has a product named FCPO"),
        ("FKLI", "code", "FCPOM2", "could be taken for a month"),
        ("FKLI", "tick", "0.0001", "whole number of sen"),
        ("FKLI", "point_value", "1.234", "at most 2 decimals"),
        ("FKLI", "band", "1.5", "whole number"),
        ("FKLI", "hours.morning_end", "08:00", "must be after morning open"),
        ("FKLI", "hours.closed", "25:00", "HH:MM"),
        ("FKLI", "last_time", "13:00", "in its trading hours"),
        ("FKLI", "months.cycle", [], "at least one month"),
        ("FKLI", "months.cycled", "99", "not 99"),
        ("FKLI", "reference", "1600.3", "multiple of the tick, 0.5"),
        ("FKLI", "prices", "FKLIH3 1600", "FKLIH3 is not listed"),
        ("FKLI", "prices", "FKLIM2 -5", "FKLIM2's reference price"),
        ("FKLI", "prices", "FKLIM2", "not a symbol and a price"),
        ("FKLI", "prices", "FKLIM2 1, FKLIM2 2", "given twice"),
        ("FKLI", "prices", "FCPON2 3000", "not the symbol of a month of FKLI"),
        ("FCPO", "limits.wider", "10", "from 11 to 99%"),
        ("FCPO", "last_day.day", "31", "from 1 to 28"),
        ("OKLI", "option.volatility", "0.15", "from 1 to 300%"),
        ("OKLI", "option.strikes.gaps", "10, 20 from 1605", "change only at a strike"),
    ]:
        response = mine.fill(f"products/{code}/", {field: value, "name": "Typed"})
        found = errors(response)
        assert list(found) == [field], (value, found)
        assert words in found[field]
        assert 'value="Typed"' in response.text
    assert not mine.session.listings.exclude(terms=None).exists()


def test_a_preview_saves_nothing(mine):
    page = mine.fill("products/FKLI/", {"months.serial": "3"}, preview="yes").text
    assert "The spot month and the next 2" in page
    assert "FKLIN2" in page
    assert mine.session.listings.get().terms is None


def test_a_product_is_copied_from_an_earlier_session(mine):
    assert list(errors(mine.fill("products/copy/?of=FCPO", code="FKB3"))) == ["code"]
    mine.fill("products/copy/?of=FCPO", code="FRUB", name="Rubber futures")
    rubber, key = stored(mine, "FRUB"), f"{mine.session.id}:FRUB"
    assert rubber == replace(CATALOGUE["FCPO"], code="FRUB", name="Rubber futures")

    mine.session = mine.create().context["session"]
    mine.url = f"/admin/exchange/session/{mine.session.id}/"
    assert key in mine.get("products/new/").context["sources"]["Your other sessions"]
    mine.fill(f"products/copy/?of={key}")
    assert list(errors(mine.fill("products/copy/?of=OCPO", code="ORUB"))) == ["option.underlying"]
    mine.fill("products/copy/?of=OCPO", {"option.underlying": "FRUB"}, code="ORUB")
    assert stored(mine, "FRUB") == rubber
    assert mine.start().products()["ORUB"].underlying == "FRUB"


def test_a_stock_needs_three_letters_a_name_and_a_price(mine):
    stock = {"letters": "bal", "company": "Balau", "reference": "4.5"}
    for field, value in [("letters", "AB"), ("letters", "CPO"), ("reference", "4.51")]:
        assert list(errors(mine.fill("products/new/", stock | {field: value}))) == [field]
    assert "Added FBAL and OBAL." in mine.fill("products/new/", stock).text
    assert mine.start().products()["OBAL"].name == "Balau options"


def test_a_product_with_damaged_terms_can_be_taken_out(mine):
    mine.session.listings.create(product="FBAD", terms={"version": 1, "product": {}})
    assert "can’t be read" in mine.get("products/").text
    mine.fill("products/", products="FKLI")
    assert listed(mine) == ["FKLI"]


@pytest.mark.parametrize("path", ["", "FKLI/", "FKLI/restore/", "new/", "copy/?of=FCPO"])
def test_a_started_session_takes_no_form(mine, path):
    mine.fill("products/FKLI/", band="70")
    response = mine.start().post(f"products/{path}", products="FCPO", band="1")
    assert "can no longer change" in response.text
    assert (listed(mine), stored(mine, "FKLI").band) == (["FKLI"], 70)
