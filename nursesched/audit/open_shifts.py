"""Why nobody could take each open shift."""

from dataclasses import dataclass

from nursesched.audit.ledger import Ledger
from nursesched.audit.limits import limit_names
from nursesched.domain.cycle import SLOTS
from nursesched.domain.text import listed


@dataclass(frozen=True)
class OpenShift:
    slot: int
    unfilled: int
    text: str


def _why(ledger: Ledger, slot: int) -> str:
    if slot < ledger.pool.open_from:
        return "The day has gone by."
    offered = [i for i in ledger.nurses if ledger.pool.nurses[i].scores[slot] and slot not in ledger.schedule[i]]
    if not offered:
        return "No other part-timer is available." if ledger.holders[slot] else "No part-timer is available."
    by_codes: dict[str, list[str]] = {}
    for i in offered:
        by_codes.setdefault(ledger.limits_in_way(i, slot), []).append(ledger.name(i))
    names = limit_names(ledger.pool.policy)
    return " ".join(
        f"{listed(nurses)} would break {codes} ({listed(names[code] for code in codes)})."
        if codes
        else f"{listed(nurses)} could work it."
        for codes, nurses in by_codes.items()
    )


def open_shifts(ledger: Ledger) -> list[OpenShift]:
    return [
        OpenShift(slot, ledger.unfilled(slot), _why(ledger, slot)) for slot in filter(ledger.unfilled, range(SLOTS))
    ]
