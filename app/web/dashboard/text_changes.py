"""How one long text differs from another, in pieces that a page can mark."""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

LONG = 120  # Shorter texts are easier to read side by side.
_CONTEXT = 60
# Comparing takes time by the product of the two lengths. Past this, all counts as replaced.
_MOST_PAIRS = 250_000


class Piece(NamedTuple):
    kind: Literal["same", "removed", "added"]
    text: str


def is_long(*texts: str) -> bool:
    return any(len(text) > LONG for text in texts)


def between(old: str, new: str) -> list[Piece]:
    """Sentence by sentence. What changed is whole, and what did not is shortened."""
    before, after = (
        re.findall(r"\s+|[^\n.!?]+[.!?]*|[.!?]+", text.replace("\r\n", "\n")) for text in (old, new)
    )
    head = _shared(before, after)
    tail = _shared(before[head:][::-1], after[head:][::-1])
    start, end = before[:head], before[len(before) - tail :]
    before, after = before[head : len(before) - tail], after[head : len(after) - tail]
    pieces = [_same(start, at_start=True)]
    if len(before) * len(after) > _MOST_PAIRS:
        pieces += [Piece("removed", "".join(before)), Piece("added", "".join(after))]
    else:
        for tag, i, j, k, m in SequenceMatcher(str.isspace, before, after).get_opcodes():
            if tag == "equal":
                pieces.append(_same(before[i:j]))
            else:
                pieces += [
                    Piece("removed", "".join(before[i:j])),
                    Piece("added", "".join(after[k:m])),
                ]
    return [piece for piece in (*pieces, _same(end, at_end=True)) if piece.text]


def _shared(one: list[str], other: list[str]) -> int:
    """How many items both begin with."""
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _same(parts: list[str], *, at_start: bool = False, at_end: bool = False) -> Piece:
    """Only the whole words next to a change."""
    text = "".join(parts)
    if len(text) <= 3 * _CONTEXT:
        return Piece("same", text)
    head = "" if at_start else re.sub(r"\s+\S*$", "", text[:_CONTEXT])
    tail = "" if at_end else re.sub(r"^\S*\s+", "", text[-_CONTEXT:])
    return Piece("same", f"{head} […] {tail}")
