"""The route for sales in numbers."""

import re
from datetime import date
from typing import Annotated

from flask import Response
from pydantic import BaseModel, BeforeValidator, Field

from app.creators.model import Actor
from app.db import Tx
from app.sales.stats import service as stats
from app.sales.stats.model import SalesStats
from app.web.endpoint import blueprint, endpoint
from app.web.replies import reply

api = blueprint("stats", "/api/stats", "Selling")


def _plain_date(value: str) -> str:
    """pydantic would also take a number, or a midnight in any time zone."""
    if not re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
        raise ValueError("must be a day in UTC, such as 2026-01-31")
    return value


Day = Annotated[date, BeforeValidator(_plain_date)]


class RangeQuery(BaseModel):
    first: Day | None = Field(
        None,
        alias="from",
        description=f"The first day, in UTC. If left out, the range has {stats.USUAL_DAYS} days.",
    )
    last: Day | None = Field(
        None, alias="to", description="The last day, which counts too. Today, if left out."
    )


@api.get("/sales", responses={200: SalesStats})
@endpoint("can_sell")
def sales_stats(tx: Tx, actor: Actor, query: RangeQuery) -> Response:
    """Revenue by day and by product, subscribers and monthly recurring revenue, by currency"""
    return reply(stats.of(tx, actor.creator.id, query.first, query.last))
