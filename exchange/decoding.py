"""A text file's characters, in whichever encoding it was saved."""

import codecs
import re

from charset_normalizer import from_bytes

from exchange.refusals import invalid

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, with which it starts
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHERS = ["gb18030", "cp950", "cp932", "cp949", "cp1250", "cp1251", "cp1252", "cp1256"]
_UNLIKE_WESTERN = re.compile(
    r"[^\0-\x7fÀ-ÿ\xa0\u2018’“”–—…€£¥©®™°·]|[À-ÿ]{3}|[a-z][À-Þ]|\b[À-ÿ]{2}\b"
)
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1b]")


def decode(data: bytes, wanted: str = "a CSV or Excel file") -> tuple[str, str | None]:
    """The text, and the encoding if that had to be guessed."""
    try:
        text, guess = data.decode(_unicode_form(data)), None
    except UnicodeDecodeError:
        guess = _guess(data)
        text = data.decode(guess, "replace")
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if found := _CONTROL.search(text):
        line, code = text.count("\n", 0, found.start()) + 1, ord(found[0])
        raise invalid(
            f"Line {line} has the control character U+{code:04X}. Remove it, or if this is not "
            f"{wanted}, save it as one."
        )
    return text, guess


def _unicode_form(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _guess(data: bytes) -> str:
    """A few accents are too little for a detector, so the Western encodings are tried first."""
    for encoding in _WESTERN:
        if not _UNLIKE_WESTERN.search(data.decode(encoding, "replace")):
            return encoding
    best = from_bytes(data, cp_isolation=_OTHERS).best()
    return best.encoding if best else _WESTERN[0]
