"""The platform's routes, for the admin key only."""

from datetime import datetime
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.bulk import revoked_keys
from app.catalog.fields import Input
from app.connect import enrolment, fee_limits
from app.connect import service as connection
from app.creators import keys
from app.creators import store as creators
from app.creators.model import ALL_PERMISSIONS, AccountState, Creator, Permission
from app.db import Tx, autocommit
from app.web.dashboard import sessions
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Limit
from app.web.replies import Number, reply

api = blueprint("admin", "/admin", "Platform")


class CreatorPath(BaseModel):
    creator_id: UUID


class KeyPath(CreatorPath):
    key_id: UUID


class CreatorQuery(BaseModel):
    limit: Limit = 25
    cursor: UUID | None = None


class KeyBody(Input):
    permissions: list[Permission] | None = Field(None, description="All of them, if left out.")


class CreatorView(BaseModel):
    id: UUID
    name: str
    email: str | None
    application_fee_percent: Number
    stripe_account_id: str | None
    account_state: AccountState | None
    watch_only: bool
    follow_stripe: bool
    reference_from: str | None
    created_at: datetime


class SavedCreatorView(CreatorView):
    warnings: list[str] = Field(description="Such as a fee that Stripe is likely to refuse.")


class EnrolledView(SavedCreatorView):
    api_key: str = Field(description="Shown only this once.")


class CreatorPage(BaseModel):
    data: list[CreatorView]
    next_cursor: UUID | None


class RevokeQuery(BaseModel):
    cancel_jobs: bool = Field(False, description="Also cancel the key's waiting jobs.")


class IssuedKeyView(keys.ApiKey):
    api_key: str = Field(description="Shown only this once.")


class KeyList(BaseModel):
    data: list[keys.ApiKey]


class LoginLink(BaseModel):
    url: str = Field(description="Signs one browser in, once.")
    expires_at: datetime


class SignedOut(BaseModel):
    signed_out: bool = True


def _view(creator: Creator) -> CreatorView:
    return CreatorView.model_validate(vars(creator))


def _saved(creator: Creator, warnings: list[str]) -> SavedCreatorView:
    return SavedCreatorView(**vars(_view(creator)), warnings=warnings)


def _check_new(body: enrolment.NewCreator) -> list[str]:
    connection.learn_platform_account()
    return fee_limits.warnings(body.application_fee_percent, body.stripe_account_id)


def _check_changes(path: CreatorPath, body: enrolment.CreatorChanges) -> list[str]:
    with autocommit() as tx:
        account_id = creators.get(tx, path.creator_id).stripe_account_id
    return fee_limits.warnings(body.application_fee_percent, account_id)


@api.post("/creators", responses={201: EnrolledView})
@endpoint(admin=True, prepare=_check_new)
def create_creator(tx: Tx, body: enrolment.NewCreator, prepared: list[str]) -> Response:
    """Make a creator, with a first API key"""
    creator, secret = enrolment.enrol(tx, body)
    return reply(EnrolledView(**vars(_saved(creator, prepared)), api_key=secret), 201)


@api.get("/creators", responses={200: CreatorPage})
@endpoint(admin=True)
def list_creators(tx: Tx, query: CreatorQuery) -> Response:
    """List creators, newest first"""
    found = creators.newest(tx, query.limit + 1, query.cursor)
    cursor = found[query.limit - 1].id if len(found) > query.limit else None
    return reply(CreatorPage(data=[_view(c) for c in found[: query.limit]], next_cursor=cursor))


@api.get("/creators/<creator_id>", responses={200: CreatorView})
@endpoint(admin=True)
def get_creator(tx: Tx, path: CreatorPath) -> Response:
    """Get a creator"""
    return reply(_view(creators.get(tx, path.creator_id)))


@api.patch("/creators/<creator_id>", responses={200: SavedCreatorView})
@endpoint(admin=True, prepare=_check_changes)
def update_creator(
    tx: Tx, path: CreatorPath, body: enrolment.CreatorChanges, prepared: list[str]
) -> Response:
    """Change a creator's details, application fee or way of working with Stripe"""
    return reply(_saved(creators.update(tx, path.creator_id, body.given()), prepared))


@api.put("/creators/<creator_id>/stripe-account", responses={200: SavedCreatorView})
@endpoint(admin=True)
def connect_account(path: CreatorPath, body: enrolment.AccountChoice) -> Response:
    """Connect a Stripe account, reconnect it, or switch to another"""
    creator = connection.connect_by_id(path.creator_id, body.stripe_account_id)
    warnings = fee_limits.warnings(creator.application_fee_percent, creator.stripe_account_id)
    return reply(_saved(creator, warnings))


@api.post("/creators/<creator_id>/keys", responses={201: IssuedKeyView})
@endpoint(admin=True)
def issue_key(tx: Tx, path: CreatorPath, body: KeyBody) -> Response:
    """Issue an API key"""
    permissions = ALL_PERMISSIONS if body.permissions is None else body.permissions
    key, secret = keys.issue(tx, path.creator_id, permissions)
    return reply(IssuedKeyView(**vars(key), api_key=secret), 201)


@api.get("/creators/<creator_id>/keys", responses={200: KeyList})
@endpoint(admin=True)
def list_keys(tx: Tx, path: CreatorPath) -> Response:
    """List a creator's keys, without their secrets"""
    return reply(KeyList(data=keys.of_creator(tx, path.creator_id)))


@api.delete("/creators/<creator_id>/keys/<key_id>", responses={200: revoked_keys.RevokedKey})
@endpoint(admin=True)
def revoke_key(tx: Tx, path: KeyPath, query: RevokeQuery) -> Response:
    """Revoke a key, at once, and list the jobs that it leaves waiting"""
    return reply(
        revoked_keys.revoke(tx, path.creator_id, path.key_id, cancel_jobs=query.cancel_jobs)
    )


@api.post("/creators/<creator_id>/login-link", responses={200: LoginLink})
@endpoint(admin=True)
def issue_login_link(tx: Tx, path: CreatorPath) -> Response:
    """Make a short-lived, single-use link into the creator's dashboard"""
    expires_at = tx.transaction_began() + sessions.LINK_LIFETIME
    url = sessions.login_link(tx, path.creator_id)
    return reply(LoginLink(url=url, expires_at=expires_at))


@api.post("/creators/<creator_id>/sign-out", responses={200: SignedOut})
@endpoint(admin=True)
def sign_out(tx: Tx, path: CreatorPath) -> Response:
    """End all of a creator's dashboard sessions and unused login links"""
    sessions.sign_out_everywhere(tx, path.creator_id)
    return reply(SignedOut())
