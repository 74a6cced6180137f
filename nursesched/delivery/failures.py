"""The ways in which a letter does not go."""


class LetterRefused(Exception):
    """This letter will not go in this run, but others may."""


class LetterDeferred(Exception):
    """This letter may go later, and others may go now."""


class ServerBusy(LetterDeferred):
    """No letter can go now, but all may later."""


class ServerUnavailable(Exception):
    """No letter can go in this run."""
