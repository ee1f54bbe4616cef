import pytest

from app.gateway.urls import encoded


@pytest.mark.parametrize(
    ("given", "sent"),
    [
        ("https://a.example/x.png?w=1&h=2#top", "https://a.example/x.png?w=1&h=2#top"),
        ("https://a.example/café.png", "https://a.example/caf%C3%A9.png"),
        ("https://a.example/caf%C3%A9 2.png", "https://a.example/caf%C3%A9%202.png"),
        (
            "https://a.example/100%/[a|b]?q=%#x#y",
            "https://a.example/100%25/%5Ba%7Cb%5D?q=%25#x%23y",
        ),
        ("https://Straße.example:8443/?", "https://xn--strae-oqa.example:8443/?"),
        ("http://zoë:pw@[::1]:80", "http://zo%C3%AB:pw@[::1]:80"),
    ],
)
def test_a_url_is_encoded_once(given, sent):
    assert encoded(given) == sent == encoded(sent)


def test_only_the_named_placeholder_is_kept():
    url = encoded("https://a.example/grüße?s={ID}&t={OTHER}", keep="{ID}")
    assert url == "https://a.example/gr%C3%BC%C3%9Fe?s={ID}&t=%7BOTHER%7D"
