"""The floor: Flask routes that do one durable insert, with no log, pool, key or request id."""

import json
import os
import threading

import psycopg
import stripe
from flask import Flask, request

app = Flask(__name__)
_thread = threading.local()


def _insert(key: str, body: str) -> None:
    if not hasattr(_thread, "connection"):
        _thread.connection = psycopg.connect(os.environ["DATABASE_URL"], autocommit=True)
    _thread.connection.execute("INSERT INTO bare VALUES (%s, %s)", (key, body))


@app.post("/webhooks/stripe")
def webhook() -> dict[str, bool]:
    body, signature = request.get_data(as_text=True), request.headers["Stripe-Signature"]
    stripe.WebhookSignature.verify_header(body, signature, os.environ["STRIPE_WEBHOOK_SECRET"], 300)
    _insert(json.loads(body)["id"], body)
    return {"received": True}


@app.post("/api/products")
def create() -> tuple[dict[str, str], int]:
    sku = request.get_json()["sku"]
    _insert(sku, request.get_data(as_text=True))
    return {"id": sku}, 201
