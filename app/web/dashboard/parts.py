"""Telling which parts of a form the creator has changed.

A form remembers a fingerprint of each part as it was opened, and only the parts that differ are
sent to the catalog. So a save never touches what the form cannot show, or shows imperfectly.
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


def rebased(parts: Parts, form: Form, fresh: Form, had: Parts) -> Form:
    """A form from an older release, which `had` other parts, as this release would have sent it."""
    merged = opened(parts, fresh)
    for name in changed(had, form):
        for names in (had[name].inputs, *had[name].tables):
            for each in names:
                merged.setlist(each, form.getlist(each))
    return merged
