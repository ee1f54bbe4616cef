"""Telling which parts of a form the creator has changed.

A form remembers a fingerprint of each part as it was opened, and only the parts that differ are
sent to the catalog. So a save never touches what the form cannot show, or shows imperfectly, and
never undoes someone else's edit to another part.
"""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from app import jsonio
from app.web.dashboard import forms
from app.web.dashboard.forms import Form


class Part(NamedTuple):
    inputs: tuple[str, ...] = ()
    tables: tuple[tuple[str, ...], ...] = ()  # The columns of each.


Parts = Mapping[str, Part]


def singles(*names: str) -> dict[str, Part]:
    return {name: Part((name,)) for name in names}


def _fingerprint(name: str, part: Part, form: Form) -> str:
    typed = [sorted(filter(None, map(forms.tidy, form.getlist(each)))) for each in part.inputs]
    rows = [row for table in part.tables for row in forms.rows(form, *table)]
    content = jsonio.dumps([name, typed, rows])
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def opened(parts: Parts, form: Form) -> Form:
    form["opened"] = " ".join(_fingerprint(name, part, form) for name, part in parts.items())
    return form


def changed(parts: Parts, form: Form) -> list[str]:
    before = form.get("opened", "").split()
    return [name for name, part in parts.items() if _fingerprint(name, part, form) not in before]


def clash(parts: Parts, form: Form, current: Form) -> bool:
    """Whether someone else has made another change to a part that the creator changed."""
    before = form.get("opened", "").split()
    return any(
        _fingerprint(name, parts[name], current)
        not in (*before, _fingerprint(name, parts[name], form))
        for name in changed(parts, form)
    )


def rebased(parts: Parts, form: Form, current: Form, had: Parts | None = None) -> Form:
    """The form as it would open now, with the creator's own changes on top.

    `had` is the parts of `form`, if it comes from an older release.
    """
    merged, had = opened(parts, current), had or parts
    for name in changed(had, form):
        for names in (had[name].inputs, *had[name].tables):
            for each in names:
                merged.setlist(each, form.getlist(each))
    return merged
