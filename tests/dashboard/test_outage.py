from app.gateway import breaker

NOTICE = "Stripe is not answering."


def test_a_creator_is_told_while_stripe_is_down(me):
    assert NOTICE not in me.open("/dashboard").text

    for n in range(breaker.FAILURES_TO_OPEN):
        breaker.failed(f"acct_{n}")
    assert NOTICE in me.open("/dashboard").text
