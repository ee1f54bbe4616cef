"""What Postgres is sent for the main job, counted in Postgres's own log.

The log has what a count inside the app would miss, such as the pool's pings.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from benchmarks import pushes
from benchmarks.findings import Finding, verify, wait_for
from benchmarks.rig import Rig

# A message goes on for as long as its lines begin with a tab.
_LOGGED = re.compile(r"^\[(.*?)\] LOG:  (?:statement|execute [^:]*): (.*(?:\n\t.*)*)", re.MULTILINE)
_QUOTED_OR_COMMENT = re.compile(r"'[^']*'|--.*")
_BOUNDARIES = ("BEGIN", "COMMIT", "ROLLBACK")
_PING = "(ping)"
_RARE = 0.1  # For each product. Rarer statements share a line.

# How often each process sent each statement.
Sent = Counter[tuple[str, str]]


def for_each_product(quick: bool) -> Iterator[Finding]:
    """Statements for each product that is imported, pushed and confirmed, at 100 calls a second"""
    count = 400 if quick else 2000
    for creators in (pushes.CREATORS, 1):
        yield from _count(count, creators)


def _count(count: int, creators: int) -> Iterator[Finding]:
    with pushes.limited(pushes.RAISED_LIMIT) as rig:
        shops = rig.new_shops(creators)

        def main_job() -> None:
            pushes.import_and_drain(rig, shops, count)
            confirmed = "SELECT count(confirmed_at) FROM mirrors"
            wait_for("the confirmations", lambda: rig.value(confirmed) == count, 0.1)
            rig.wait_until_idle()

        sent = _sent_during(rig, main_job)
    verify("Both web and worker in the log", {"web", "worker"} <= {who for who, _ in sent}, True)
    boundaries = Counter({key: n for key, n in sent.items() if key[1] in _BOUNDARIES})
    parts = {"BEGIN, COMMIT and ROLLBACK": boundaries, "All others": sent - boundaries}
    detail = "\n".join(_breakdown(title, part, count) for title, part in parts.items())
    yield Finding(pushes.whose(creators), sent.total() / count, "", detail, at_most=24)


def _sent_during(rig: Rig, work: Callable[[], None]) -> Sent:
    """By every process but the benchmark's own, including polls and chores that fall due."""
    rig.run_sql("SET log_statement = none")
    for setting in ("log_line_prefix = '[%%a] '", "log_parameter_max_length = 0"):
        rig.run_sql(f"ALTER SYSTEM SET {setting}")
    rig.run_sql("ALTER SYSTEM SET log_statement = 'all'")
    rig.run_sql("SELECT pg_reload_conf()")
    wait_for("Postgres to log statements", lambda: _LOGGED.search(rig.log("postgres")))
    start = len(rig.log("postgres"))
    work()
    return Counter(
        (process, statement)
        for process, message in _LOGGED.findall(rig.log("postgres")[start:])
        for statement in _statements_in(message)
    )


def _statements_in(message: str) -> list[str]:
    """Several that are sent together count as several."""
    bare = _QUOTED_OR_COMMENT.sub(lambda found: found[0].replace(";", ","), message)
    found = [" ".join(part.split()) for part in bare.split(";") if part.strip()]
    return [_name(statement) for statement in found] or [_PING]


def _name(statement: str) -> str:
    """Short enough for a line, and the same whatever the number of rows."""
    if (verb := statement.split()[0]) in _BOUNDARIES:
        return verb
    text = re.sub(r"\$\d+(::\w+(\[\])?)?", "?", statement)
    text = re.sub(r"SELECT (?:\w+\.\w+(?: AS \w+)?, )+\w+\.\w+(?: AS \w+)?", "SELECT ...", text)
    text = re.sub(r"\?(, \?)+", "?", text)
    return text if len(text) <= 110 else f"{text[:65]} ... {text[-40:]}"


def _breakdown(title: str, sent: Sent, count: int) -> str:
    common = Counter({key: n for key, n in sent.items() if n / count >= _RARE})
    lines = [f"{n / count:5.2f} {who:6} {text}" for (who, text), n in common.most_common()]
    if rare := sent - common:
        lines.append(f"{rare.total() / count:5.2f} in {len(rare)} rarer statements")
    return "\n".join([f"{title}: {sent.total() / count:.2f}", *lines])
