"""The managers' mail on what is not posted: the draft once forms are due, and a revision that waits."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from nursesched.delivery.letter import Letter
from nursesched.delivery.managers import by_manager, documents, in_parts
from nursesched.delivery.posted import revision_lines
from nursesched.domain.canonical import to_json
from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.text import counted
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.state.milestones import Milestones
from nursesched.pipeline.telling.announcements import DRAFT, DUE, REVISION, standing, waiting_revisions
from nursesched.reports.templating import render
from nursesched.store.history import Delivered


def _item(key: PoolKey) -> str:
    return f"draft {to_json(key)}"


def _read(folder: Path, name: str) -> bytes:
    try:
        return (folder / name).read_bytes()
    except FileNotFoundError:
        raise Refused(f"{folder / name} is missing. The next `tick` makes it again, and sends it.") from None


def draft_letters(state: CycleState, delivered: Delivered) -> Iterator[Letter]:
    """Each pool's draft goes once, however it changes afterwards."""
    workspace, cycle, folder = state.workspace, state.cycle, state.workspace.out(state.cycle)
    unposted = {key: state.result(key) for key in state.keys if key not in state.posted}
    if not unposted or DUE not in standing(state, DRAFT):
        return
    dates = {"today": state.today, "posts": Milestones.of(cycle, workspace.settings.calendar).posts}

    def write(address: str, own: Sequence[PoolKey], keys: Sequence[PoolKey]) -> Letter:
        rosters = {key: unposted[key].roster for key in keys}
        failed = [unposted[key] for key in own if unposted[key].error]
        body = render("mail/draft.txt", cycle=cycle, rosters=rosters, failed=failed, **dates)
        attach = partial(documents, partial(_read, folder), keys)
        return Letter(
            address, f"Draft schedules for the cycle of {cycle}", body, dict.fromkeys(map(_item, keys), 0), attach
        )

    for address, own in by_manager(workspace.settings.mail, unposted).items():
        if new := [key for key in own if unposted[key].roster and (address, _item(key)) not in delivered]:
            yield in_parts(partial(write, address, own), folder, new)


def revision_letters(state: CycleState, delivered: Delivered) -> Iterator[Letter]:
    announced = standing(state, REVISION)
    if not announced:
        return
    waiting = {r.key: (announced[mark], r) for mark, r in waiting_revisions(state).items() if mark in announced}
    for address, own in by_manager(state.workspace.settings.mail, waiting).items():
        if new := {item: roster for item, roster in map(waiting.__getitem__, own) if (address, item) not in delivered}:
            revisions = {r.key: revision_lines(state.in_force[r.key], r) for r in new.values()}
            which = counted(len(new), "pool") if len(new) > 1 else next(iter(revisions))
            body = render("mail/revision.txt", cycle=state.cycle, revisions=revisions)
            yield Letter(address, f"Cycle of {state.cycle}: a revision of {which} waits", body, dict.fromkeys(new, 0))
