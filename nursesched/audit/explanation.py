"""Answers a nurse's questions in plain sentences."""

from nursesched.audit.exceptions import exceptions
from nursesched.audit.ledger import Ledger
from nursesched.audit.limit_words import limit_names, spell_shifts
from nursesched.domain.pool import CASUAL
from nursesched.domain.text import counted, listed

_FORMS = {
    "carried": "No form came from them, so their availability of the previous cycle was used, all scored 2.",
    "missing": "No form came from them, so they count as unavailable.",
}
_SCORES = {1: "least preferred", 2: "preferred", 3: "most preferred"}


def standing(ledger: Ledger, i: int) -> list[str]:
    """Rank, tier, minimum and shifts per block."""
    pool, nurse = ledger.pool, ledger.pool.nurses[i]
    if nurse.left:
        return [f"{ledger.name(i)} is no longer in {pool.key}. Only their shifts of days gone by are kept."]
    if pool.key.is_cover:
        return [
            f"{ledger.name(i)} is number {i + 1} of {len(pool.nurses)} in the queue for {pool.key}, where casuals "
            f"come after part-timers. They were dealt {listed(map(str, ledger.counts[i]))} cover shifts, by block.",
            *([_FORMS[nurse.form]] if nurse.form in _FORMS and nurse.origin == CASUAL else []),
        ]
    chart = " The tier chart is assumed." if pool.tiers_assumed else ""
    sentences = [
        f"{ledger.name(i)} is rank {i + 1} of {sum(not other.left for other in pool.nurses)} in {pool.key}, in tier "
        f"{nurse.tier}, with a minimum of {counted(nurse.minimum, 'shift')} a block.{chart}"
    ]
    sentences += [_FORMS[nurse.form]] if nurse.form in _FORMS else []
    if own := [name for code, name in limit_names(pool.policy, nurse.limits).items() if code.islower()]:
        sentences.append(f"{ledger.name(i)} works {listed(own)}.")
    for block in pool.cycle.blocks:
        slots = pool.cycle.block_slots(block)
        sentences.append(
            f"Block {block + 1} ({pool.cycle.date_of(slots[0])} to {pool.cycle.date_of(slots[-1])}): "
            f"{counted(ledger.counts[i][block], 'shift')}, delta {ledger.delta(i, block):+d}; "
            f"available for {sum(nurse.scores[slot] > 0 for slot in slots)}."
        )
    return sentences


def own_exceptions(ledger: Ledger, i: int) -> list[str]:
    return [exception.text for exception in exceptions(ledger) if exception.nurse == i]


def _turn(ledger: Ledger, turn: tuple[int, int]) -> str:
    if ledger.pool.key.is_cover:
        waited = ledger.pool.nurses[turn[1]].first_round
        return f"in round {turn[0] - waited} of the {'casuals' if waited else 'part-timers'}"
    return f"in round {turn[0]} above the minimums" if turn[0] else "within their minimum"


def _holder(ledger: Ledger, holder: int, i: int, slot: int) -> str:
    block, who = ledger.cycle.block_of(slot), f"{ledger.name(holder)} (rank {holder + 1}) holds it"
    if slot in ledger.pool.nurses[holder].pinned:
        return f"{who}: it was promised to them, and nobody can claim a pinned shift."
    if ledger.is_ahead(holder, i, block):
        last, following = ledger.last_turn(holder, block), ledger.next_turn(i, block)
        tie = ", and there the senior nurse goes first" if last[0] == following[0] else ""
        return (
            f"{who}, and is ahead in the queue: their last shift of the block came {_turn(ledger, last)}, "
            f"while {ledger.name(i)}'s next would come {_turn(ledger, following)}{tie}."
        )
    if ledger.is_fixed(holder, slot):
        return f"{who}: it was already posted or set by a manager, and nobody can claim such a shift."
    return f"{who}, although behind in the queue, because {ledger.name(i)} could not take it."


def _obstacles(ledger: Ledger, i: int, slot: int) -> list[str]:
    nurse, name = ledger.pool.nurses[i], ledger.name(i)
    if slot in nurse.away:
        state = "not employed" if slot in nurse.not_employed else "on approved leave" if slot in nurse.leave else "away"
        return [f"{name} is {state} then."]
    if not nurse.offered[slot]:
        return [f"{name} did not offer it."]
    if not nurse.scores[slot]:
        return [f"{name} offered it, but then gave it up or declined it, or a manager's edit took it away."]
    sentences = [f"{name} offered it as {_SCORES[nurse.scores[slot]]}."]
    names = limit_names(ledger.pool.policy, nurse.limits)
    for code, tally in ledger.in_way(i, slot).items():
        has = f"{name} works {spell_shifts(tally)}" if tally.shifts else "this shift alone would pass it"
        sentences.append(f"The limit of {names[code]} (code {code}) stands in the way: {has}.")
    return sentences


def one_shift(ledger: Ledger, i: int, slot: int) -> list[str]:
    """Why the nurse has, or does not have, the shift."""
    pool, nurse, shift = ledger.pool, ledger.pool.nurses[i], ledger.pool.cycle.spell(slot)
    name, kind = ledger.name(i), ledger.cycle.shift_of(slot)
    if slot in ledger.schedule[i]:
        if slot in nurse.pinned:
            return [f"{name} works {shift}: it was promised to them, and is pinned."]
        if slot in nurse.recorded:
            return [f"{name} works {shift}, as recorded in the journal."]
        score = _SCORES.get(nurse.scores[slot])
        return [f"{name} works {shift}, " + (f"which they offered as {score}." if score else "as it was posted.")]
    elsewhere = any((work.day, work.shift) == (ledger.cycle.day_of(slot), kind) for work in nurse.elsewhere)
    sentences = [
        f"{name} does not work {shift}{' in this pool' * elsewhere}.",
        *_obstacles(ledger, i, slot),
    ]
    if not pool.demand[slot]:
        sentences.append(f"The shift {'was open in no unit' if pool.key.is_cover else 'needs no part-timer'} (code D).")
    sentences += [_holder(ledger, holder, i, slot) for holder in ledger.holders[slot]]
    sentences += [
        f"{pool.label(one)} ({one.origin}) works it, and keeps it." for one in pool.visitors if slot in one.shifts
    ]
    if slot < pool.open_from:
        sentences.append("The day had gone by when this schedule was revised, so nothing on it could move.")
    elif ledger.unfilled(slot):
        able = f" {name} could work it." if ledger.could_add(i, slot) else ""
        sentences.append(f"The shift has {counted(ledger.unfilled(slot), 'open place')}.{able}")
    return sentences
