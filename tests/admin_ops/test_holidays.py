from datetime import date

import pytest

from admin_ops.holidays.dates import entries, read_days

START = date(2012, 5, 21)


def read(text):
    return [str(day) for entry in entries(text) for day in read_days(entry, START)]


def test_dates_are_read_as_people_type_them():
    for text in [
        *("2012-09-03", "2012/9/3", "20120903", "3/9/2012", "03.09.12", "3-9-2012", "3/9"),
        *("3 Sep 2012", "3rd of September, 2012", "Sept 3, 2012", "3-Sep-12", "3sep2012"),
        *("Monday, 3 September 2012", "Mon 3 Sep 2012", " 3\u00a0SEP\r\n"),
    ]:
        assert read(text) == ["2012-09-03"], text
    assert read("31 Ogos; 1 Mac, 2012-06-01") == ["2012-08-31", "2013-03-01", "2012-06-01"]
    assert read("28 Dec to 1 Jan") == ["2012-12-28", "2012-12-31", "2013-01-01"]


def test_what_is_no_date_is_refused_with_the_reason():
    for text, words in [
        ("8/31/2012", "the day comes first"),
        ("30 Feb 2013", "no such day"),
        ("3 Smarch 2012", "not a month"),
        ("September 2012", "Give a date"),
        ("tomorrow", "Give a date"),
        ("1/1/9999", "from 1990 to 2199"),
        ("5 Jun 2012 to 1 Jun 2012", "goes forward"),
    ]:
        with pytest.raises(ValueError, match=words):
            read(text)


def test_holidays_and_the_rate_reach_the_market(mine):
    mine.fill("products/", products=["FKLI", "OKLI"])
    assert "National Day" in mine.get("holidays/").text
    changes = {"holidays_added": "29 June\n31/5/2012", "holidays_removed": "2012-08-31"}
    mine.fill("holidays/", changes, interest_rate="4.25%")
    mine.fill("holidays/")
    session = mine.reloaded()
    assert session.holidays_added == ["2012-05-31", "2012-06-29"]
    assert session.holidays_removed == ["2012-08-31"]

    mine.session = session
    okli = mine.start().products()["OKLI"]
    assert [str(each.last_day) for each in okli.months[:2]] == ["2012-05-30", "2012-06-28"]
    assert okli.interest_rate == "4.25"
    page = mine.post("holidays/", interest_rate="1").text
    for words in ("can no longer change", "Taken out", "Fri 29 Jun 2012", "4.25% a year"):
        assert words in page
    assert mine.reloaded().interest_rate == "4.25"


def test_one_bad_line_saves_nothing_and_loses_nothing(mine):
    changes = {"holidays_added": "29 June\n31 June", "holidays_removed": "2012-08-31"}
    page = mine.fill("holidays/", changes, interest_rate="51").text
    assert "31 june: There is no such day" in page
    assert "from 0 to 50%" in page
    assert "29 June\n31 June" in page
    assert 'value="2012-08-31" checked' in page
    assert mine.reloaded().holidays_added == mine.reloaded().holidays_removed == []
