"""Runs the solver's methods side by side and prints Markdown tables.

python benchmarks/solvers.py paper-sizes --seed 2
python benchmarks/solvers.py path/to/workspace --methods optimal --time-limit 5
"""

import argparse
import csv
import resource
import sys
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple, get_args

from made_pools import CASES

from nursesched.audit.verdict import verify
from nursesched.domain.errors import PoolFailed, Refused
from nursesched.domain.policy import Method, Seniority, SolveOptions
from nursesched.domain.pool import Pool, PoolKey
from nursesched.domain.solution import Solution
from nursesched.solver.methods import solve


class Merit(NamedTuple):
    """Compares as the rules do: coverage first."""

    filled: int
    score: int


class Run(NamedTuple):
    merit: Merit
    solution: Solution
    lawful: bool
    megabytes: int


def peak_megabytes() -> int:
    """Linux's getrusage would count the memory of the process that started this one."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) // 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20


def run_one(pool: Pool, options: SolveOptions) -> Run:
    solution = solve(pool, options)
    verdict = verify(pool, solution.schedule)
    merit = Merit(sum(pool.demand) - sum(pool.unfilled(solution.schedule)), pool.preference(solution.schedule))
    return Run(merit, solution, not verdict.breaches and not verdict.warnings, peak_megabytes())


def run_all(pools: list[Pool], options: SolveOptions, workers: int) -> list[Run]:
    """Each method gets fresh workers, so that their peak memory is its own."""
    with ProcessPoolExecutor(workers, get_context("spawn")) as executor:
        return list(executor.map(run_one, pools, [options] * len(pools)))


def read_case(case: str, seed: int) -> tuple[list[Pool], dict[PoolKey, Merit]]:
    """The pools, and the best known results where a workspace has a reference.csv."""
    if case in CASES:
        return CASES[case](Random(seed)), {}
    from nursesched.pipeline.state.inputs import read_pools  # Workers import this file, and should not carry DuckDB.

    reference = Path(case) / "reference.csv"
    rows = csv.DictReader(reference.read_text("utf-8-sig").splitlines() if reference.exists() else [])
    known = {
        PoolKey(*map(row.__getitem__, PoolKey._fields)): Merit(int(row["filled"]), int(row["preference"]))
        for row in rows
    }
    return read_pools(Path(case)), known


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print()


def cells(run: Run) -> list[object]:
    bound = run.solution.preference_bound
    proof = " proven" if run.solution.optimal else "" if bound is None else f" ≤ {bound}"
    return [run.merit.filled, f"{run.merit.score}{proof}", f"{run.solution.seconds:.2f}"]


def print_pools(pools: list[Pool], best: list[Merit], runs: dict[Method, list[Run]]) -> None:
    header = ["Pool", "Nurses", "Demand", "Best known: filled", "score"]
    header += [title for method in runs for title in (f"`{method}`: filled", "score", "seconds")]
    rows = (
        [f"{pool.key.unit} {pool.key.designation}", len(pool.nurses), sum(pool.demand), *known]
        + [cell for run in own for cell in cells(run)]
        for pool, known, *own in zip(pools, best, *runs.values(), strict=True)
    )
    print_table(header, rows)


def totals(runs: list[Run], best: list[Merit]) -> dict[str, object]:
    pairs = [(run.merit, known) for run, known in zip(runs, best, strict=True)]
    gaps = [1 - own.score / known.score for own, known in pairs if own.filled == known.filled and known.score]
    seconds = [run.solution.seconds for run in runs]
    return {
        "Verified": sum(run.lawful for run in runs),
        "Filled": sum(run.merit.filled for run in runs),
        "At best coverage": sum(own.filled >= known.filled for own, known in pairs),
        "Worst score gap there": f"{max(gaps):.2%}" if gaps else "",
        "Proven": sum(run.solution.optimal for run in runs),
        "Cut short": sum(run.solution.cut_short for run in runs),
        "Total s": f"{sum(seconds):.1f}",
        "Median s": f"{median(seconds):.2f}",
        "Slowest s": f"{max(seconds):.1f}",
        "Peak MB a worker": max(run.megabytes for run in runs),
    }


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("case", nargs="?", default="paper-sizes", help=f"a workspace, or one of: {', '.join(CASES)}")
    parser.add_argument("--seed", type=int, default=1, help="for the pools that the benchmark makes")
    parser.add_argument("--methods", nargs="+", choices=get_args(Method), help="default: all that take the seniority")
    parser.add_argument("--seniority", choices=get_args(Seniority), default=SolveOptions.seniority)
    parser.add_argument("--time-limit", type=float, default=SolveOptions.time_limit, help="seconds a pool")
    parser.add_argument("--workers", type=int, default=1, help="pools at a time, each on one thread")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    pools, reference = read_case(args.case, args.seed)
    methods = args.methods or (["optimal"] if args.seniority == "strict" else get_args(Method))
    runs = {m: run_all(pools, SolveOptions(m, args.seniority, args.time_limit), args.workers) for m in methods}
    best = [
        reference.get(pool.key) or max(run.merit for run in own)
        for pool, *own in zip(pools, *runs.values(), strict=True)
    ]
    print(f"{len(pools)} pools, {args.seniority} seniority, {args.time_limit:g} s a pool, {args.workers} at a time.\n")
    print_pools(pools, best, runs)
    summary = {method: totals(own, best) for method, own in runs.items()}
    print_table(["Method", *summary[methods[0]]], ([f"`{method}`", *row.values()] for method, row in summary.items()))
    return 0 if all(run.lawful for own in runs.values() for run in own) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (PoolFailed, Refused) as refusal:
        sys.exit(str(refusal))
