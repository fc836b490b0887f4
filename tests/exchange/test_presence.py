from tests.harness.server import eventually
from tests.harness.socket import Socket


def test_a_student_is_present_by_their_own_sockets_alone(server):
    slug = server.new_session(dealers=("dealer1", "instructor"))
    instructor = server.api("instructor", slug)

    def screens():
        return {each["seat"]: each["screens"] for each in instructor.every("room/seats/")}

    with Socket(server, "instructor", f"{slug}/watch/dealer1") as watching:
        watching.subscribe("instruments")
        assert screens() == {"dealer1": 0, "instructor": 0}
        with Socket(server, "dealer1", slug) as own:
            own.subscribe("instruments")
            assert screens() == {"dealer1": 1, "instructor": 0}
        eventually(lambda: screens()["dealer1"] == 0, "the socket to close")
    left = {e["seat"]: e["left_seconds"] is not None for e in instructor.every("room/seats/")}
    assert left == {"dealer1": True, "instructor": False}
