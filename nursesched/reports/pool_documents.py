"""The files of one pool's folder. The same roster and edition always give the same bytes."""

from nursesched.domain.roster import Edition, Roster
from nursesched.reports.pdf.compliance import compliance_pdf
from nursesched.reports.pdf.wall import wall_pdf
from nursesched.reports.sheets.workbook import schedule_workbook


def pool_documents(roster: Roster, edition: Edition) -> dict[str, bytes]:
    """By file name. Raises PoolFailed where Pango or a font is missing."""
    return {
        "schedule.pdf": wall_pdf(roster, edition),
        "compliance.pdf": compliance_pdf(roster, edition),
        "schedule.xlsx": schedule_workbook(roster, edition),
    }
