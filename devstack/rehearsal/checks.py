"""How a step ends badly, and comparing what was found with what was expected."""

import json
from typing import Any

Json = dict[str, Any]


class Failed(Exception):
    def __init__(self, expected: str, found: str, advice: str = "") -> None:
        super().__init__(f"Expected {expected}, but found {found}")
        self.expected = expected
        self.found = found
        self.advice = advice


class Skipped(Exception):
    """The step could not be tried. The message says why."""


def part_of(found: Any, wanted: Any) -> Any:
    """`found` without the fields that `wanted` leaves out, at any depth."""
    if isinstance(found, dict) and isinstance(wanted, dict):
        return {name: part_of(found.get(name, "(absent)"), wanted[name]) for name in wanted}
    if isinstance(found, list) and isinstance(wanted, list) and wanted:
        return [part_of(item, wanted[min(at, len(wanted) - 1)]) for at, item in enumerate(found)]
    return found


def fits(found: Any, wanted: Any) -> bool:
    return bool(part_of(found, wanted) == wanted)


def worded(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)
