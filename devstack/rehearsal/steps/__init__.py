"""The steps, in one module for each subject. docs/development.md says how to add one."""

from importlib import import_module
from typing import Any

from devstack.errors import StackError
from devstack.rehearsal.run import STEPS, Step

# In the order in which they run.
SUBJECTS = (
    "setup",
    "catalog",
    "sales",
    "watching",
    "subscriptions",
    "charge_days",
    "usage",
    "links",
    "elsewhere",
)


def chosen(only: list[str]) -> list[Step[Any]]:
    """All steps, or those of the setup and these subjects or names."""
    for subject in SUBJECTS:
        import_module(f"{__name__}.{subject}")
    steps = sorted(STEPS, key=lambda step: SUBJECTS.index(_subject(step)))
    if unknown := set(only) - {*SUBJECTS, *(step.name for step in steps)}:
        raise StackError(f"There is no step {min(unknown)}. Try one of: {', '.join(SUBJECTS)}.")
    return [step for step in steps if not only or {step.name, _subject(step)} & {"setup", *only}]


def _subject(step: Step[Any]) -> str:
    return step.name.partition(".")[0]
