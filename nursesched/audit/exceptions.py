"""Nurses who are behind in the queue, each with the proof that she could be given no more."""

from collections import Counter
from dataclasses import dataclass

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import BLOCKS, block_slots
from nursesched.domain.text import counted, listed


@dataclass(frozen=True)
class SeniorityException:
    nurse: int
    block: int
    rules: tuple[str, ...]
    text: str


def proof(ledger: Ledger, i: int, block: int) -> str:
    """Why she has no more shifts in the block, from the codes on those that she offered."""
    scores = ledger.pool.nurses[i].scores
    missed = [slot for slot in block_slots(block) if scores[slot] and slot not in ledger.schedule[i]]
    if not missed:
        return "she offered no other shift in the block"
    codes = Counter(ledger.codes(i, slot) or "no code" for slot in missed)
    tally = listed(f"{number} {code}" for code, number in codes.most_common())
    return f"the codes on the {counted(len(missed), 'other shift')} that she offered are {tally}"


def exceptions(ledger: Ledger) -> list[SeniorityException]:
    found = []
    for block in range(BLOCKS):
        for i in ledger.nurses:
            rules = sorted({rule for other in ledger.nurses if (rule := ledger.rule_between(i, other, block))})
            if rules and not ledger.pool.nurses[i].left:
                text = (
                    f"{ledger.name(i)} (rank {i + 1}, delta {ledger.delta(i, block):+d}) has an exception to "
                    f"rule {listed(rules)} in block {block + 1}: {proof(ledger, i, block)}."
                )
                found.append(SeniorityException(i, block, tuple(rules), text))
    return found
