"""Nurses who are behind in the queue, each with the proof that they could be given no more."""

from collections import Counter
from dataclasses import dataclass

from nursesched.audit.ledger import Ledger
from nursesched.audit.limit_words import would_break
from nursesched.domain.text import counted, listed


@dataclass(frozen=True)
class SeniorityException:
    nurse: int
    block: int
    rules: tuple[str, ...]
    text: str


def _missed(ledger: Ledger, i: int, block: int) -> list[int]:
    scores = ledger.pool.nurses[i].scores
    return [slot for slot in ledger.cycle.block_slots(block) if scores[slot] and slot not in ledger.schedule[i]]


def _fate(ledger: Ledger, i: int, slot: int) -> str:
    """One reason is proof enough, so of combined codes only the plainest to check is told."""
    if not ledger.pool.demand[slot]:
        return "needed no part-timer (D)"
    if limits := ledger.limits_in_way(i, slot):
        return would_break(limits[0])
    fates = {"D": "went to nurses ahead of them (D)", "P": "cannot move, being pinned, posted or past (P)"}
    return fates.get(ledger.demand_code(i, slot), "could be theirs")


def proof(ledger: Ledger, i: int, block: int) -> str:
    """Why the nurse has no more shifts in the block, from the codes on those that they offered."""
    count, missed = ledger.counts[i][block], _missed(ledger, i, block)
    if count >= ledger.pool.policy.max_shifts_per_block:
        return f"they have {counted(count, 'shift')}, and one more {would_break('M')}"
    other = "other shift" if count else "shift"
    if not missed:
        return f"they were available for no {other} in the block"
    fates = Counter(_fate(ledger, i, slot) for slot in missed)
    if len(fates) == 1:
        shifts = f"the {counted(len(missed), other)}" if missed[1:] else f"the only {other}"
        return f"{shifts} that they offered {next(iter(fates))}"
    tally = listed(f"{number} {fate}" for fate, number in fates.most_common())
    return f"of {counted(len(missed), other)} that they offered, {tally}"


def exceptions(ledger: Ledger) -> list[SeniorityException]:
    found = []
    for block in ledger.cycle.blocks:
        for i, nurse in enumerate(ledger.pool.nurses):
            rules = sorted({rule for other in ledger.nurses if (rule := ledger.rule_between(i, other, block))})
            # An offered shift with no code is a claim. That is a breach or a waiver, and no exception.
            if rules and not nurse.left and all(ledger.codes(i, slot) for slot in _missed(ledger, i, block)):
                delta = ledger.delta(i, block)
                text = (
                    f"{ledger.name(i)} (rank {i + 1}, delta {f'{delta:+d}' if delta else 0}) has an exception to "
                    f"{'rules' if rules[1:] else 'rule'} {listed(rules)} in block {block + 1}: "
                    f"{proof(ledger, i, block)}."
                )
                found.append(SeniorityException(i, block, tuple(rules), text))
    return found
