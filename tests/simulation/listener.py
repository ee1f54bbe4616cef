"""The platform: it reads the feed, and has a webhook endpoint that fails. Promise 9.

Its endpoint stands in for HTTP, whose deadlines run on the real clock. tests/changes covers that.
"""

import threading
from collections import Counter

from app.changes import posting, publishing
from app.changes.model import Attempt
from tests.changes.support import ENDPOINTS, Reader
from tests.simulation.actions import action
from tests.simulation.ledger import require
from tests.simulation.workers import ANSWERED, SENDING
from tests.support.clients import ok

_REVISIONS = {"created", "updated", "archived", "restored", "deleted"}
_CONNECTIONS = """
    SELECT c.id::text, a.state, a.id AS stripe_account_id
    FROM creators c JOIN stripe_accounts a ON a.id = c.stripe_account_id"""


class Platform:
    def __init__(self, run):
        self.run = run
        self.reader = Reader(run.admin, "/admin/changes", limit=20)
        self.read, self.accepted = {}, {}  # Changes by id: from the feed, and from webhooks.
        self.is_down = False
        made = ok(run.admin.post(ENDPOINTS, {"url": "http://127.0.0.1/never-called"}), 201)
        self.endpoint = f"{ENDPOINTS}/{made['id']}"
        posting.post_round = self._receive

    def _receive(self, _target, due):
        """The worker may be killed or overtaken on either side of a round."""
        worker = threading.current_thread()
        worker.stop_at(SENDING, "webhooks")
        attempts = [self._answer(each) for each in due]
        worker.stop_at(ANSWERED, "webhooks")
        return attempts

    def _answer(self, due):
        if self.run.fault_rate and (self.is_down or self.run.chance.random() < 0.03):
            return Attempt(due, 500, "Unknown: the platform is down")
        change = due.change.model_dump(mode="json")
        same = self.accepted.setdefault(change["id"], change) == change
        require(same, 9, f"a {change['type']} was sent again as something else")
        return Attempt(due, 200, None)

    def catch_up(self):
        news = self.reader.news()
        for change in news:
            require(change["id"] not in self.read, 9, f"the feed repeated a {change['type']}")
            self.read[change["id"]] = change
        self._check_feed()
        return len(news)

    def _check_feed(self):
        """Whoever has read it all knows every product, connection and job as the tables do."""
        versions, sync, connections, jobs = {}, {}, {}, []
        for change in self.read.values():
            subject, _, what = change["type"].partition(".")
            data = change["data"]
            if subject == "product" and what in _REVISIONS:
                versions.setdefault(data["product_id"], []).append(data["version"])
            elif subject == "product":
                sync[data["product_id"]] = what.removeprefix("sync_"), data["version"]
            elif subject == "connection":
                connections[change["creator_id"]] = data
            elif subject == "job":
                jobs.append((data["job_id"], data["succeeded"], data["failed"]))
        rows = self.run.world.rows
        for row in rows("SELECT id::text, name, version, sync_state FROM products"):
            told = versions.get(row["id"])
            whole = told == list(range(1, row["version"] + 1))
            require(whole, 9, f"{row['name']} is at version {row['version']}; the feed has {told}")
            if row["sync_state"] != "pending":
                state, told = (row["sync_state"], row["version"]), sync.get(row["id"])
                require(state == told, 9, f"{row['name']} is {state}; the feed has {told}")
        for row in rows(_CONNECTIONS):
            told = connections.get(row.pop("id"))
            require(row == told, 9, f"a connection is {row}; the feed has {told}")
        done = rows("SELECT id::text, succeeded, failed FROM jobs WHERE state = 'done'")
        # The feed may have more: old jobs are pruned.
        untold = {tuple(row.values()) for row in done} - set(jobs)
        require(not untold, 9, f"the feed lacks the end of {untold}")
        tries = {change.id: change.tries for change in self.run.ledger.changes}
        for key, ends in Counter(job[0] for job in jobs).items():
            require(ends <= tries.get(key, 1), 9, "a job ended twice in the feed")

    def check_all_heard(self, settle):
        """Once faults have stopped. What was parked while the endpoint was down is replayed."""
        self.catch_up()
        ok(self.run.admin.post(f"{self.endpoint}/replay"), 202)
        settle(self.run)
        unheard = [c["type"] for key, c in self.read.items() if self.accepted.get(key) != c]
        require(not unheard, 9, f"no webhook told the platform of {unheard}")


@action(1.5)
def read_feed(run):
    return f"{run.platform.catch_up()} changes"


@action(1)
def publish_changes(run):
    """As the task does that each change wakes."""
    publishing.publish()
    return "published"


@action(0.5)
def toggle_endpoint(run):
    run.platform.is_down = not run.platform.is_down
    return "down" if run.platform.is_down else "up"
