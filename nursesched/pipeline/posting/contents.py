"""What goes into a version beside the schedules that were chosen: their cover, and what the journal has changed."""

from collections.abc import Collection, Mapping

from nursesched.domain.cover import incoming, shows_cover_called_off, with_cover, without_cover_called_off
from nursesched.domain.in_force import rosters_in_force
from nursesched.domain.pool import PoolKey
from nursesched.domain.posting import as_revision
from nursesched.domain.roster import Roster
from nursesched.domain.text import listed
from nursesched.pipeline.state.cycle_state import CycleState


def own_news(state: CycleState, keys: Collection[PoolKey]) -> dict[PoolKey, Roster]:
    """The drafts that have something to post, cover aside."""
    return {key: r for key in keys if (r := state.own_result(key).roster) and state.is_news(r)}


def add_cover(state: CycleState, rosters: dict[PoolKey, Roster], groups: Collection[PoolKey]) -> list[str]:
    """Only where the own shifts that it assumed will be in force. Returns a sentence for each group that waits."""
    notes = []
    for group in (group for group in sorted(groups) if state.has_cover(group) and group not in rosters):
        found, assumed = state.result(group).roster, state.assumed_by(group)
        covered = {own.key: now for own in assumed if (now := state.result(own.key).roster) and now is not own}
        lacking = [
            str(own.key)
            for own in assumed
            if (rosters[own.key] is not own if own.key in rosters else state.is_news(own))
        ]
        if found and not lacking and (covered or any(own.key in rosters for own in assumed)):
            rosters |= covered | {group: found}
        elif covered:
            notes.append(f"{group} waits, since it was found for drafts that are not posted: {listed(lacking)}.")
    return notes


def completed(state: CycleState, chosen: Mapping[PoolKey, Roster]) -> dict[PoolKey, Roster]:
    """With every pool that the journal has changed, and every wall that must show cover elsewhere begun or ended."""
    rosters = state.amendments | dict(chosen)
    for home in {key.home for key in chosen}:
        walls = {key: r for key, r in (state.in_force | rosters).items() if key.home == home and not key.is_cover}
        cover, outdated = {shift for roster in walls.values() for shift in incoming(roster)}, []
        for key, roster in walls.items():
            # Units' names repeat across designations, so only what is worked elsewhere is taken from the whole home.
            shown = with_cover(without_cover_called_off(roster, cover), (s for s in cover if s.unit != key.unit))
            if shows_cover_called_off(shown, cover):
                outdated.append(key)
            elif shown is not roster:
                rosters[key] = shown
        rosters |= rosters_in_force(state.cycle, walls, state.journal, outdated)
    for key, roster in rosters.items():
        if key in state.posted and (version := state.posted_since(key)):
            recorded = state.amendments[key].changes if key in state.amendments else ()
            rosters[key] = as_revision(roster, state.posted[key], version, recorded)
    return rosters
