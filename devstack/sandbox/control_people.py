"""The controls with which a test plays a creator in Stripe's Dashboard, a buyer, or a bank."""

from devstack.sandbox.control_client import Client, Obj


class PeopleControls(Client):
    def edit_price(
        self, account: str, price_id: str, unit_amount: int, currency: str | None = None
    ) -> Obj:
        """`currency` picks one of the price's `currency_options`."""
        return self._act(
            "edit_price", account, id=price_id, unit_amount=unit_amount, currency=currency
        )

    def plant_price(self, account: str, product_id: str, **terms: object) -> Obj:
        """An old price, which may be in a retired currency. `terms` are as for the API."""
        return self._act("plant_price", account, params=terms | {"product": product_id})

    def delete_price(self, account: str, price_id: str) -> None:
        self._act("delete_price", account, id=price_id)

    def subscribe(
        self,
        account: str,
        price_ids: list[str],
        status: str = "active",
        quantity: int = 1,
        email: str | None = None,
        currency: str | None = None,
        billing_mode: str = "flexible",
        by_creator: bool = False,
    ) -> Obj:
        """A new customer with a subscription, and no first invoice.

        With `by_creator` it was made in Stripe's Dashboard, so the platform cannot change it.
        """
        return self._act(
            "subscribe",
            account,
            price_ids=price_ids,
            status=status,
            quantity=quantity,
            email=email,
            currency=currency,
            billing_mode=billing_mode,
            by_creator=by_creator,
        )

    def set_subscription(
        self, account: str, id: str, status: str | None = None, price_ids: list[str] | None = None
    ) -> Obj:
        return self._act("set_subscription", account, id=id, status=status, price_ids=price_ids)

    def open_payment_link(
        self, account: str, link_id: str, client_reference_id: str | None = None
    ) -> Obj:
        """As a buyer would. Returns the Checkout Session, which `complete_checkout` pays."""
        return self._act(
            "open_payment_link", account, id=link_id, client_reference_id=client_reference_id
        )

    def send_invoice(
        self, account: str, price_ids: list[str], customer: str | None = None, pay: bool = True
    ) -> Obj:
        """Bill one of each price, with no subscription. Without `pay`, it stays open."""
        return self._act("send_invoice", account, price_ids=price_ids, customer=customer, pay=pay)

    def add_history(
        self, account: str, once: str, recurring: str, sales: int, since: float, until: float = 0
    ) -> None:
        """Past sales at two prices, with no events, from `since` days ago to `until` days ago."""
        asked = {"once": once, "recurring": recurring, "since": since, "until": until}
        self._act("add_history", account, sales=sales, **asked)

    def complete_checkout(
        self,
        account: str,
        session_id: str,
        email: str | None = None,
        amount: int | None = None,
        delayed: bool = False,
        promotion_code: str | None = None,
    ) -> Obj:
        """Pay as the buyer. `amount` is their choice for a pay-what-you-want price."""
        return self._act(
            "complete_checkout",
            account,
            id=session_id,
            email=email,
            amount=amount,
            delayed=delayed,
            promotion_code=promotion_code,
        )

    def renew(
        self, account: str, subscription_id: str, pay: bool = True, snag: str | None = None
    ) -> Obj:
        """End the current period, now if it is still running, and return the new invoice.

        The snag `no_tax_location` leaves it a draft. So does `endpoints_down`, if a Connect
        endpoint listens for `invoice.created`.
        """
        return self._act("renew", account, id=subscription_id, pay=pay, snag=snag)

    def finalize_invoice(self, account: str, invoice_id: str, pay: bool = True) -> Obj:
        return self._act("finalize_invoice", account, id=invoice_id, pay=pay)

    def pay_invoice(self, account: str, invoice_id: str) -> Obj:
        return self._act("pay_invoice", account, id=invoice_id)

    def settle_checkout(self, account: str, session_id: str, succeeds: bool = True) -> Obj:
        """The end of a payment that `complete_checkout(delayed=True)` began."""
        return self._act("settle_checkout", account, id=session_id, succeeds=succeeds)

    def refund(self, account: str, payment_id: str, amount: int | None = None) -> Obj:
        """Refund a Checkout Session, invoice, payment intent or charge, by default in full."""
        return self._act("refund", account, payment_id=payment_id, amount=amount)

    def fail_refund(self, account: str, refund_id: str) -> Obj:
        return self._act("fail_refund", account, id=refund_id)

    def dispute(self, account: str, payment_id: str, amount: int | None = None) -> Obj:
        """`payment_id` is as for `refund`."""
        return self._act("dispute", account, payment_id=payment_id, amount=amount)

    def close_dispute(self, account: str, dispute_id: str, won: bool) -> Obj:
        """`won` is from the creator's side."""
        return self._act("close_dispute", account, id=dispute_id, won=won)

    def appeal_dispute(self, account: str, dispute_id: str) -> Obj:
        """Reopen a lost dispute, which `close_dispute` then ends again."""
        return self._act("appeal_dispute", account, id=dispute_id)

    def set_tax(
        self,
        account: str,
        percent: float = 0,
        active: bool = True,
        default_behavior: str | None = "inferred_by_currency",
    ) -> Obj:
        """Set up Stripe Tax. Every buyer pays `percent`, and 0 stands for no registration."""
        return self._act(
            "set_tax", account, active=active, percent=percent, default_behavior=default_behavior
        )

    def save_portal_settings(self, account: str) -> Obj:
        """Give the account its default portal configuration."""
        return self._act("save_portal_settings", account)

    def cancel_in_portal(self, account: str, subscription_id: str, undo: bool = False) -> Obj:
        """Cancel at the period's end, which `renew` then reaches."""
        return self._act("cancel_in_portal", account, id=subscription_id, undo=undo)

    def add_phase(
        self, account: str, subscription_id: str, price_ids: list[str], quantity: int | None = None
    ) -> Obj:
        """Add one period on these prices to the subscription's schedule, made if need be."""
        return self._act(
            "add_phase",
            account,
            subscription_id=subscription_id,
            price_ids=price_ids,
            quantity=quantity,
        )
