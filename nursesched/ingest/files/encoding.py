"""Bytes to text, where that can be done without garbling a name."""

import codecs
import re

from nursesched.ingest.files.sheet import Unreadable, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Excel writes for "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" on a Canadian computer.
_WESTERN = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "MS-DOS 850"}
# Any bytes decode in these code pages, so the wrong one shows only by spelling that no Western name has.
_GARBLED = re.compile(
    r"[^\x00-\x7fÀ-ÖØ-öø-ÿŒœŠšŽž\xa0‘’“”–—…•«»°·®©™€£½]|[À-ÿ]{4}|[a-z][À-ÖØ-ÞŒŠŽ]|[A-Za-z][‘“•…™][a-z]|[À-ÿ][«»°·®©£½]"
)
_SAVE_AS = 'Save it from Excel as "CSV UTF-8", or as a workbook.'


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page where that had to be worked out."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return data.decode(marked or "utf-8"), ""
    except UnicodeDecodeError as error:
        damage = error.start
    if not marked and not _mostly_utf8(data):
        for encoding, name in _WESTERN.items():
            if not _GARBLED.search(text := data.decode(encoding, "replace")):
                return text, name
        raise Unreadable("encoding", f"The file's encoding is not UTF-8 or a Western one{_likely(data)}.", _SAVE_AS)
    lines = data[:damage].decode(marked or "utf-8", "replace").splitlines() or [""]
    raise Unreadable(
        "encoding",
        f"The character after {quoted(lines[-1][-30:])} is cut off or in another encoding than the rest.",
        f"Retype it, or export the file again. {_SAVE_AS}",
        len(lines),
    )


def _unmarked_utf16(data: bytes) -> str | None:
    for encoding, high_bytes in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high_bytes.count(0) > 0.6 * len(high_bytes):
            return encoding
    return None


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return len(re.findall(r"[^\x00-\x7f\ufffd]", text)) >= text.count("\ufffd")


def _likely(data: bytes) -> str:
    """Detection is too unsure on a few names to read by, but it helps to name the cause."""
    from charset_normalizer import from_bytes  # Slow to import, and only this refusal needs it.

    best = from_bytes(data[:100_000]).best()
    return f" (it may be {best.encoding})" if best else ""
