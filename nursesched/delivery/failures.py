"""The ways in which a letter does not go."""


class MailFailure(Exception):
    pass


class LetterRefused(MailFailure):
    """This letter will not go in this run, but others may."""


class LetterDeferred(MailFailure):
    """This letter may go later, and others may go now."""


class ServerBusy(LetterDeferred):
    """No letter can go now, but all may later."""


class ServerUnavailable(MailFailure):
    """No letter can go in this run."""
