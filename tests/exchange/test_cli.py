import re
import sqlite3

import httpx
import pytest

from tests.harness.server import ROOT, Server, eventually, lantai


def get(url, **options):
    return httpx.get(url, trust_env=False, **options)


def sign_in(server, user, password):
    with httpx.Client(base_url=server.url, trust_env=False) as client:
        client.get("/sign-in/")
        form = {"username": user, "password": password}
        form["csrfmiddlewaretoken"] = client.cookies["csrftoken"]
        return client.post("/sign-in/", data=form).status_code == 302


def test_the_demo_is_open_and_alive(server, demo):
    api = server.api("dealer1")
    assert get(f"{server.url}/healthz").status_code == 200
    assert [each["phase"] for each in api.every("instruments/", product="FKLI")] == ["open"] * 4
    eventually(lambda: api.read("books/FKLIZ2/")["asks"] and api.read("trades/")["results"])
    assert list(server.passwords) == ["instructor", "dealer1", "dealer2"]
    assert sign_in(server, "dealer2", server.passwords["dealer2"])


def test_a_second_server_on_one_folder_refuses_to_start(server):
    second = lantai("serve", "--port", 0, "--data-dir", server.data_dir)
    assert second.returncode == 1
    assert f"another server is already running on {server.data_dir}" in second.stderr
    assert get(f"{server.url}/healthz").status_code == 200


def test_a_port_in_use_is_named_before_any_password_is_made(server, tmp_path):
    second = lantai("serve", "--port", server.port, "--data-dir", tmp_path)
    assert f"port {server.port}: Address already in use" in second.stderr
    assert (tmp_path / "lantai.sqlite3").stat().st_size == 0


def test_a_file_is_no_data_folder(tmp_path):
    (tmp_path / "file").touch()
    assert "can't be the data folder" in lantai("serve", "--data-dir", tmp_path / "file").stderr


def test_token_prints_a_token_and_nothing_else_and_stores_only_its_hash(server):
    made = lantai("token", "dealer1", "--data-dir", server.data_dir)
    token = made.stdout.removesuffix("\n")

    assert re.fullmatch(r"\w+", token)
    assert made.stderr == ""
    headers = {"Authorization": f"Token {token}"}
    assert get(f"{server.url}/api/v1/sessions/demo/", headers=headers).status_code == 200
    assert not any(token.encode() in file.read_bytes() for file in server.data_dir.iterdir())


def test_token_says_what_is_missing(server, tmp_path):
    assert "no user 'nobody'" in lantai("token", "nobody", "--data-dir", server.data_dir).stderr
    assert "there is no site" in lantai("token", "dealer1", "--data-dir", tmp_path / "x").stderr
    assert not (tmp_path / "x").exists()


def test_instructor_and_password(server):
    first = lantai("instructor", "lecturer", "--data-dir", server.data_dir).stdout.split()[-1]
    assert sign_in(server, "lecturer", first)
    server.add_users("lecturer")
    second = lantai("password", "lecturer", "--data-dir", server.data_dir).stdout.strip()
    assert (sign_in(server, "lecturer", first), sign_in(server, "lecturer", second)) == (
        False,
        True,
    )
    assert get(server.links["lecturer"]).status_code == 403
    assert server.api("lecturer").get("").status_code == 401
    assert "capitals" in lantai("instructor", "Lecturer", "--data-dir", server.data_dir).stderr


def test_a_clean_stop_leaves_a_snapshot_and_the_same_key(new_server):
    server = new_server
    server.api("dealer1").place("buy", 1, "1500")
    key, link = (server.data_dir / "secret-key").read_text(), server.links["dealer1"]
    assert server.stop() == 0
    assert "Traceback" not in server.output

    database = sqlite3.connect(server.data_dir / "lantai.sqlite3")
    [last] = database.execute("select max(sequence) from exchange_commit")
    assert list(database.execute("select max(sequence) from exchange_snapshot")) == [last]
    assert {file.stat().st_mode & 0o077 for file in server.data_dir.glob("[ls][ae][nc]*")} == {0}
    server.start()
    assert (server.data_dir / "secret-key").read_text() == key
    assert get(link).status_code == 302
    assert not re.search(r"password \w{4}-", server.output)

    server.stop()
    database.execute("insert into django_migrations values (999, 'exchange', '9999_later', '')")
    database.commit()
    database.close()
    assert "later release" in lantai("serve", "--port", 0, "--data-dir", server.data_dir).stderr


def test_on_loopback_it_answers_to_no_other_name(server):
    assert get(f"{server.url}/healthz", headers={"Host": "lab-pc-7:8000"}).status_code == 400


def test_for_a_classroom_it_answers_to_any_name(tmp_path):
    server = Server(tmp_path / "data", "--host", "0.0.0.0").start()
    try:
        with httpx.Client(base_url=server.url, trust_env=False) as client:
            name = {"Host": "lab-pc-7:8000", "Origin": "http://lab-pc-7:8000"}
            client.get("/sign-in/", headers=name)
            form = {"username": "dealer1", "password": server.passwords["dealer1"]}
            form["csrfmiddlewaretoken"] = client.cookies["csrftoken"]
            assert client.post("/sign-in/", data=form, headers=name).status_code == 302
    finally:
        server.close()


@pytest.mark.parametrize("path", ["/api/schema/", "/api/docs/"])
def test_the_api_is_described(server, path):
    assert get(server.url + path).status_code == 200


def test_script_needs_no_server():
    done = lantai("script", ROOT / "tests/cases/futures-stops.market")
    assert done.returncode == 0
    assert re.fullmatch(r"[1-9]\d* passed, 0 failed\n", done.stdout)
