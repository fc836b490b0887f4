"""`lantai export` and `lantai import`. They work while the server runs."""

from pathlib import Path
from typing import TYPE_CHECKING

from exchange.cli.failure import Failure
from exchange.cli.files import size_of, spare_the_site, whole_file
from exchange.cli.kept_site import kept_site, sessions_named
from exchange.data_folder import DataFolder
from exchange.keeping.archive import MB

if TYPE_CHECKING:
    from exchange.models import User

MOST_UNPACKED = 16_384 * MB


def export(slug: str, path: Path, overwrite: bool, data_dir: Path | None) -> None:
    spare_the_site(path, DataFolder(data_dir))
    with kept_site(data_dir):
        from exchange.keeping import exporting

        [session] = sessions_named([slug])
        with whole_file(path, overwrite) as file:
            exporting.write(session.id, file)
        print(f"Exported {slug} to {path} ({size_of(path)}).")


def bring_in(
    path: Path, instructor: str | None, slug: str | None, same_people: bool, data_dir: Path | None
) -> None:
    with kept_site(data_dir), path.open("rb") as file:
        from exchange.keeping.importing import import_session

        made = import_session(file, _instructor(instructor), MOST_UNPACKED, slug, same_people)
    taken = f", since {made.was} is taken" if slug is None and made.slug != made.was else ""
    print(f"Imported {made.slug}{taken}. It has {made.entries:,} entries, and is {made.status}.")
    for each in made.people:
        print(f"  {each.outcome:<12}{each.was}" + f" is {each.user}" * (each.was != each.user))
    if any(each.outcome in ("new", "renamed") for each in made.people):
        print("New users have no password. Print their cards in admin, or run `lantai password`.")


def _instructor(name: str | None) -> "User":
    from exchange.models import User

    staff = User.objects.filter(is_staff=True, is_active=True).order_by("username")
    found = list(staff.filter(username=name) if name else staff[:2])
    if len(found) != 1:
        names = ", ".join(staff.values_list("username", flat=True)[:10]) or "none"
        problem = f"there is no instructor {name!r}" if name else "give --instructor USER"
        raise Failure(f"{problem}. This site's are: {names}. `lantai instructor` makes one.")
    return found[0]
