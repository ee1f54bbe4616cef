from datetime import datetime

import pytest

from devstack.sandbox.resources.periods import configured_anchor, next_boundary

MONTHLY = {"interval": "month", "interval_count": 1}


def at(day):
    return int(datetime.fromisoformat(f"{day}T12:00Z").timestamp())


def test_the_31st_comes_back_after_a_short_month():
    anchor = at("2027-01-31")
    february = next_boundary(anchor, MONTHLY, anchor)
    assert february == at("2027-02-28")
    assert next_boundary(anchor, MONTHLY, february) == at("2027-03-31")


@pytest.mark.parametrize(
    ("config", "expected"),
    [
        ({"day_of_month": 20}, "2027-02-20"),
        ({"day_of_month": 10}, "2027-03-10"),
        ({"day_of_month": 31}, "2027-02-28"),
        ({"day_of_month": 5, "month": 1}, "2028-01-05"),
    ],
)
def test_a_configured_anchor_is_the_next_matching_day(config, expected):
    assert configured_anchor(config, at("2027-02-10")) == at(expected)
