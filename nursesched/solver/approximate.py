"""The paper's deployed model, constraints 17 to 24. It deals only the minimums, and leaves the rest to repair."""

from itertools import pairwise

from pulp import lpSum

from nursesched.solver.paper import PaperModel, Standing


class ApproximateModel(PaperModel):
    exact = False

    def seniority(self, standings: list[Standing]) -> None:
        served = [self.variable("sigma") for _ in standings]
        for senior, junior in pairwise(served):
            self.require("eq21", senior >= junior)
        for (nurse, x, in_demand, exception, met), sigma in zip(standings, served, strict=True):
            # With no seniors, these two rows are (17) and (18).
            for slot, flag in in_demand.items():
                seniors = [senior.x[slot] for senior in standings[: nurse.rank] if slot in senior.x]
                self.below(("eq19", "eq20"), flag, seniors, self.problem.need[slot])
            shifts, minimum = lpSum(x.values()), nurse.minimum
            self.require("eq22", met + exception >= sigma)
            self.require("eq23", shifts >= minimum * met)
            self.require("eq24", shifts <= minimum * sigma + max(minimum - 1, 0) * (1 - sigma))
