"""A description in HTML, as plain text with its paragraphs and lists."""

import html
import re
from functools import lru_cache

import nh3

# Several times the longest description. The parser's time grows with the square of the nesting.
_LONGEST = 200_000
_PARAGRAPHS = {"p", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "table", "blockquote", "pre"}
_LINES = {"div", "li", "tr", "dt", "dd", "hr", "section"}
# What this leaves is well formed, has only these tags and no attributes, and escapes all else.
_CLEANER = nh3.Cleaner(
    tags=_PARAGRAPHS | _LINES | {"br", "td", "th"},
    clean_content_tags={"script", "style", "title", "iframe", "noscript", "template"},
    attributes={"*": set()},
)
_TAG = re.compile(r"<(/?)(\w+)>")
_TAGS = re.compile(r"(?:(?<!\s)\s+)?(?:</?\w+>\s*)+")


@lru_cache(maxsize=1)  # A product's variants follow one another.
def as_text(source: str) -> str:
    if len(source) > _LONGEST:
        raise ValueError(f"cannot be more than {_LONGEST:,} characters of HTML")
    # Line ends within the text stay, since the platforms also hold plain text, and show them.
    text = html.unescape(_TAGS.sub(_gap, re.sub(r"[^\S\n]+", " ", _CLEANER.clean(source))))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def _gap(run: re.Match[str]) -> str:
    """What stands for a run of tags between two pieces of text."""
    tags = _TAG.findall(run[0])
    names = [name for _, name in tags]
    item = ("", "li") in tags and [tag for tag in tags if tag[1] == "li"][-1] != ("/", "li")
    if item and ("/", "li") in tags:
        return "\n- "
    ends = 2 if _PARAGRAPHS.intersection(names) else bool(_LINES.intersection(names))
    return ("\n" * max(ends, names.count("br")) or " ") + "- " * item
