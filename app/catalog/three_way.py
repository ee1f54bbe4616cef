"""A three-way merge of trees of values. Pure, and knows nothing of products: see `merge.py`."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

# Where a value is in its tree, such as ("name",) or ("metadata", "colour").
Path = tuple[str, ...]

# Stands for a part that one side does not have. None is a value like any other.
ABSENT: Any = type("Absent", (), {"__repr__": lambda self: "ABSENT"})()


@dataclass(frozen=True)
class Node:
    """A value whose parts merge one by one. Anything else is taken whole or not at all.

    `frame` is what gives the parts their meaning, as a billing period does to an amount. Nodes
    with different frames are taken whole too.
    """

    parts: Mapping[str, Any]
    frame: object = None


class Clash(NamedTuple):
    """A value that both sides changed, each in its own way. Any of the three may be `ABSENT`."""

    path: Path
    base: Any
    mine: Any
    theirs: Any

    @property
    def field(self) -> str:
        return self.path[0]


def same(one: object, other: object) -> bool:
    """As `==`, except that 1 is not true, since in a creator's JSON they are different values."""
    if isinstance(one, Node) and isinstance(other, Node):
        return one.frame == other.frame and same(one.parts, other.parts)
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _by_part(*nodes: Any) -> Iterator[tuple[Any, ...]]:
    for name in dict.fromkeys(name for node in nodes for name in node.parts):
        yield name, *(node.parts.get(name, ABSENT) for node in nodes)


def _comparable(*values: object) -> bool:
    frames = [value.frame for value in values if isinstance(value, Node)]
    return len(frames) == len(values) and all(frame == frames[0] for frame in frames)


def differences(old: object, new: object, path: Path = ()) -> Iterator[Path]:
    """The smallest parts in which two trees differ."""
    if _comparable(old, new):
        for name, old_part, new_part in _by_part(old, new):
            yield from differences(old_part, new_part, (*path, name))
    elif not same(old, new):
        yield path


def _prefixes(path: Path) -> Iterator[Path]:
    return (path[:length] for length in range(len(path) + 1))


class Merger:
    """One merge, which gathers its clashes. `merge.merge` explains the arguments."""

    def __init__(
        self, touched: Collection[Path] = (), overwrite: bool | Collection[Path] = False
    ) -> None:
        self.clashes: list[Clash] = []
        self._touched = set(touched)
        self._holds_touched = {prefix for path in touched for prefix in _prefixes(path)}
        self._overwrite = overwrite

    def merged(self, base: Any, mine: Any, theirs: Any, path: Path = ()) -> Any:
        if same(base, mine) or same(mine, theirs):
            return theirs
        if same(base, theirs) and not self._is_touched(path):
            return mine
        if not _comparable(base, mine, theirs):
            return self.clash(base, mine, theirs, path)
        parts = {
            name: self.merged(old, my, their, (*path, name))
            for name, their, my, old in _by_part(theirs, mine, base)
        }
        return Node({k: part for k, part in parts.items() if part is not ABSENT}, theirs.frame)

    def clash(self, base: Any, mine: Any, theirs: Any, path: Path) -> Any:
        """List a clash, in place of any inside it, and return the value that prevails.

        Also for a value whose parts merged, but into something that is not allowed.
        """
        self.clashes = [each for each in self.clashes if each.path[: len(path)] != path]
        self.clashes.append(Clash(path, base, mine, theirs))
        if isinstance(self._overwrite, bool):
            wins = self._overwrite
        else:
            wins = any(prefix in self._overwrite for prefix in _prefixes(path))
        return mine if wins and not self._is_touched(path) else theirs

    def _is_touched(self, path: Path) -> bool:
        return path in self._holds_touched or not self._touched.isdisjoint(_prefixes(path))
