"""Events about Payment Links. None shows what a link sells, so news makes us read it."""

from sqlalchemy import func

from app.creators.accounts import Account
from app.db import Tx
from app.gateway.connected import KEY_PREFIX
from app.sync.payment_links import reading, store
from app.sync.wire import Json


def on_event(tx: Tx, account: Account, event: Json) -> None:
    shown, previous = event["data"]["object"], event["data"].get("previous_attributes") or {}
    known = store.lock(tx, account.id, shown["id"], shown.get("url") or "")
    # In old API versions, `request` is only an id, which does not say whose it was.
    request = event["request"] if isinstance(event.get("request"), dict) else {}
    is_ours = str(request.get("idempotency_key")).startswith(KEY_PREFIX)
    values: dict[str, object] = {}
    went_off = previous.get("active") and not shown["active"]
    if went_off and any(request.values()) and event["created"] >= known.off_event_at:
        values |= {"off_by_us": is_ours, "off_event_at": event["created"]}
        values |= {"active": False} if is_ours else {}
    was_read = known.known_at is not None
    is_echo = is_ours and values.get("off_by_us", known.off_by_us) == known.off_by_us
    is_news = not is_echo and ("active" in previous or shown["active"] != known.active)
    if is_news or not was_read:
        values["stale_at"] = func.clock_timestamp()
    if values:
        store.change(tx, account.id, [known.id], **values)
    if "stale_at" in values:
        reading.schedule(tx, account)
