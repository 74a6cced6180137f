"""The claims of the compliance report's first page: none may go beyond what is proven."""

from dataclasses import replace
from datetime import date

from nursesched.audit.ledger import Ledger
from nursesched.audit.open_shifts import open_shifts
from nursesched.audit.verdict import verify
from nursesched.domain.roster import Edit
from nursesched.reports.pdf import claims, verdict
from tests.builders import nurse, pool, schedule
from tests.reports.reading import roster

CASE = pool([nurse("Ana", [0, 1])], [0, 1, 6])
WAIVER = Edit("Manager", date(2027, 1, 25), "Swap", ("Availability: Ana did not offer it.",), ())


def coverage(given):
    return claims.coverage(given, open_shifts(Ledger(given.pool, given.schedule)))


def test_coverage_says_why_each_shift_is_open_and_whether_it_is_proven():
    proven = coverage(roster(CASE, [0], proven=True))
    assert "It is proven" in proven
    assert "1 where everybody else who is available would break a limit; 1 where no other part-timer" in proven
    assert "not proven" in coverage(roster(CASE, [0]))


def test_only_a_proof_makes_a_score_optimal():
    assert "optimal" in claims.score(roster(CASE, [0], proven=True))
    assert "scores more than 3" in claims.score(roster(CASE, [0], bound=3))
    for unproven in ({}, {"bound": 3}, {"bound": 2}, {"proven": True, "edits": (WAIVER,)}):
        assert "optimal" not in claims.score(roster(CASE, [0], **unproven))


def test_the_proofs_of_a_revised_pool_hold_given_its_posted_shifts():
    revised = roster(pool([nurse("Ana", [0, 1], posted=[0])], [0, 1]), [0], proven=True, revises=1, force_would_fill=2)
    assert "given the posted shifts" in coverage(revised) and "given the posted shifts" in claims.score(revised)
    assert "--force would fill 2 more shifts" in coverage(revised)
    assert "given the" not in coverage(roster(CASE, [0], proven=True))


def test_a_waiver_never_covers_a_limit():
    given = roster(CASE, [0, 1], edits=(WAIVER,))
    breaches = verify(CASE, given.schedule).breaches
    assert "breaks the rules" in verdict.headline(given, breaches)
    outcomes = {check.statement: check.outcome for check in verdict.rule_checks(given, breaches, [])}
    assert outcomes["11 hours' rest between shifts (B)"] == "Broken"
    assert outcomes["At most 10 shifts a block (M)"] == "Kept"


def test_a_waiver_stays_on_its_rule_once_the_shifts_are_posted():
    staff = [nurse("Ana", [0], 1), nurse("Bo", [], 1)]
    waived = tuple(breach.text for breach in verify(pool(staff, [0]), schedule([], [0])).breaches)
    posted = pool([staff[0], replace(staff[1], posted=frozenset([0]))], [0])
    checks = verdict.rule_checks(roster(posted, [], [0], edits=(replace(WAIVER, waived=waived),)), (), [])
    assert [check.statement[:15] for check in checks if check.state == "waived"] == [
        "Nobody is given",
        "Rule 1A: no jun",
    ]


def test_assumptions_name_late_forms_the_tier_chart_and_a_search_cut_short():
    case = pool([nurse("Ana", form="carried"), nurse("Bo", [], form="missing"), nurse("Cy")], [])
    chart, carried, missing, cut_short = claims.assumptions(roster(case, [], [], [], cut_short=True))
    assert "assumed" in chart and "time limit" in cut_short
    assert "from Ana. " in carried and "carried" in carried
    assert "from Bo. " in missing and "unavailable" in missing
    chart, forms = claims.assumptions(roster(replace(CASE, tiers_assumed=False), []))
    assert "assumed" not in chart and "Every part-timer" in forms
