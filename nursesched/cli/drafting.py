"""Commands that read the inbox."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, validators

from nursesched.cli.options import DEFAULT_WHEN, NO_FILTERS, AsJson, Filters, Flag, Root, Verbose, When
from nursesched.domain.errors import BadInput
from nursesched.domain.policy import Method, Seniority
from nursesched.domain.text import counted


def validate(
    root: Root,
    /,
    *,
    export: Path | None = None,
    report: Path | None = None,
    when: When = DEFAULT_WHEN,
    as_json: AsJson = False,
) -> int:
    """Read and check the inbox. Nothing is stored.

    Args:
        export: A folder for each table as it was read, in clean CSV.
        report: A file for the findings as a web page.
    """
    from nursesched.cli.display import say, say_json
    from nursesched.pipeline.state.cycle_state import CycleState
    from nursesched.pipeline.state.inputs import read_inbox
    from nursesched.pipeline.telling.notices import finding_lines
    from nursesched.reports.pages.validation import validation_page
    from nursesched.validation.export import export_tables
    from nursesched.workspace.files import write_whole

    workspace, cycle, today = when.open(root, quiet=as_json)
    workspace.edition(cycle)
    for target in filter(None, (export, report)):
        workspace.refuse_own(target)
    try:
        load = read_inbox(workspace, cycle)
        findings = CycleState.read(workspace, cycle, today, load).findings
        if export and load.tables:
            export_tables(dict(load.tables), export)
    except BadInput as refusal:
        findings = list(refusal.findings)
    if report:
        write_whole(report, validation_page(cycle, findings).encode())
    errors = sum(finding.is_error for finding in findings)
    if as_json:
        rows = [vars(finding) | {"pools": list(map(str, finding.pools))} for finding in findings]
        say_json({"cycle": cycle.start, "errors": errors, "findings": rows})
    else:
        say(*finding_lines(findings, shown=20))
        say(f"Cycle of {cycle}: {counted(errors, 'error')}, {counted(len(findings) - errors, 'warning')}.")
    return 2 if errors else 0


def run(
    root: Root,
    /,
    *,
    failed: Flag = False,
    force: Flag = False,
    method: Method | None = None,
    seniority: Seniority | None = None,
    time_limit: Annotated[float | None, Parameter(validator=validators.Number(gt=0, lte=86_400))] = None,
    no_pdf: Flag = False,
    when: When = DEFAULT_WHEN,
    filters: Filters = NO_FILTERS,
    verbose: Verbose = False,
) -> int:
    """Solve, verify and render each pool whose inputs or settings have changed.

    Args:
        failed: Only the pools that failed.
        force: Solve afresh, even if that moves posted shifts.
        method: In place of the setting.
        seniority: In place of the setting.
        time_limit: Seconds a pool, in place of the setting.
        no_pdf: Write only the CSV files and the web pages.
    """
    from nursesched.cli.running import run_and_tell
    from nursesched.pipeline.drafting.run_request import RunRequest

    flags = failed, force, method, seniority, time_limit, not no_pdf
    workspace, cycle, today = when.open(root)
    return run_and_tell(RunRequest(workspace, cycle, today, filters.selection, *flags), verbose)


def forms(root: Root, /, *, when: When = DEFAULT_WHEN, filters: Filters = NO_FILTERS) -> int:
    """Write a blank preference form for each part-timer and casual."""
    from nursesched.cli.display import say
    from nursesched.pipeline.routine.forms import forms_folder, write_forms
    from nursesched.pipeline.state.cycle_state import CycleState
    from nursesched.pipeline.telling.notices import finding_lines

    state = CycleState.read_current(*when.open(root))
    written = write_forms(state, filters.selection.choose(state.keys))
    say(f"Wrote {counted(written, 'form')} to {forms_folder(state)}")
    if errors := [finding for finding in state.errors if finding.file.lower().startswith("staff")]:
        say(*finding_lines(errors), "Those rows have no form. Mend them, and run this again.")
    return 1 if errors else 0
