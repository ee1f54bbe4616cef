"""A worker's claim on an item of work, and whose turn is next."""

import itertools
from dataclasses import dataclass, field
from enum import IntEnum
from uuid import UUID


class Priority(IntEnum):
    """Orders the items of one kind. Each kind has its own task, and waits for no other kind."""

    EVENT = 0
    EDIT = 1
    BULK = 2
    SWEEP = 3


@dataclass(frozen=True)
class Claim:
    kind: str
    key: str
    creator_id: UUID
    priority: int
    token: UUID
    attempts: int
    request_id: str | None
    last_error: str | None = None


class LeaseLost(Exception):
    """Another worker has the claim now, so this one must write nothing."""


@dataclass
class Rotation:
    """Whose turn it is. Each process keeps its own; fairness needs no agreement between them."""

    last_served: dict[int, UUID] = field(default_factory=dict)
    turns: "itertools.count[int]" = field(default_factory=lambda: itertools.count(1))

    def priorities(self) -> list[int]:
        """Most urgent first, but now and then a lower class leads, so that none starves."""
        turn = next(self.turns)
        shares = ((Priority.SWEEP, 31), (Priority.BULK, 7), (Priority.EDIT, 2))
        leader = next((priority for priority, n in shares if turn % n == 0), Priority.EVENT)
        return [int(priority) for priority in sorted(Priority, key=lambda p: p != leader)]
