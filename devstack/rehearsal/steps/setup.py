"""A connected account, and a creator who sells on it."""

from dataclasses import replace

from devstack.errors import StackError
from devstack.rehearsal import new_account
from devstack.rehearsal.checks import Failed
from devstack.rehearsal.clients import Refused
from devstack.rehearsal.events import Events
from devstack.rehearsal.run import Run, Seller, step

PLATFORM_FEE_PERCENT = 10
_GIVE_ONE = (
    "In your platform's test Dashboard, open Connect, create a connected account, and finish its\n"
    "onboarding with Stripe's test data. Then run: ./dev rehearse --account acct_…"
)


@step("Stripe accepts the key")
def key(run: Run) -> str:
    return str(
        run.check("the platform", run.platform.get("/v1/account"), {"object": "account"})["id"]
    )


@step("There is a connected account to sell on")
def account(run: Run) -> str:
    if run.need(key) == run.given_account:
        raise Failed("a connected account", "the platform's own", _GIVE_ONE)
    try:
        id = run.given_account or new_account.create(run.platform)
        run.check("the account", run.platform.get(f"/v1/accounts/{id}"), {"id": id})
    except Refused as refusal:
        raise Failed(refusal.expected, refusal.found, _GIVE_ONE) from None
    return id


@step("The account can take charges")
def charges(run: Run) -> None:
    path = f"/v1/accounts/{run.need(account)}"
    # Stripe takes a while to verify a new account. One that was given has had its time.
    hopeless = {"charges_enabled": False} if run.given_account else None
    try:
        run.expect(
            "the account", lambda: run.platform.get(path), {"charges_enabled": True}, hopeless
        )
    except Failed as failure:
        due = (run.platform.get(path).get("requirements") or {}).get("currently_due")
        raise Failed(failure.expected, f"{failure.found}, and due: {due}", _GIVE_ONE) from None


@step("Shelfsync starts, and connects a creator to the account")
def creator(run: Run) -> None:
    account_id, admin = run.need(account), run.stack.admin
    try:
        run.stack.wait_until_ready()
    except StackError as error:
        raise Failed("Shelfsync to start", str(error)) from None
    made = admin.post(
        "/admin/creators",
        name="Rehearsal",
        stripe_account_id=account_id,
        application_fee_percent=PLATFORM_FEE_PERCENT,
    )
    run.check("the creator", made, {"account_state": "connected"})
    stripe = replace(run.platform, account=account_id)
    shop = replace(admin, key=made["api_key"])
    run.seller = Seller(made["id"], shop, stripe, Events(stripe, run.stack))


@step("Stripe lists the event of our write, and Shelfsync knows it for its own")
def events(run: Run) -> None:
    fields = {"name": "Rehearsal: first product", "product_type": "one_time", "price": "5.00"}
    path = f"/api/products/{run.shop.post('/api/products', **fields)['id']}"

    def sync() -> object:
        shown = run.shop.get(path)["sync"]
        return shown | {"confirmed": shown["confirmed_at"] is not None}

    run.expect("its sync", sync, {"error": None, "confirmed": True}, unless={"state": "failed"})
