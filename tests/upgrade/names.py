"""The names that users' requests, scripts, dashboards and deployments rely on."""

import inspect
import re
import subprocess
import sys
from importlib import import_module
from importlib.metadata import entry_points
from typing import get_args, get_type_hints

import click
from pydantic_settings import BaseSettings

from tests.upgrade.snapshot import metrics

MODULES = (
    "app.catalog.products",
    "app.catalog.removal",
    "app.catalog.listing",
    "app.catalog.stats",
    "app.creators.store",
    "app.creators.keys",
)


def routes(app):
    return sorted(
        {
            f"{method} {re.sub(r'<[^>]+>', '*', rule.rule)}"
            for rule in app.url_map.iter_rules()
            for method in rule.methods - {"HEAD", "OPTIONS"}
        }
    )


def commands():
    """Each command, and each of its flags and arguments."""

    def walk(path, command):
        yield path
        arguments = [param for param in command.params if isinstance(param, click.Argument)]
        yield from (f"{path} ARGUMENT{place}" for place, _ in enumerate(arguments, 1))
        for param in command.params:
            if isinstance(param, click.Option):
                yield from (f"{path} {flag}" for flag in param.opts + param.secondary_opts)
        for name, below in getattr(command, "commands", {}).items():
            yield from walk(f"{path} {name}", below)

    [script] = entry_points(group="console_scripts", name="shelfsync")
    return sorted(walk("shelfsync", script.load()))


def settings():
    def walk(kind):
        if kind.__module__.startswith("app."):
            yield from (name.upper() for name in kind.model_fields)
        for below in kind.__subclasses__():
            yield from walk(below)

    return sorted(set(walk(BaseSettings)))


def metric_names(admin):
    return sorted(f"{family.name} {family.type}" for family in metrics(admin))


def export_columns(shop):
    return shop.get("/api/products/export").data.decode("utf-8-sig").splitlines()[0].split(",")


def tasks(folder):
    """In another process, since the import hooks into Celery's signals. `folder` has no `.env`."""
    code = "from workers.celery_app import app; print(*app.tasks)"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=folder, text=True)
    return sorted(name for name in printed.split() if not name.startswith("celery."))


def parameters(function):
    """As in a signature: `name`, or `name=` with a default. `*` marks a keyword-only one."""
    return [
        f"{'*' * (p.kind is p.KEYWORD_ONLY)}{p.name}{'=' * (p.default is not p.empty)}"
        for p in inspect.signature(function).parameters.values()
    ]


def _defined_in(modules, test):
    return {
        f"{module}.{name}": value
        for module in modules
        for name, value in vars(import_module(module)).items()
        if test(value) and value.__module__ == module and not name.startswith("_")
    }


def functions():
    found = _defined_in(MODULES, inspect.isfunction)
    return {path: parameters(function) for path, function in found.items()}


def classes():
    """Those that the functions take, return and raise."""

    def walk(hint):
        if inspect.isclass(hint) and hint.__module__.startswith("app."):
            yield f"{hint.__module__}.{hint.__name__}"
        for inner in hint if isinstance(hint, list) else get_args(hint):
            yield from walk(inner)

    public = _defined_in(MODULES, inspect.isfunction).values()
    hints = [hint for function in public for hint in get_type_hints(function).values()]
    return sorted({*walk(hints), *_defined_in((*MODULES, "app.errors"), inspect.isclass)})
