"""One student's details: tidied, checked, compared, and made into a user name."""

import re
import unicodedata
from difflib import SequenceMatcher

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from msgspec.structs import astuple, replace

from exchange.models.people import LONGEST_STUDENT_ID
from exchange.people import MAX_USER_NAME
from exchange.wire.roster_shapes import Student

LONGEST_TEAM = 80
_LONGEST = {
    "name": ("name", 150),
    "student_id": ("student id", LONGEST_STUDENT_ID),
    "user": ("user name", 254),
    "team": ("team", LONGEST_TEAM),
}
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d+", re.IGNORECASE)
_MARKS = re.compile("[\u0300-\u036f'`\u2018\u2019\u02bc]")  # accents and apostrophes
_ADDRESS = re.compile(r"(?:.*<|mailto:)?(.*?)[>;,]?", re.IGNORECASE)
# Words that say nothing of who somebody is, and first names that many share.
_PARTICLES = {"bin", "binti", "bt", "bte", "b", "a", "l", "p", "s", "d", "o", "al", "ap", "anak"}
_COMMON = {"muhammad", "muhamad", "mohammad", "mohamad", "mohd", "nur", "nurul", "siti", "abdul"}
_MISSPELT = 0.9  # how alike two spellings of one name are
_ROOM_FOR_A_NUMBER = 5


def tidy(given: Student) -> tuple[Student, list[str]]:
    """With remarks on what was dropped. Raises `ValueError` if it can't be imported."""
    student = Student(*map(one_line, astuple(given)))
    for field, (words, most) in _LONGEST.items():
        if len(getattr(student, field)) > most:
            raise ValueError(f"The {words} has more than {most} characters.")
    number = unicodedata.normalize("NFKC", student.student_id).lstrip("'")
    if _ROUNDED.fullmatch(number):
        raise ValueError(
            f"A spreadsheet has rounded the student id to {number}. Export the list again, or "
            "format the column as text."
        )
    number = re.sub(r"^(\d+)[.,]0$", r"\1", number)[:LONGEST_STUDENT_ID]
    email, remarks = _email(student.email) or _email(student.user), []
    if student.email and not _email(student.email):
        remarks.append(f"“{student.email[:60]}” is not an e-mail address, and is left out.")
    if not (key(student.name) or id_key(number) or email or key(student.user)):
        raise ValueError("It has no name, student id, e-mail or user name.")
    return replace(student, student_id=number, email=email), remarks


def one_line(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def key(text: str) -> str:
    """For comparing names, whatever their capitals, spaces and punctuation."""
    return "".join(_words(text))


def id_key(student_id: str) -> str:
    """Without leading zeros, which a list loses on its way through a spreadsheet."""
    bare = key(student_id)
    return bare.lstrip("0") or bare


def same_name(one: str, other: str) -> bool:
    return bool(key(one)) and name_key(one) == name_key(other)


def name_key(name: str) -> str:
    """In any order, since systems disagree on where a surname goes."""
    return " ".join(sorted(_words(name)))


def unrelated(one: str, other: str) -> bool:
    """Both names are known, and they share no more than strangers' might."""
    first, second = (set(_words(each)) - _PARTICLES - _COMMON for each in (one, other))
    if not first or not second or SequenceMatcher(None, key(one), key(other)).ratio() > _MISSPELT:
        return False
    return 2 * len(first & second) <= min(len(first), len(second))


def wanted_name(student: Student) -> str:
    """The list's own user name, or one that they will know. Classmates see it, so no e-mail."""
    given = unicodedata.normalize("NFKC", student.user)
    if re.fullmatch(r"\w[\w.+-]*", given) and len(given) <= MAX_USER_NAME:
        return given
    words = [each for each in _words(student.name) if each not in _PARTICLES]
    for source in (student.email.partition("@")[0], student.student_id, given, ".".join(words[:3])):
        name = re.sub(r"[^\w.+-]", "", unicodedata.normalize("NFKC", source).lower())
        if name := name[: MAX_USER_NAME - _ROOM_FOR_A_NUMBER].strip(".+-"):
            return name
    return "student"


def _words(text: str) -> list[str]:
    """Latin letters lose their accents. Other scripts' marks are letters, and stay."""
    parts = _MARKS.sub("", unicodedata.normalize("NFKD", text).casefold())
    kept = (each if unicodedata.category(each)[0] in "LMN" else " " for each in parts)
    return unicodedata.normalize("NFC", "".join(kept)).split()


def _email(text: str) -> str:
    found = _ADDRESS.fullmatch(unicodedata.normalize("NFKC", text))
    address = found[1].strip().lower() if found else ""
    try:
        validate_email(address)
    except ValidationError:
        return ""
    return address if len(address) <= 254 else ""
