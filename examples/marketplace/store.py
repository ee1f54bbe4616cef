"""The platform's own database: its secrets, and what each user has unlocked."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any
from uuid import UUID

_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    """CREATE TABLE IF NOT EXISTS libraries (
        user_id TEXT, creator_id TEXT, product_ids TEXT NOT NULL, asked_at INTEGER NOT NULL,
        PRIMARY KEY (user_id, creator_id)
    )""",
)


class Store:
    def __init__(self, path: Path) -> None:
        path.touch(mode=0o600)
        self._path = path
        for statement in _SCHEMA:
            self._run(statement)

    def _run(self, statement: str, *values: object) -> Any:
        """Returns the first value that it selects, if any."""
        with closing(sqlite3.connect(self._path)) as database, database:
            row = database.execute(statement, values).fetchone()
        return row[0] if row else None

    def setting(self, name: str) -> Any:
        return json.loads(self._run("SELECT value FROM settings WHERE name = ?", name) or "null")

    def save_setting(self, name: str, value: object) -> None:
        self._run("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, json.dumps(value))

    def library(self, user_id: str, creator_id: UUID) -> set[str]:
        """The ids of this creator's products that the user has unlocked."""
        query = "SELECT product_ids FROM libraries WHERE user_id = ? AND creator_id = ?"
        return set(json.loads(self._run(query, user_id, str(creator_id)) or "[]"))

    def save_library(
        self, user_id: str, creator_id: UUID, product_ids: list[str], asked_at: int
    ) -> None:
        """When two webhooks are handled at once, the one that asked Shelfsync last wins."""
        upsert = """
            INSERT INTO libraries VALUES (?, ?, ?, ?) ON CONFLICT (user_id, creator_id) DO UPDATE
            SET product_ids = excluded.product_ids, asked_at = excluded.asked_at
            WHERE excluded.asked_at > libraries.asked_at"""
        self._run(upsert, user_id, str(creator_id), json.dumps(product_ids), asked_at)
