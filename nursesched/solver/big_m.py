"""The paper's exact model, constraints 25 to 66, with the corrections listed in the docs."""

from collections import defaultdict
from itertools import combinations

from pulp import lpSum

from nursesched.solver.paper import PaperModel, Standing
from nursesched.solver.program import Expression, Variable

Holders = dict[tuple[int, int], list[Variable]]  # by rank and slot: flags of the holders who are ahead of that nurse


class BigMModel(PaperModel):
    exact = True

    def seniority(self, standings: list[Standing]) -> None:
        alpha = [self._minimum_met(standing) for standing in standings]
        within_minimum = [self._held_within_minimum(standing) for standing in standings]
        if_short: Holders = defaultdict(list)
        if_met: Holders = defaultdict(list)
        for senior, junior in combinations(standings, 2):
            i, j = senior.nurse.rank, junior.nurse.rank
            self._rules(senior, junior, alpha[i], alpha[j])
            senior_ahead, junior_ahead = self._order(senior, junior)
            # The paper multiplies by the shift first. Taking it last gives the same p and v from one h and u a pair.
            senior_safe = self._both(47, "h", senior_ahead, junior.met)
            junior_safe = self._both(55, "u", junior_ahead, senior.met)
            for slot in sorted(senior.x.keys() & junior.x.keys()):
                if_short[j, slot].append(self._both(40, "b", 1 - junior.met, within_minimum[i][slot]))
                if_met[j, slot].append(self._both(50, "p", senior_safe, senior.x[slot]))
                if_met[i, slot].append(self._both(58, "v", junior_safe, junior.x[slot]))
        for standing in standings:
            self._demand_flags(standing, if_short, if_met)

    @property
    def _most(self) -> int:
        return self.problem.pool.policy.max_shifts_per_block

    def _both(self, number: int, name: str, one: Variable | Expression, other: Variable) -> Variable:
        """The paper's three rows for a product of binaries, from this number on."""
        both = self.variable(name)
        self.require(f"eq{number}", both <= one)
        self.require(f"eq{number + 1}", both <= other)
        self.require(f"eq{number + 2}", both >= one + other - 1)
        return both

    def _minimum_met(self, standing: Standing) -> Variable:
        delta, minimum, alpha = _delta(standing), standing.nurse.minimum, self.variable("alpha")
        self.require("eq26", delta >= -minimum * (1 - standing.met))
        self.require("eq27", delta <= (self._most + 1 - minimum) * standing.met - 1)
        self.require("eq28", alpha <= standing.exception + standing.met)
        return alpha

    def _held_within_minimum(self, standing: Standing) -> dict[int, Variable]:
        delta, minimum, over = _delta(standing), standing.nurse.minimum, self.variable("pi")
        self.require("eq35", delta >= 1 - (minimum + 1) * (1 - over))
        self.require("eq36", delta <= (self._most - minimum) * over)
        return {slot: self._both(37, "a", 1 - over, x) for slot, x in standing.x.items()}

    def _rules(self, senior: Standing, junior: Standing, senior_alpha: Variable, junior_alpha: Variable) -> None:
        """Rules 1A, 1B and 2, each lifted by an exception."""
        lead, gap = _delta(senior) - _delta(junior), senior.nurse.minimum - junior.nurse.minimum
        beta, gamma, either_short = self.variable("beta"), self.variable("gamma"), 2 - senior.met - junior.met
        self.require("eq29", lpSum(junior.x.values()) <= self._most * senior_alpha)
        self.require("eq30", _delta(senior) <= (self._most - senior.nurse.minimum) * junior_alpha)
        self.require("eq31", beta <= either_short + senior.exception)
        self.require("eq32", gamma <= either_short + junior.exception)
        self.require("eq33", lead - 1 <= (self._most - gap - 1) * gamma)
        self.require("eq34", -lead <= (self._most + gap) * beta)

    def _order(self, senior: Standing, junior: Standing) -> tuple[Variable, Variable]:
        """Whether the senior's shifts are safe from the junior, and the junior's from the senior."""
        lead, gap = _delta(senior) - _delta(junior), senior.nurse.minimum - junior.nurse.minimum
        senior_ahead, junior_ahead = self.variable("l"), self.variable("t")
        self.require("eq45", lead - (self._most - gap + 1) * (1 - senior_ahead) <= 1)
        self.require("eq46", lead + (self._most + gap + 2) * senior_ahead >= 2)
        self.require("eq53", -lead <= (self._most + gap) * (1 - junior_ahead))
        self.require("eq54", (self._most - gap + 1) * junior_ahead - lead >= 1)
        return senior_ahead, junior_ahead

    def _demand_flags(self, standing: Standing, if_short: Holders, if_met: Holders) -> None:
        rank, met = standing.nurse.rank, standing.met
        for slot, flag in standing.in_demand.items():
            minus, plus = self.variable("F_demand_minus"), self.variable("F_demand_plus")
            self.below(("eq43", "eq44"), minus, if_short[rank, slot], self.problem.need[slot])
            self.below(("eq61", "eq62"), plus, if_met[rank, slot], self.problem.need[slot])
            self.require("eq63", flag <= minus + met)
            self.require("eq64", flag <= plus + 1 - met)
            self.require("eq65", flag >= plus + met - 1)
            self.require("eq66", flag >= minus - met)


def _delta(standing: Standing) -> Expression:
    """(25), put in where the paper has a variable."""
    return lpSum(standing.x.values()) - standing.nurse.minimum
