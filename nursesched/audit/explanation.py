"""Answers a nurse's questions in plain sentences."""

from nursesched.audit.exceptions import exceptions
from nursesched.audit.ledger import Ledger
from nursesched.audit.limits import limit_names
from nursesched.domain.cycle import BLOCKS, block_of, block_slots, day_of
from nursesched.domain.text import counted, listed

_FORMS = {
    "carried": "No form came from her, so her availability of the previous cycle was used, all scored 2.",
    "missing": "No form came from her, so she counts as unavailable.",
}
_SCORES = {1: "least preferred", 2: "preferred", 3: "most preferred"}


def standing(ledger: Ledger, i: int) -> list[str]:
    """Her rank, tier, minimum and shifts per block."""
    pool, nurse = ledger.pool, ledger.pool.nurses[i]
    if nurse.left:
        return [f"{ledger.name(i)} is no longer in {pool.key}. Only her shifts of days gone by are kept."]
    chart = " The tier chart is assumed." if pool.tiers_assumed else ""
    sentences = [
        f"{ledger.name(i)} is rank {i + 1} of {sum(not other.left for other in pool.nurses)} in {pool.key}, in tier "
        f"{nurse.tier}, with a minimum of {counted(nurse.minimum, 'shift')} a block.{chart}"
    ]
    sentences += [_FORMS[nurse.form]] if nurse.form in _FORMS else []
    for block in range(BLOCKS):
        slots = block_slots(block)
        sentences.append(
            f"Block {block + 1} ({pool.cycle.date_of(slots[0])} to {pool.cycle.date_of(slots[-1])}): "
            f"{counted(ledger.counts[i][block], 'shift')}, delta {ledger.delta(i, block):+d}; "
            f"she was available for {sum(nurse.scores[slot] > 0 for slot in slots)}."
        )
    return sentences


def own_exceptions(ledger: Ledger, i: int) -> list[str]:
    return [exception.text for exception in exceptions(ledger) if exception.nurse == i]


def _turn(turn: tuple[int, int]) -> str:
    return f"in round {turn[0]} above the minimums" if turn[0] else "within her minimum"


def _holder(ledger: Ledger, holder: int, i: int, slot: int) -> str:
    block, who = block_of(slot), f"{ledger.name(holder)} (rank {holder + 1}) holds it"
    if slot in ledger.pool.nurses[holder].pinned:
        return f"{who}: it was promised to her, and nobody can claim a pinned shift."
    if ledger.is_ahead(holder, i, block):
        last, following = ledger.last_turn(holder, block), ledger.next_turn(i, block)
        tie = ", and there the senior nurse goes first" if last[0] == following[0] else ""
        return (
            f"{who}, and is ahead in the queue: her last shift of the block came {_turn(last)}, "
            f"while {ledger.name(i)}'s next would come {_turn(following)}{tie}."
        )
    if ledger.is_fixed(holder, slot):
        return f"{who}: it was already posted or set by a manager, and nobody can claim such a shift."
    return f"{who}, although behind in the queue, because {ledger.name(i)} could not take it."


def _obstacles(ledger: Ledger, i: int, slot: int) -> list[str]:
    pool, nurse = ledger.pool, ledger.pool.nurses[i]
    if day_of(slot) in nurse.away:
        return [
            "She is on approved leave that day." if day_of(slot) in nurse.leave else "She is not employed that day."
        ]
    if not nurse.scores[slot]:
        return ["A manager's edit took it from her." if nurse.offered[slot] else "She did not offer it."]
    sentences, names = [f"She offered it as {_SCORES[nurse.scores[slot]]}."], limit_names(pool.policy)
    for code in ledger.limits_in_way(i, slot):
        full = (used for limit, used in ledger.full_limits[i] if limit.code == code and slot in limit.slots)
        used = sorted(set().union(*full))
        shifts = (pool.cycle.spell(t) + " in another pool or cycle" * (t in nurse.elsewhere) for t in used)
        has = f"she works {listed(shifts)}" if code == "B" else f"she has {len(used)} already"
        sentences.append(f"The limit of {names[code]} (code {code}) stands in the way: {has}.")
    return sentences


def one_shift(ledger: Ledger, i: int, slot: int) -> list[str]:
    """Why she has, or does not have, the shift."""
    pool, nurse, shift = ledger.pool, ledger.pool.nurses[i], ledger.pool.cycle.spell(slot)
    if slot in ledger.schedule[i]:
        if slot in nurse.pinned:
            return [f"She works {shift}: it was promised to her, and is pinned."]
        score = _SCORES.get(nurse.scores[slot])
        return [f"She works {shift}, " + (f"which she offered as {score}." if score else "as it was posted.")]
    sentences = [
        f"She does not work {shift}{' in this pool' * (slot in nurse.elsewhere)}.",
        *_obstacles(ledger, i, slot),
    ]
    if not pool.demand[slot]:
        sentences.append("The shift needs no part-timer (code D).")
    sentences += [_holder(ledger, holder, i, slot) for holder in ledger.holders[slot]]
    if slot < pool.open_from:
        sentences.append("The day had gone by when this schedule was revised, so nothing on it could move.")
    elif ledger.unfilled(slot):
        able = " She could work it." if ledger.could_add(i, slot) else ""
        sentences.append(f"The shift has {counted(ledger.unfilled(slot), 'open place')}.{able}")
    return sentences
