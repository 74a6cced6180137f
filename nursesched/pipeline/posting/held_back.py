"""Drafts that keep every rule, but should not be posted before a person has looked."""

from collections.abc import Collection, Mapping
from contextlib import suppress

from nursesched.domain.errors import Refused
from nursesched.domain.pool import PoolKey
from nursesched.domain.roster import Roster
from nursesched.pipeline.drafting.draft_folder import DraftFolder
from nursesched.pipeline.posting.edits import judge_file
from nursesched.pipeline.state.cycle_state import CycleState
from nursesched.pipeline.telling.notices import command, contradicted
from nursesched.workspace.selection import Selection


def edited_in_place(state: CycleState, drafts: Collection[PoolKey]) -> dict[PoolKey, str]:
    """Pools whose files in out/ hold an edit that has not been handed in, each with what to do."""
    found: dict[PoolKey, str] = {}
    for path, keys in DraftFolder(state).changed_files().items():
        with suppress(Refused):  # A file that cannot be read may hold an edit for any of its pools.
            keys = [edit.key for edit in judge_file(state, path, Selection()) if edit.changes]
        found |= dict.fromkeys(keys, f"{path} has been edited. Post that with --assignments, or delete it.")
    return {key: text for key, text in found.items() if key in drafts}


def _no_forms(state: CycleState) -> str:
    forms = {nurse.form for pool in state.pools.values() for nurse in pool.nurses}
    unread = [str(finding) for finding in state.findings if finding.kind == "unread-file"]
    if forms == {"missing"} or (forms and unread and "submitted" not in forms):
        return " ".join(["No preference form at all has been read.", *unread])
    return ""


def holds_on_posting(state: CycleState, drafts: Mapping[PoolKey, Roster]) -> dict[PoolKey, str]:
    """For pools that have never been posted: the reason, and what to do."""
    posted_in = {nurse.employee_id: key for key, roster in state.posted.items() for nurse in roster.pool.nurses}
    holds, no_forms = {}, _no_forms(state)
    for key, roster in drafts.items():
        # A misspelt unit looks like this too.
        moved = [
            f"{n.name} is posted in {posted_in[n.employee_id]}."
            for n in roster.pool.nurses
            if n.employee_id in posted_in
        ]
        if cause := no_forms or (moved and " ".join([f"{key} is a new pool.", *moved])):
            holds[key] = f"{cause} Mend the inbox or, if that is right: {command(state.workspace, state.cycle, 'post')}"
    return holds | contradicted(state, drafts)
