"""Failures that are told to the user in words, never as a traceback."""

from nursesched.domain.finding import Finding


class Refused(Exception):
    """The command cannot go on and has changed nothing. The message gives the cause and the remedy."""


class NeedsReason(Refused):
    """An entry that can be recorded only with a reason."""

    def __init__(self, breaches: tuple[str, ...]) -> None:
        super().__init__("\n".join([*breaches, "Nothing was recorded. If that is what happens, add --reason TEXT."]))
        self.breaches = breaches


class PoolFailed(Exception):
    """One pool has no schedule or no documents; the others go on. The message gives the cause and the remedy."""


class BadInput(Refused):
    """The inbox cannot be used. The findings quote staff data, so they stay out of the message, which Prefect logs."""

    def __init__(self, findings: tuple[Finding, ...]) -> None:
        super().__init__("The inbox cannot be used as it is. `nursesched validate` lists what to mend.")
        self.findings = findings
