import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from devstack.sandbox.control import Control
from tests.sandbox.support import SECRET, connect, visit, wait_until

COMMAND = [sys.executable, "-m", "devstack.sandbox"]
ROOT = Path(__file__).parents[2]


@contextmanager
def running(*options):
    command = [*COMMAND, "--port", "0", *options]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, Control(process.stdout.readline().split()[-1])
        finally:
            process.kill()


def test_objects_keys_events_and_the_clock_survive_kill_9(tmp_path, endpoint):
    data = ["--data", str(tmp_path / "with space.db")]
    create = ({"name": "Course"}, {"idempotency_key": "key"})
    with running(*data) as (_, sandbox):
        account, platform = sandbox.create_account(), sandbox.platform_account()
        moved_to = sandbox.advance_clock(10 * 86_400)
        product = connect(sandbox, account).products.create(*create)

    webhook = ["--webhook-url", endpoint.url, "--webhook-secret", SECRET]
    with running(*data, *webhook) as (process, sandbox):
        assert connect(sandbox, account).products.create(*create).id == product.id
        assert [stored["id"] for stored in sandbox.objects(account, "product")] == [product.id]
        assert sandbox.platform_account() == platform
        assert sandbox.advance_clock(0) >= moved_to
        wait_until(lambda: endpoint.accepted)
        assert endpoint.accepted[0].data.object.id == product.id

        assert visit(f"{sandbox.url}/_sandbox/health").status_code == 200
        process.terminate()
        assert process.wait(30) == 0


def test_a_port_in_use_is_reported_plainly(sandbox):
    command = [*COMMAND, "--port", sandbox.url.rpartition(":")[2]]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert result.returncode == 1
    assert "cannot start" in result.stderr
    assert "Traceback" not in result.stderr
