import pytest


@pytest.mark.parametrize(
    ("name", "seconds"),
    [
        ("unfold/css/styles.css", 300),
        ("admin/js/core.js", 300),
        ("admin.css", 0),
        ("admin_ops/theme.js", 0),
        ("terminal.js", 0),
    ],
)
def test_only_the_admins_libraries_are_kept_without_asking(client, name, seconds):
    response = client.head(f"/static/{name}")
    assert response.status_code == 200
    assert response["Cache-Control"] == f"max-age={seconds}, public"
