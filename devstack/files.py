"""Private files and locks in a data directory."""

import fcntl
import os
import secrets
from pathlib import Path


def make_private_dir(path: Path) -> Path:
    """Create the folder for our eyes only. One that already exists keeps its mode."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path.resolve()


def write_private(path: Path, text: str) -> None:
    """Replace the file in one step, so that neither a reader nor a crash sees half of it."""
    draft = path.with_name(f".{path.name}.new")
    draft.unlink(missing_ok=True)
    descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    with open(descriptor, "w", encoding="utf-8") as file:
        file.write(text)
        file.flush()
        os.fsync(descriptor)
    draft.replace(path)


def stored_secret(path: Path) -> str:
    """Return the secret kept in this file, making it on first use."""
    if not path.exists():
        write_private(path, secrets.token_hex(24))
    return path.read_text(encoding="utf-8").strip()


def try_lock(descriptor: int) -> bool:
    """Take the file's lock if it is free. The kernel frees it however its holders end."""
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
