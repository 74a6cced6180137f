"""Every general rule but availability and demand, as one thing: weighted groups of slots, and a most."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from math import gcd, inf
from typing import NamedTuple

from nursesched.domain.shift import Work

Group = frozenset[int]


class Limit:
    """Each group in which a slot is worked adds its weight, once, and the total may not pass the most."""

    def __init__(self, name: str, groups: Mapping[Group, int], most: int) -> None:
        unit = gcd(*groups.values()) or 1  # Hours of equal shifts become a count, which makes tighter rows.
        self.name, self.most = name, most // unit
        self.groups = {group: weight // unit for group, weight in groups.items()}
        self.group_of = {slot: group for group in groups for slot in group}
        self.slots = frozenset(self.group_of)
        self.counts_shifts = sum(self.groups.values()) == len(groups) == len(self.slots)
        self.exclusive = self.counts_shifts and self.most == 1

    def load(self, held: Set[int]) -> int:
        worked = held & self.slots
        return len(worked) if self.counts_shifts else sum(self.groups[g] for g in {self.group_of[t] for t in worked})

    def over(self, slots: Group) -> "Limit":
        groups = {part: weight for group, weight in self.groups.items() if (part := group & slots)}
        return Limit(self.name, groups, self.most)

    def implies(self, other: "Limit") -> bool:
        return other.groups.keys() <= self.groups.keys() and all(
            self.most * weight // self.groups[group] <= other.most for group, weight in other.groups.items()
        )


class Load(NamedTuple):
    """A statement about one nurse: the weights of the groups that they work add up to this much or more."""

    rank: int
    groups: tuple[tuple[Group, int], ...]
    least: int

    @classmethod
    def barring(cls, rank: int, limit: Limit, slot: int) -> "Load":
        """The limit has no room for the slot. A group of several slots is barred only by the others."""
        own = limit.group_of[slot]
        groups = tuple(item for item in limit.groups.items() if len(own) == 1 or item[0] != own)
        return cls(rank, groups, limit.most - limit.groups[own] + 1)

    def holds(self, picks: Sequence[Set[int]]) -> bool:
        return sum(weight for group, weight in self.groups if not group.isdisjoint(picks[self.rank])) >= self.least


def each_once(name: str, slots: Iterable[int], most: int) -> Limit:
    return Limit(name, {frozenset([slot]): 1 for slot in slots}, most)


class Rest:
    """A shift and the rest after it take up a stretch of time, and no two stretches of one person may overlap."""

    def __init__(self, works: Iterable[Work], hours: float) -> None:
        self._minutes = 60 * hours
        self._stretches = [(work.starts, work.ends + self._minutes) for work in works]  # by slot

    def allows(self, slot: int, worked: Iterable[Work]) -> bool:
        starts, ends = self._stretches[slot]
        return all(ends <= work.starts or work.ends + self._minutes <= starts for work in worked)

    def clashes(self, slots: Iterable[int]) -> list[Group]:
        """The largest sets of these slots of which only one can be worked. Some are a single slot."""
        sets: list[Group] = []
        running: Group = frozenset()
        for slot in sorted(slots):
            if ended := {other for other in running if self._stretches[other][1] <= self._stretches[slot][0]}:
                sets.append(running)
            running = running - ended | {slot}
        return [*sets, running] if running else []

    def partition(self, slots: Iterable[int]) -> list[list[int]]:
        """Each slot once, in sets of which only one can be worked."""
        sets: list[list[int]] = []
        first_end = -inf
        for slot in sorted(slots):
            starts, ends = self._stretches[slot]
            if starts >= first_end:
                sets.append([])
                first_end = ends
            sets[-1].append(slot)
            first_end = min(first_end, ends)
        return sets

    def most(self, slots: Collection[int], weight: Callable[[int], int] = lambda _: 1) -> int:
        """The most weight of these slots that rest alone allows."""
        ends: list[float] = []
        best = [0]  # among the first so many to end
        for slot in sorted(slots, key=lambda slot: self._stretches[slot][1]):
            starts, end = self._stretches[slot]
            best.append(max(best[-1], best[bisect_right(ends, starts)] + weight(slot)))
            ends.append(end)
        return best[-1]

    def heaviest(self, limit: Limit) -> int:
        """No rested person puts more than this on the limit."""
        rested = self.most(limit.slots, lambda slot: limit.groups[limit.group_of[slot]])
        return min(rested, sum(limit.groups.values()))


def binding(limits: Iterable[Limit], slots: Group, rest: Rest) -> tuple[Limit, ...]:
    """Rest and these limits over the slots. One that others imply is dropped: it is never the only reason to refuse."""
    kept = [each_once("rest", clash, 1) for clash in rest.clashes(slots) if len(clash) > 1]
    others: list[Limit] = []
    for limit in sorted((limit.over(slots) for limit in limits), key=lambda limit: (limit.most, -len(limit.slots))):
        if rest.heaviest(limit) > limit.most and not any(other.implies(limit) for other in others):
            others = [*(other for other in others if not limit.implies(other)), limit]
    return *kept, *others
