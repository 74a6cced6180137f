"""Why nobody could take each open shift."""

from dataclasses import dataclass
from typing import Literal

from nursesched.audit.ledger import Ledger
from nursesched.audit.limit_words import would_break
from nursesched.domain.text import listed

Cause = Literal["past", "unoffered", "limits", "workable"]


@dataclass(frozen=True)
class OpenShift:
    slot: int
    unfilled: int
    cause: Cause
    text: str


def _why(ledger: Ledger, slot: int) -> tuple[Cause, str]:
    if slot < ledger.pool.open_from:
        return "past", "The day has gone by."
    by_codes: dict[str, list[str]] = {}
    on_leave, taken_off = [], []
    for i, nurse in enumerate(ledger.pool.nurses):
        if nurse.scores[slot] and slot not in ledger.schedule[i]:
            by_codes.setdefault(ledger.limits_in_way(i, slot), []).append(ledger.name(i))
        elif nurse.offered[slot] and slot in nurse.leave | nurse.absent:
            on_leave.append(ledger.name(i))
        elif nurse.offered[slot] and not nurse.scores[slot] and slot not in nurse.away:
            taken_off.append(ledger.name(i))
    sentences = [
        f"{listed(nurses)} {'each ' * bool(nurses[1:])}{would_break(codes)}."
        if codes
        else f"{listed(nurses)} could work it."
        for codes, nurses in by_codes.items()
    ] or ["No other part-timer is available." if ledger.holders[slot] else "No part-timer is available."]
    if taken_off:
        sentences.append(f"{listed(taken_off)} offered it, but gave it up, declined it or lost it by a manager's edit.")
    if on_leave:
        sentences.append(f"{listed(on_leave)} offered it, but {'are' if on_leave[1:] else 'is'} away.")
    return "workable" if "" in by_codes else "limits" if by_codes else "unoffered", " ".join(sentences)


def open_shifts(ledger: Ledger) -> list[OpenShift]:
    return [
        OpenShift(slot, ledger.unfilled(slot), *_why(ledger, slot))
        for slot in filter(ledger.unfilled, ledger.cycle.slots)
    ]
