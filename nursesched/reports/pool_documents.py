"""The files of one pool's or cover group's folder. The same roster and edition always give the same bytes."""

from nursesched.domain.roster import Edition, Roster
from nursesched.reports.pdf.compliance import compliance_pdf
from nursesched.reports.pdf.wall import wall_pdf
from nursesched.reports.sheets.workbook import schedule_workbook


def pool_documents(roster: Roster, edition: Edition) -> dict[str, bytes]:
    """By file name. Raises PoolFailed where Pango or a font is missing."""
    if roster.key.is_cover:  # Its shifts are on the walls where they are worked.
        return {"compliance.pdf": compliance_pdf(roster, edition)} if roster.pool.nurses else {}
    return {
        "schedule.pdf": wall_pdf(roster, edition),
        "compliance.pdf": compliance_pdf(roster, edition),
        "schedule.xlsx": schedule_workbook(roster, edition),
    }
