"""What `lantai serve` prints once it is ready."""

from exchange import demo
from exchange.models import User
from exchange.sign_in_links import LIFETIME, link_for


def welcome(urls: list[str], place: str, passwords: dict[str, str]) -> str:
    lines = ["", f"Lantai is serving {urls[0]}/"]
    lines += [f"The class reaches it at {url}/" for url in urls[1:]]
    lines += [f"Its data is in {place}", ""]
    for user in User.objects.filter(username__in=demo.USERS, is_active=True).order_by("id"):
        password = f"password {passwords[user.username]}" if passwords else ""
        lines += [f"  {user.username:<12}{password}".rstrip(), f"    {urls[0]}{link_for(user)}"]
    hours = int(LIFETIME.total_seconds() // 3600)
    shown = "Passwords are shown only this once" if passwords else "For a forgotten password"
    lines += [
        "",
        f"Open a link to sign in: it works for {hours} hours. Use a private window for a second.",
        f"{shown}: `lantai password USER` makes a new one.",
        "Press Ctrl+C to stop.",
    ]
    return "\n".join(lines)
