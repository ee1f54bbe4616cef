"""What the users asked for and were told. The oracle holds the system to this."""

from dataclasses import dataclass, field

from tests.support.clients import Shop

TEXTS = ("name", "description")
LABELS = ("nickname", "lookup_key")


class Broken(Exception):
    def __init__(self, promise, message):
        super().__init__(f"promise {promise}: {message}" if promise else message)


def require(holds, promise, message):
    if not holds:
        raise Broken(promise, message)


@dataclass(eq=False)
class Item:
    """A product."""

    id: str
    label: str
    shop: Shop
    kind: str
    currency: str
    shared: bool  # Whether its creator also edits it in Stripe.
    # Each text's last value from here, then any typed in Stripe since. No value is used twice.
    texts: dict = field(default_factory=dict)
    # Texts typed in Stripe while we had nothing to send, which therefore have to win.
    unopposed: dict = field(default_factory=dict)
    # The URL, nickname and lookup key set in Stripe, which no edit of anything else may lose.
    set_in_stripe: dict = field(default_factory=dict)
    status: str = ""
    prices: dict = field(default_factory=dict)  # Active ones, and whether each is the default.
    terms: dict = field(default_factory=dict)  # Of every price that it has had.
    archived_prices: set = field(default_factory=set)  # Those that were ever archived by name.
    mixed: bool = False  # It has had prices of two types.
    retyped: bool = False  # A text was edited in Stripe.
    contested: bool = False  # Its status or prices were, so those have no one right outcome.
    refused: bool = False  # Stripe has refused one of its writes, so it may be `failed`.
    on_failed_payment: str = "retry"
    jobs: list = field(default_factory=list)  # Bulk jobs that name it and may not have run yet.
    selling: bool = False  # Stripe has had it on sale, and nobody has asked to stop.

    @property
    def path(self):
        return f"/api/products/{self.id}"

    def acknowledged(self, view):
        self.status = view["status"]
        self.prices = {p["id"]: p["is_default"] for p in view["prices"] if p["is_active"]}
        self.selling &= self.status == "active"


@dataclass(eq=False)
class Job:
    id: str
    shop: Shop
    outcome: str | None = None  # For a bulk job, the status that it gives its items.
    items: list = field(default_factory=list)
    leaving: str | None = None  # For a move, the Stripe price that its buyers have to leave.
    buyers: list = field(default_factory=list)


@dataclass(eq=False)
class Buyer:
    """A subscription."""

    id: str
    customer: str
    account: str
    item: Item
    quantity: int | None
    usage: dict = field(default_factory=dict)  # Acknowledged quantities, by record id.
    unbilled: list = field(default_factory=list)  # Spans of time whose usage Stripe dropped.
    ended: bool = False
    left: bool = False  # By their own choice.
    failure_heard: bool = False  # A failed renewal's event was acknowledged.
    renewals: list = field(default_factory=list)  # When each of its past periods ended.
    stranded: bool = False  # Its creator has changed account since.


@dataclass
class Ledger:
    shops: list = field(default_factory=list)
    owners: dict = field(default_factory=dict)  # The shop behind each account, past ones too.
    revoked: list = field(default_factory=list)
    items: list = field(default_factory=list)
    buyers: list = field(default_factory=list)
    jobs: list = field(default_factory=list)
    changes: list = field(default_factory=list)  # Bulk changes that can be undone, and undos.
    forms: list = field(default_factory=list)  # Opened, and not yet saved.
    exports: list = field(default_factory=list)  # Downloaded, and not yet uploaded again.
    links: list = field(default_factory=list)  # Payment Links.
    pages: list = field(default_factory=list)  # Checkouts that nobody has paid yet.
    orders: list = field(default_factory=list)  # As they were after the last step.
    parked: set = field(default_factory=set)  # Usage records that were parked with a cause.
    made_in_stripe: list = field(default_factory=list)  # Names that an import may bring in.

    def may_stay_active(self, item, price_id):
        """Whether a retired price has had a link, or is a usual price during its sale."""
        sales = [c for c in self.changes if c.field == "prices" and c.undo and c.undo.is_end]
        held = [c.made[item] for c in sales if item in c.made and not c.undo.done]
        usual = [terms for made in held if not made.settled for terms in made.old.values()]
        return item.terms.get(price_id) in usual or any(k.price == price_id for k in self.links)

    def sharing_a_meter(self, buyer):
        """A meter counts by customer, and a customer who has left may subscribe again."""
        users = [each for each in self.buyers if each.usage]
        return [b for b in users if b.customer == buyer.customer and b.item is buyer.item]

    def used(self, buyer):
        return {k: v for each in self.sharing_a_meter(buyer) for k, v in each.usage.items()}
