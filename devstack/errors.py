"""The one error that the local stack raises."""


class StackError(Exception):
    """Something cannot start or keep running. The message is written for the person running it."""
