"""Gives each pool to every contender in turn, on one core, and prints Markdown tables.

python -m benchmarks.solvers short-staffed --seeds 1 2 3 --contenders optimal released
python -m benchmarks.solvers path/to/workspace --time-limit 5 --each-pool
"""

import argparse
import sys
from collections.abc import Iterable
from contextlib import ExitStack, closing
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple, get_args

from benchmarks.contenders import CONTENDERS, Contender
from benchmarks.environments import write_released_city
from benchmarks.made_pools import CASES
from nursesched.audit.verdict import verify
from nursesched.domain.errors import Refused
from nursesched.domain.policy import Seniority, SolveOptions
from nursesched.domain.pool import Pool
from nursesched.domain.solution import Solution
from nursesched.pipeline.state.inputs import read_pools


class Run(NamedTuple):
    hours: float
    score: int
    lawful: bool
    solution: Solution
    megabytes: int

    @property
    def gap(self) -> float:
        """From its own bound."""
        bound = self.solution.preference_bound
        return 1 if bound is None else bound and 1 - self.score / bound


def run(contender: Contender, pool: Pool) -> Run:
    solution, megabytes = contender.solve(pool)
    hours = sum(pool.cycle.shift_of(slot).paid for slots in solution.schedule for slot in slots) / 60
    verdict = verify(pool, solution.schedule)
    return Run(
        hours, pool.preference(solution.schedule), not (verdict.breaches or verdict.warnings), solution, megabytes
    )


def read_case(case: str, seeds: list[int]) -> list[Pool]:
    if case in CASES:
        return [pool for seed in seeds for pool in CASES[case](Random(seed))]
    if case != "city":
        return read_pools(Path(case))
    with TemporaryDirectory() as scratch:
        write_released_city(Path(scratch))
        return read_pools(Path(scratch))


def print_table(rows: Iterable[dict[str, object]]) -> None:
    for number, row in enumerate(rows):
        for line in (row, ["---"] * len(row), row.values())[2 * bool(number) :]:
            print("|", " | ".join(map(str, line)), "|")
    print()


def details(pool: Pool, name: str, one: Run) -> dict[str, object]:
    return {
        "Pool": pool.key,
        "People": len(pool.nurses),
        "Contender": f"`{name}`",
        "Hours": f"{one.hours:,g}" + ("" if one.solution.coverage_proven else ", unproven"),
        "Score": one.score,
        "Bound": one.solution.preference_bound,
        "Seconds": f"{one.solution.seconds:.2f}",
    }


def totals(name: str, runs: list[Run], best: list[tuple[float, int]]) -> dict[str, object]:
    seconds = [one.solution.seconds for one in runs]
    return {
        "Contender": f"`{name}`",
        "Verified": sum(one.lawful for one in runs),
        "Hours": f"{sum(one.hours for one in runs):,g}",
        "Score": f"{sum(one.score for one in runs):,}",
        "Beaten on": sum((one.hours, one.score) < merit for one, merit in zip(runs, best, strict=True)),
        "Proven": sum(one.solution.optimal for one in runs),
        "Worst gap": f"{max(one.gap for one in runs):.2%}",
        "Seconds": f"{sum(seconds):.1f}",
        "Slowest": f"{max(seconds):.1f}",
        "MB": max(one.megabytes for one in runs),
    }


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("case", help=f"a workspace, city (the released commit's demo), or one of: {', '.join(CASES)}")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1], help="for the pools that the benchmark makes")
    parser.add_argument("--contenders", nargs="+", choices=CONTENDERS, default=["optimal"])
    parser.add_argument("--seniority", choices=get_args(Seniority), default=SolveOptions.seniority)
    parser.add_argument("--time-limit", type=float, default=SolveOptions.time_limit, help="seconds a pool")
    parser.add_argument("--each-pool", action="store_true", help="also print a row for each pool")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    pools = read_case(args.case, args.seeds)
    with ExitStack() as stack:
        started = (Contender(name, args.seniority, args.time_limit) for name in args.contenders)
        contenders = dict(zip(args.contenders, (stack.enter_context(closing(one)) for one in started), strict=True))
        runs = [{name: run(contender, pool) for name, contender in contenders.items()} for pool in pools]
    print(f"{len(pools)} pools, {args.seniority} seniority, {args.time_limit:g} s a pool.\n")
    if args.each_pool:
        print_table(details(pool, *each) for pool, own in zip(pools, runs, strict=True) for each in own.items())
    best = [max((one.hours, one.score) for one in own.values()) for own in runs]
    print_table(totals(name, [own[name] for own in runs], best) for name in contenders)
    return 0 if all(one.lawful for own in runs for one in own.values()) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Refused as refusal:
        sys.exit(str(refusal))
