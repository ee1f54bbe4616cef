"""Which encoding a text file is in."""

import codecs
import re
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import charset_normalizer

from app.bulk.files import spools, words
from app.bulk.files.columns import plain
from app.bulk.files.limits import unreadable
from app.bulk.files.spools import File

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# What Excel writes in western and central Europe, and then on a Mac and as "MS-DOS". Statistics
# cannot tell these apart from a few accents, so the first that gives sensible words is taken.
_WINDOWS = ("cp1252", "cp1250")
_LATIN = (*_WINDOWS, "mac_roman", "cp850")
_OTHERS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_PUNCTUATION = "\xa0’‘“”„«»–—…®™©°€£¥·•×²´¿¡"
_SAMPLE_BYTES = 2**16


class Encoding(NamedTuple):
    name: str
    guessed: bool = False


def detect(file: File, stated: str | None) -> Encoding:
    """What the file marks, else what the caller states, else what fits."""
    head = spools.piece(file, 0, 200)
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    name = marked or stated or _unmarked_utf16(head) or "utf-8"
    fault = _first_fault(file, name)
    if fault is None:
        return Encoding(name)
    guess = name == "utf-8" and not (marked or stated) and _code_page(file, _sample(file, fault))
    if guess and _first_fault(file, guess) is None:
        return Encoding(guess, guessed=True)
    line = _line_at(file, fault)
    raise unreadable(
        f'is not {name.upper()} text at line {line}: save it as "CSV UTF-8" or as XLSX,'
        " or state its encoding"
    )


def _first_fault(file: File, name: str) -> int | None:
    """The place of the first byte that this encoding cannot read."""
    decoder = codecs.getincrementaldecoder(name)()
    start = end = 0
    try:
        for block in spools.blocks(file):
            start, end = end, end + len(block)
            decoder.decode(block)
        start = end
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        return start + getattr(error, "start", 0)
    return None


def _line_at(file: File, place: int) -> int:
    starts = range(0, place, spools.BLOCK_BYTES)
    before = zip(starts, spools.blocks(file), strict=False)
    return 1 + sum(block.count(b"\n", 0, place - start) for start, block in before)


def known(name: str) -> str:
    """The codec's own name, if files are ever saved in it."""
    with suppress(LookupError, ValueError):
        name = codecs.lookup(name).name
        if re.match(r"utf-(8|16|32)|cp\d|iso8859|mac-|koi8|shift_jis|euc_|gb|big5|ascii", name):
            return name
    raise ValueError("must be a text encoding, such as utf-8 or windows-1252")


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) // 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _sample(file: File, around: int) -> bytes:
    """The lines that are not plain ASCII, near the first that is not UTF-8."""
    start = max(0, around - _SAMPLE_BYTES)
    lines = spools.piece(file, start, around + _SAMPLE_BYTES - start).splitlines()
    return b"\n".join(line for line in lines if not line.isascii())


def _by_language(file: File) -> str | None:
    """Czech read as Western European gives sensible letters too, but its header has "Cena"."""
    # A line with a digit in it is no header, and "Cena" may also be a Spanish dinner.
    lines = spools.piece(file, 0, 2000).splitlines()[:5]
    head = b"\n".join(
        line for line in lines if re.search(rb"[,;|\t]", line) and not re.search(rb"\d", line)
    )
    for language in words.LANGUAGES.values():
        cells = re.split(r"[,;|\t\r\n(]", head.decode(language.code_page, "replace"))
        found = {plain(word) for cell in cells for word in (cell, *cell.split()[:1])}
        prices = map(plain, words.split(language.columns["price"]))
        if language.code_page != "cp1252" and not found.isdisjoint(prices):
            return language.code_page
    return None


def _code_page(file: File, sample: bytes) -> str | None:
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if sum(not letter.isascii() for letter in as_utf8) >= 2 * broken:
        return None  # Damaged UTF-8, which any code page would garble.
    if page := _by_language(file):
        return page
    found = {word for word in re.findall(rb"[A-Za-z\x80-\xff]+", sample) if not word.isascii()}
    odd = {name: sum(_is_odd(word.decode(name, "replace")) for word in found) for name in _LATIN}
    for pages in (_WINDOWS, _LATIN):
        best = min(pages, key=odd.__getitem__)
        if odd[best] <= len(found) // 5:
            return best
    matches = list(charset_normalizer.from_bytes(sample, cp_isolation=_OTHERS))
    if not matches:
        return best
    first = matches[0]
    tied = [
        m.encoding for m in matches if m.chaos <= first.chaos and m.coherence >= first.coherence
    ]
    # Other scripts seldom come out as capitalised Cyrillic words.
    if "cp1251" in tied and re.search(r"\b[А-Я][а-я]{3,}\b", sample.decode("cp1251", "replace")):
        return "cp1251"
    return first.encoding if len(tied) == 1 else None


def _is_odd(word: str) -> bool:
    """A word with a stray symbol or capital in it, or with accents on most of its letters."""
    if sum(not letter.isascii() for letter in word) > max(5, len(word) // 2):
        return True
    for part in re.split(f"[{_PUNCTUATION}]", word):
        if part.isascii():
            continue
        # Some programs put only A to Z in capitals, as in PIñATA.
        is_in_capitals = re.fullmatch("[A-Z]{2,}", re.sub(r"[^\x00-\x7f]", "", part))
        capital = not is_in_capitals and any(
            a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(part)
        )
        symbol = "\ufffd" in part or (len(part) > 1 and not part.isalpha())
        if capital or symbol or re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{3}$", part):
            return True
    return bool(re.search("[A-Za-z][“”„«»…®™©°€£¥•][A-Za-z]", word))
