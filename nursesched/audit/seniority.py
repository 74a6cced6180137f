"""The Armstrong rules, pair by pair as the paper states them, and open shifts that somebody could work."""

from collections.abc import Iterator

from nursesched.audit.breach import Breach, seniority_rules
from nursesched.audit.ledger import Ledger
from nursesched.domain.text import listed


def _standing(ledger: Ledger, i: int, block: int) -> str:
    return f"{ledger.name(i)} (rank {i + 1}, delta {ledger.delta(i, block):+d})"


def _passed_over(ledger: Ledger, i: int, block: int) -> Iterator[Breach]:
    in_block = ledger.cycle.block_slots(block)
    rules = {
        other: rule
        for other in ledger.nurses
        if (rule := ledger.rule_between(i, other, block))
        and any(slot in in_block and not ledger.is_fixed(other, slot) for slot in ledger.schedule[other])
    }
    if not rules:
        return
    # There is an exception unless some shift is left without a code.
    uncoded = [slot for slot in in_block if ledger.could_add(i, slot) and not ledger.demand_code(i, slot)]
    for rule in sorted(set(rules.values())):
        others = sorted((h for h in rules if rules[h] == rule), key=lambda h: ledger.last_turn(h, block), reverse=True)
        offers = {
            f"held by {_standing(ledger, h, block)}": slots
            for h in others
            if (slots := [slot for slot in uncoded if h in ledger.holders[slot] and not ledger.is_fixed(h, slot)])
        } or {f"left open while {_standing(ledger, others[0], block)} works": list(filter(ledger.unfilled, uncoded))}
        if claimed := sorted({slot for slots in offers.values() for slot in slots}):
            shifts = (f"{' or '.join(map(ledger.pool.cycle.spell, slots))}, {held}" for held, slots in offers.items())
            statement = seniority_rules(ledger.pool)[rule]
            text = f"{statement}. In block {block + 1}, {_standing(ledger, i, block)} should have had "
            yield Breach(rule, f"{text}{'; or '.join(shifts)}.", ledger.pool.nurses[i].employee_id, tuple(claimed))


def seniority(ledger: Ledger) -> Iterator[Breach]:
    for block in ledger.cycle.blocks:
        for i in ledger.nurses:
            yield from _passed_over(ledger, i, block)


def workable_open_shifts(ledger: Ledger) -> Iterator[Breach]:
    for slot in filter(ledger.unfilled, ledger.cycle.slots):
        able = [i for i in ledger.nurses if ledger.could_add(i, slot)]
        able.sort(key=lambda i: ledger.next_turn(i, ledger.cycle.block_of(slot)))
        if able:
            text = f"Open shift: {ledger.pool.cycle.spell(slot)} could be worked by {listed(map(ledger.name, able))}."
            yield Breach("open", text, ledger.pool.nurses[able[0]].employee_id, (slot,))
