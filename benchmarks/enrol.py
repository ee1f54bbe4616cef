"""Gives each account in a file a creator and one new product, or edits every product.

It runs as a process of the rig's. Thousands of creators would take minutes through the API.
"""

import sys
from pathlib import Path

from sqlalchemy import select

from app.catalog import products
from app.catalog.inputs import ProductInput
from app.connect.service import connect
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx, transaction
from app.tables.catalog import ProductRow


def enrol(tx: Tx, account_id: str) -> None:
    creator = connect(tx, creators.create(tx, "Benchmark").id, account_id)
    new = ProductInput.model_validate({"name": "Poster", "price": "15.00"})
    products.create(tx, Actor(creator, "benchmark"), new)


def edit_all(tx: Tx) -> None:
    edit = ProductInput.model_validate({"name": "Edited"})
    for product_id, creator_id in tx.execute(select(ProductRow.id, ProductRow.creator_id)).all():
        products.update(tx, Actor(creators.get(tx, creator_id), "benchmark"), product_id, edit)


if __name__ == "__main__":
    with transaction() as whole:
        if sys.argv[1] == "edit":
            edit_all(whole)
        else:
            for account in Path(sys.argv[1]).read_text().split():
                enrol(whole, account)
