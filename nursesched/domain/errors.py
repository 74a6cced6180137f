"""Failures that are told to the user in words, never as a traceback."""


class Refused(Exception):
    """The command cannot go on and has changed nothing. The message gives the cause and the remedy."""


class PoolFailed(Exception):
    """One pool has no schedule or no documents; the others go on. The message gives the cause and the remedy."""
