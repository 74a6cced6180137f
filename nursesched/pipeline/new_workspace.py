"""A new, empty workspace."""

from datetime import date
from pathlib import Path

from nursesched.domain.errors import Refused
from nursesched.reports.templating import render
from nursesched.workspace.config import CONFIG
from nursesched.workspace.files import write_whole
from nursesched.workspace.headings import TEMPLATES


def init(root: Path, first_cycle: date | None) -> dict[Path, bool]:
    """Each file, and whether it was written: one that is there already is left as it is."""
    if root.exists() and not root.is_dir():
        raise Refused(f"{root} is a file. Name a folder for the workspace.")
    texts = {root / CONFIG: render("workspace/nursesched.toml", first_cycle=first_cycle)}
    texts |= {root / "templates" / f"{table}.csv": f"{headings}\r\n" for table, headings in TEMPLATES.items()}
    (root / "inbox" / str(first_cycle or "")).mkdir(parents=True, exist_ok=True)
    written = {path: not path.exists() for path in texts}
    for path in filter(written.get, texts):
        write_whole(path, texts[path].encode())
    return written
