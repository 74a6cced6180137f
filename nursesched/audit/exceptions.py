"""Nurses who are behind in the queue, each with the proof that she could be given no more."""

from collections import Counter
from dataclasses import dataclass

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import BLOCKS, block_slots
from nursesched.domain.text import counted, listed

# What becomes of an offered shift, by its code. Where codes combine the first is told, as the plainest to check.
_FATES = {
    "M": "would pass her block limit (M)",
    "W": "would pass her weekend limit (W)",
    "H": "would pass her weekly limit (H)",
    "C": "would pass her days in a row (C)",
    "B": "would break her rest (B)",
    "P": "cannot move, being pinned, posted or past (P)",
    "D": "went to nurses ahead of her (D)",
}


@dataclass(frozen=True)
class SeniorityException:
    nurse: int
    block: int
    rules: tuple[str, ...]
    text: str


def _missed(ledger: Ledger, i: int, block: int) -> list[int]:
    scores = ledger.pool.nurses[i].scores
    return [slot for slot in block_slots(block) if scores[slot] and slot not in ledger.schedule[i]]


def _fate(ledger: Ledger, i: int, slot: int) -> str:
    if not ledger.pool.demand[slot]:
        return "needed no part-timer (D)"
    codes = ledger.codes(i, slot)
    return next((fate for code, fate in _FATES.items() if code in codes), "could be hers")


def proof(ledger: Ledger, i: int, block: int) -> str:
    """Why she has no more shifts in the block, from the codes on those that she offered."""
    missed = _missed(ledger, i, block)
    if not missed:
        return f"she was available for no {'other ' * bool(ledger.counts[i][block])}shift in the block"
    fates = Counter(_fate(ledger, i, slot) for slot in missed)
    if len(missed) == 1:
        return f"the one other shift that she offered {next(iter(fates))}"
    tally = listed(f"{'all' if number == len(missed) else number} {fate}" for fate, number in fates.most_common())
    return f"of {counted(len(missed), 'other shift')} that she offered, {tally}"


def exceptions(ledger: Ledger) -> list[SeniorityException]:
    found = []
    for block in range(BLOCKS):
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
