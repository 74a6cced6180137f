"""Runs a table's rules as one Great Expectations suite."""

import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from nursesched.domain.finding import Severity
from nursesched.ingest.table_part import Doubt
from nursesched.validation import gx_import as gx


@dataclass(frozen=True)
class Rule:
    """A row that fails the expectation is reported, and left out of the table."""

    expectation: Any
    explain: Callable[[Any], Doubt]  # is given the row
    severity: Severity = "error"
    once_per: str = ""  # a column; of the rows that share its value, only the first is reported


def failures(name: str, frame: pd.DataFrame, rules: list[Rule]) -> list[tuple[Rule, list[int]]]:
    """Each rule that fails, in the order given, with the index of its rows."""
    if frame.empty:
        return []
    # GX hashes all of the frame that it is given, twice.
    judged = {getattr(rule.expectation, role, "") for rule in rules for role in ("column", "column_A", "column_B")}
    with _quiet():
        batch = _batches().get_batch({"dataframe": frame.loc[:, frame.columns.isin(judged)]})
        for number, rule in enumerate(rules):
            rule.expectation.meta = {"rule": number}  # Results come back in another order.
        suite = gx.ExpectationSuite(name, [rule.expectation for rule in rules])
        # Listing rows costs more than judging them, so only the expectations that fail are asked for theirs.
        verdicts = batch.validate(suite, result_format="BOOLEAN_ONLY").results
        failed = sorted(verdict.expectation_config.meta["rule"] for verdict in verdicts if not verdict.success)
        return [(rules[number], _unexpected(batch, rules[number])) for number in failed]


def _unexpected(batch: Any, rule: Rule) -> list[int]:
    listing = {"result_format": "COMPLETE", "partial_unexpected_count": 0, "return_unexpected_index_query": False}
    outcome = batch.validate(rule.expectation, result_format=listing)
    if not outcome.result.get("unexpected_index_list"):
        # GX reports its own exceptions as a failure without rows, which must not let the rows through.
        raise RuntimeError(f"{rule.expectation.expectation_type} could not be run: {outcome.exception_info}")
    return outcome.result["unexpected_index_list"]


@cache
def _batches() -> Any:
    config = gx.config.DataContextConfig(
        store_backend_defaults=gx.config.InMemoryStoreBackendDefaults(),
        analytics_enabled=False,
        progress_bars=gx.config.ProgressBarsConfig(globally=False),
    )
    source = gx.get_context(project_config=config, mode="ephemeral").data_sources.add_pandas("inbox")
    return source.add_dataframe_asset("table").add_batch_definition_whole_dataframe("rows")


@contextmanager
def _quiet() -> Iterator[None]:
    logging.getLogger("great_expectations").setLevel(logging.CRITICAL)
    with warnings.catch_warnings(action="ignore"):
        yield
