"""Operators' commands for comparing with Stripe and for parked events."""

import click

COMMANDS: list[click.Command] = []
