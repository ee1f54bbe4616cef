from io import BytesIO

import pytest
from werkzeug.datastructures import FileStorage

from tests.dashboard.visitor import Visitor


@pytest.fixture
def sign_in(app, admin):
    def as_creator(shop):
        visitor = Visitor(app)
        visitor.open(admin.post(f"/admin/creators/{shop.id}/login-link").json["url"]).submit()
        return visitor

    return as_creator


@pytest.fixture
def me(sign_in, shop):
    """The creator of `shop`, signed in."""
    return sign_in(shop)


@pytest.fixture
def upload():
    def send(visitor, text, status=200, **options):
        file = FileStorage(BytesIO(text.encode()), "products.csv")
        return visitor.open("/dashboard/files").submit(status, file=file, **options)

    return send
