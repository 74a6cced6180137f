"""Takes an entry back, by another that does the reverse."""

from dataclasses import replace

from nursesched.domain.duty import Duty
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry, Journal
from nursesched.pipeline.recording.recorder import Receipt, Recorder
from nursesched.pipeline.state.timeline import Timeline
from nursesched.store.journal import journal_file, one_entry


def _refuse_if_built_on(journal: Journal, entry: Entry) -> None:
    if undo := journal.undone.get(entry.entry):
        raise Refused(f"Entry {entry.entry} is undone already, by entry {undo}.")
    given = {duty.identity for duty in entry.gives}
    opened = {duty.place for duty in entry.takes} - {duty.place for duty in entry.gives}
    for later in (later for later in reversed(journal.standing) if later.entry > entry.entry):
        filled = {duty.place for duty in later.gives} - {duty.place for duty in later.takes}
        if not given.isdisjoint(duty.identity for duty in later.takes) or not opened.isdisjoint(filled):
            raise Refused(f"Entry {later.entry} rests on entry {entry.entry}: {later.what} Undo that one first.")


def _given_back(timeline: Timeline, undo: Entry, entry: Entry) -> list[Duty]:
    """A rotation comes back by itself. Another shift does only where its place is still free, and its holder too."""
    after = timeline.after(undo)
    had = {duty.identity for duty in timeline.duties}
    back = [d for d in after.duties if d.kind == "rotation" and d.employee_id in entry.people and d.identity not in had]
    for duty in (duty for duty in entry.takes if duty.kind != "rotation" and duty.identity not in had):
        part = after.on(duty.pool.home, duty.date)
        slot, working = duty.slot(part.cycle), [d for d in (*part.duties, *back) if d.place == duty.place]
        handed_over = entry.kind == "swap" and any(d.place == duty.place for d in undo.takes)
        if not part.is_away(duty.employee_id, slot) and (
            handed_over or len(working) < part.pools[duty.pool].required[slot]
        ):
            back.append(duty)
    return sorted(back)


def record_undo(recorder: Recorder, number: int) -> Receipt:
    with journal_file(recorder.workspace).reading() as db:
        found = one_entry(db, number)
    if found is None:
        raise Refused(f"There is no entry {number}. `nursesched log` lists them.")
    if found.undoes:
        raise Refused(f"Entry {number} is itself an undo. Record what entry {found.undoes} said once more.")
    entry = found

    def make(timeline: Timeline) -> Entry:
        _refuse_if_built_on(timeline.journal, entry)
        given = {duty.identity for duty in entry.gives}
        takes = tuple(duty for part in timeline.parts for duty in part.booked if duty.identity in given)
        about = entry.home, entry.pool, entry.employee_id, entry.name, entry.date, entry.until, entry.shift
        undo = Entry("undo", *about, undoes=number, what=f"Entry {number} is undone: {entry.what}", takes=takes)
        return replace(undo, gives=tuple(_given_back(timeline, undo, entry)))

    receipt = recorder.add({entry.home, *(key.home for key in entry.pools)}, *entry.span, make)
    back = {duty.identity for duty in receipt.entry.gives}
    lost = [
        f"{d.name} does not get {d} back: it is filled, or they are away."
        for d in entry.takes
        if d.identity not in back
    ]
    return replace(receipt, notes=(*lost, *receipt.notes))
