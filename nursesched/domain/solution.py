"""What a solver returns."""

from dataclasses import dataclass

from nursesched.domain.pool import Schedule


@dataclass(frozen=True)
class Solution:
    """Counts and scores include fixed shifts."""

    schedule: Schedule
    coverage_proven: bool  # no schedule with the same fixed shifts fills more paid hours
    preference_bound: int | None  # proven: none that fills as much, under the same seniority setting, scores more
    optimal: bool  # both coverage and score are proven
    cut_short: bool  # the clock ended some of the search, so another run may give another schedule
    seconds: float

    @classmethod
    def unproven(cls, schedule: Schedule) -> "Solution":
        """A schedule that people made."""
        return cls(schedule, coverage_proven=False, preference_bound=None, optimal=False, cut_short=False, seconds=0.0)
