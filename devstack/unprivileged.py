"""Running Postgres as `nobody` when we are root, which Postgres refuses to be.

No folder that we did not make changes its mode. So `nobody` gets a copy of binaries that it
cannot reach, and an open handle on its data folder in place of a path.
"""

import os
import pwd
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from devstack.errors import StackError

_COPY_PREFIX = "shelfsync-postgres-"


def identity() -> dict[str, Any]:
    """The Popen arguments that drop root; none for anyone else."""
    if os.geteuid() != 0:
        return {}
    try:
        nobody = pwd.getpwnam("nobody")
    except KeyError:
        raise StackError(
            "Postgres does not run as root, and this system has no user `nobody`. "
            "Run as another user, or set DATABASE_URL."
        ) from None
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def hand_over(folder: Path) -> None:
    """Give a folder that we made to the user who runs Postgres."""
    who = identity()
    if who and folder.stat().st_uid != who["user"]:
        for path in (*folder.rglob("*"), folder):
            os.chown(path, who["user"], who["group"], follow_symlinks=False)


@contextmanager
def reachable(folder: Path) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Yield a path by which Postgres can reach the folder, and the descriptors it must inherit."""
    if not identity() or not Path("/proc/self/fd").is_dir():
        yield str(folder), ()
        return
    # This path leads straight to the open folder, without passing through its parents.
    handle = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        yield f"/proc/self/fd/{handle}", (handle,)
    finally:
        os.close(handle)


def runnable_home(home: Path, note: Path) -> Path:
    """Return `home`, or a copy that `nobody` can run. `note` records the copy for its removal."""
    remove_copy(note)
    if not identity() or _runs(home):
        return home
    # The first choice may be private to root, or mounted without the right to execute.
    for parent in dict.fromkeys([tempfile.gettempdir(), "/tmp", "/var/tmp"]):
        if not os.access(parent, os.W_OK):
            continue
        copy = Path(tempfile.mkdtemp(prefix=_COPY_PREFIX, dir=parent))
        note.symlink_to(copy)
        copied_home = _copy_binaries(home, copy)
        if _runs(copied_home):
            return copied_home
        remove_copy(note)
    raise StackError(
        "Postgres does not run as root, and `nobody` cannot run it from any temporary folder. "
        "Run as another user, or set DATABASE_URL."
    )


def remove_copy(note: Path) -> None:
    if not note.is_symlink():
        return
    copy = note.readlink()
    if copy.name.startswith(_COPY_PREFIX):
        shutil.rmtree(copy, ignore_errors=True)
    note.unlink()


def _copy_binaries(home: Path, copy: Path) -> Path:
    # The binaries find their libraries by relative paths, so the wheel's layout is kept.
    package = home.parent
    unused = shutil.ignore_patterns("include", "pgxs", "*.a", "__pycache__")
    for source in (package, package.with_name(f"{package.name}.libs")):
        if source.is_dir():
            shutil.copytree(source, copy / source.name, ignore=unused)
    for path in (copy, *copy.rglob("*")):
        path.chmod(0o755)
    return copy / package.name / home.name


def _runs(home: Path) -> bool:
    try:
        probe = subprocess.run(
            [home / "bin" / "initdb", "--version"], capture_output=True, cwd="/", **identity()
        )
    except PermissionError:
        return False
    return probe.returncode == 0
