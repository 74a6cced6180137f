"""index.html: the cycle at a glance, trouble first."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import quote

from nursesched.domain.cycle import Cycle
from nursesched.domain.finding import Finding, group_findings
from nursesched.domain.roster import Edition, PoolResult
from nursesched.domain.text import pool_folder, safe_name
from nursesched.reports import wording
from nursesched.reports.figures import STANDINGS, Figures, cover_sentence, figures, pools_and_groups, standing
from nursesched.reports.rn_cover import RnCover, rn_cover
from nursesched.reports.templating import render

_MOST_NAMED = 6


@dataclass(frozen=True)
class PoolLine:
    anchor: str
    result: PoolResult
    figures: Figures
    standing: str
    folder: str  # as a URL; empty where the pool has no documents
    late_forms: list[str]


@dataclass(frozen=True)
class Home:
    name: str
    summary: str  # as a URL; empty where the home has none
    figures: Figures
    cover: RnCover
    pools: list[PoolLine]
    groups: list[PoolLine]


def _pool_line(number: int, result: PoolResult) -> PoolLine:
    roster = result.roster
    folder = (
        quote(pool_folder(result.key))
        if roster and result.documents and (roster.pool.nurses or not result.key.is_cover)
        else ""
    )
    late = []
    if roster and not result.key.is_cover:
        late = [roster.pool.label(n) for n in roster.pool.nurses if n.form != "submitted" and not n.left]
    return PoolLine(f"pool-{number}", result, figures([result]), standing(result), folder, late)


def _home(cycle: Cycle, name: str, pools: list[PoolLine], groups: list[PoolLine]) -> Home:
    results = [pool.result for pool in pools]
    summary = quote(f"{safe_name(name)}/summary.pdf") if any(result.documents for result in results) else ""
    own = [group for group in groups if group.result.key.home == name]
    return Home(name, summary, figures(results), rn_cover(cycle, results), pools, own)


def index_page(cycle: Cycle, results: Sequence[PoolResult], findings: Sequence[Finding], edition: Edition) -> str:
    results, cover = pools_and_groups(sorted(results, key=lambda result: result.key))
    lines = [_pool_line(*pair) for pair in enumerate([*results, *cover], 1)]
    pools, groups = lines[: len(results)], lines[len(results) :]
    by_home = groupby(pools, key=lambda pool: pool.result.key.home)
    mistakes = [group[0] for group in group_findings(list(findings))]
    return render(
        "web/index.html",
        cycle=cycle,
        dates=wording.period(cycle.dates),
        wording=wording,
        stamp=wording.stamp(edition),
        figures=figures(results),
        pools=pools,
        homes=[_home(cycle, name, list(own), groups) for name, own in by_home],
        groups=groups,
        short=sorted((pool for pool in pools if pool.figures.open), key=lambda pool: -pool.figures.open),
        errors=[mistake for mistake in mistakes if mistake.is_error],
        warnings=[mistake for mistake in mistakes if not mistake.is_error],
        worst_day=max((count for pool in pools for count in pool.figures.open_by_day), default=0),
        cover_sentence=cover_sentence,
        standings=STANDINGS,
        most_named=_MOST_NAMED,
    )
