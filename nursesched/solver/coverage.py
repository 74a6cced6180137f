"""Maximum coverage. Repair never loses a shift, so the general rules alone decide it."""

from nursesched.solver.general import GeneralModel
from nursesched.solver.incumbent import Incumbent
from nursesched.solver.program import DIVE, Effort

# A run may pass its limit by a second. Coverage matters most, so it gets what is not needed to finish off.
GRACE_SECONDS = 0.8


def fill_most(best: Incumbent) -> None:
    if best.coverage_proven:
        return
    with best.clock.running(until=best.clock.limit + GRACE_SECONDS):
        model = GeneralModel(best.problem, best.clock)
        outcome = model.maximise(model.coverage(), Effort(dive=DIVE), above=best.coverage, at_most=best.coverage_bound)
        best.offer(model.picks(outcome))
        best.coverage_bound = min(best.coverage_bound, outcome.bound)
