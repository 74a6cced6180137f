"""Why nobody could take each open shift."""

from dataclasses import dataclass
from typing import Literal

from nursesched.audit.ledger import Ledger
from nursesched.domain.cycle import SLOTS, day_of
from nursesched.domain.text import listed

Cause = Literal["past", "unoffered", "limits", "workable"]
_LIMITS = {"B": "rest", "M": "block limit", "W": "weekend limit", "H": "weekly limit", "C": "limit of days in a row"}


@dataclass(frozen=True)
class OpenShift:
    slot: int
    unfilled: int
    cause: Cause
    text: str


def would_break(codes: str) -> str:
    return "would break her " + listed(f"{_LIMITS[code]} ({code})" for code in codes)


def _why(ledger: Ledger, slot: int) -> tuple[Cause, str]:
    if slot < ledger.pool.open_from:
        return "past", "The day has gone by."
    by_codes: dict[str, list[str]] = {}
    on_leave, taken_off = [], []
    for i, nurse in enumerate(ledger.pool.nurses):
        if nurse.scores[slot] and slot not in ledger.schedule[i]:
            by_codes.setdefault(ledger.limits_in_way(i, slot), []).append(ledger.name(i))
        elif nurse.offered[slot] and day_of(slot) in nurse.leave:
            on_leave.append(ledger.name(i))
        elif nurse.offered[slot] and not nurse.scores[slot] and day_of(slot) not in nurse.away:
            taken_off.append(ledger.name(i))
    sentences = [
        f"{listed(nurses)} {'each ' * bool(nurses[1:])}{would_break(codes)}."
        if codes
        else f"{listed(nurses)} could work it."
        for codes, nurses in by_codes.items()
    ] or ["No other part-timer is available." if ledger.holders[slot] else "No part-timer is available."]
    if taken_off:
        sentences.append(f"{listed(taken_off)} offered it, but a manager's edit took it away.")
    if on_leave:
        sentences.append(f"{listed(on_leave)} offered it, but {'are' if on_leave[1:] else 'is'} on leave.")
    return "workable" if "" in by_codes else "limits" if by_codes else "unoffered", " ".join(sentences)


def open_shifts(ledger: Ledger) -> list[OpenShift]:
    return [
        OpenShift(slot, ledger.unfilled(slot), *_why(ledger, slot)) for slot in filter(ledger.unfilled, range(SLOTS))
    ]
