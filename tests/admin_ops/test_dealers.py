from django.test import Client

from exchange import people
from exchange.access import access_to, open_to
from exchange.models import User


def signs_in(name, password):
    return Client().post("/sign-in/", {"username": name, "password": password}).status_code == 302


def names_in(classroom):
    return list(classroom.session.accounts.values_list("name", flat=True))


def test_new_dealers_get_passwords_that_are_shown_once(mine):
    response = mine.post("dealers/", names="\ufeffstudent1\r\n\r\n\titems \r\n")
    passwords = dict(response.context["passwords"])

    assert list(passwords) == names_in(mine)[2:] == ["student1", "items"]
    assert "no-store" in response["Cache-Control"]
    again = mine.post("dealers/", names="student1\nitems").text
    history = mine.client.get(mine.url + "history/").text
    for name, password in passwords.items():
        assert password in response.text
        assert password not in again + history
        assert signs_in(name, password)


def test_reloading_a_page_of_passwords_does_nothing_again(mine):
    for path, data in [("dealers/", {"names": "new"}), (f"dealers/{mine.buyer.id}/password/", {})]:
        data["once"] = mine.get(path).context["once"]
        [(name, password)] = mine.post(path, **data).context["passwords"]
        assert "done already" in mine.post(path, **data).text
        assert signs_in(name, password)
    assert len(mine.get("history/").context["action_list"]) == 2


def test_one_bad_name_enrols_nobody(mine):
    User.objects.create(username="élève")
    for names, words in [
        ("good\ntwo words", "Line 2, two words: A name has only"),
        ("good\nbot:maker", "Line 2, bot:maker"),
        ("good\nGOOD", "in the list twice"),
        ("good\nÉLÈVE", "other capitals"),
        ("good\n" + "x" * 41, "at most 40"),
        ("good\0", "Null"),
        ("\n".join(f"s{n}" for n in range(201)), "Enrol 200 at a time"),
        (" \n", "Type a user name"),
    ]:
        assert words in mine.post("dealers/", names=names).text
    assert len(names_in(mine)) == 2
    assert not User.objects.filter(username="good").exists()


def test_an_instructor_picks_from_the_people_they_teach(mine, theirs):
    second = mine.create().context["session"]
    path = f"/admin/exchange/session/{second.id}/dealers/"
    assert mine.client.get(path).context["form"].offered == [
        *(mine.buyer, mine.instructor, mine.seller)
    ]
    mine.client.post(path, {"picked": [mine.buyer.username, mine.instructor.username]})
    assert [each.dealer for each in second.accounts.all()] == [mine.buyer, mine.instructor]


def test_a_dealer_is_taken_out_with_all_their_accounts_and_put_back(mine):
    path = f"dealers/{mine.buyer.id}/"
    mine.start().post(path + "account/", name="client")
    assert access_to(mine.buyer, "mine-class").accounts == ("mine-buyer", "client")
    assert "already has an account" in mine.post(path + "account/", name="CLIENT").text
    assert "A name has only" in mine.post(path + "account/", name="bot:maker").text

    mine.post(path, action="take-out")
    mine.post(path + "account/", name="third")
    assert not open_to(mine.buyer).exists()
    mine.post(path, action="put-back")
    assert access_to(mine.buyer, "mine-class").accounts == ("mine-buyer", "client", "third")


def test_accounts_are_removed_only_before_the_start(mine):
    mine.post(f"dealers/{mine.buyer.id}/", action="remove")
    assert names_in(mine) == ["mine-seller"]
    mine.post("dealers/", names="mine-buyer")
    response = mine.start().post(f"dealers/{mine.buyer.id}/", action="remove")
    assert "its accounts stay" in response.text
    assert names_in(mine) == ["mine-seller", "mine-buyer"]


def test_a_new_password_replaces_the_old_and_lifts_a_lock_out(mine):
    path = f"dealers/{mine.buyer.id}/password/"
    assert mine.client.get(mine.url + path).status_code == 200
    assert signs_in("mine-buyer", "first password")
    for _ in range(5):
        signs_in("mine-buyer", "wrong")

    [(_, password)] = mine.post(path).context["passwords"]
    assert signs_in("mine-buyer", password)
    assert not signs_in("mine-buyer", "first password")


def test_no_password_is_reset_that_opens_more_than_the_instructors_own_sessions(mine, theirs):
    superuser = User.objects.create(username="super", is_superuser=True)
    theirs.session.accounts.filter(dealer=theirs.seller).update(active=False)
    for user in (theirs.buyer, theirs.seller, theirs.instructor, superuser, mine.instructor):
        people.enrol(mine.session, user)
        path = f"dealers/{user.id}/password/"
        assert path not in mine.client.get(mine.url + "dealers/").text
        assert mine.post(path).status_code == 403
        assert User.objects.get(id=user.id).password == user.password
