"""What a cycle's inbox folder holds. The reader and the fingerprint see the same list."""

import re
from collections.abc import Iterator
from pathlib import Path

# Lock files and hidden files come and go while somebody looks at the folder.
LITTER = re.compile(r"(\.|~).*|thumbs\.db|desktop\.ini|__macosx|icon\r|.*(\.tmp|~|:zone\.identifier)", re.IGNORECASE)


def listing(folder: Path, in_forms: bool = False) -> Iterator[Path]:
    """Its entries, with the folder of forms replaced by all that is in it."""
    for path in sorted(folder.iterdir()):
        if LITTER.fullmatch(path.name):
            continue
        holds_forms = not path.is_symlink() if in_forms else path.name.strip().casefold() == "preferences"
        if holds_forms and path.is_dir():
            yield from listing(path, in_forms=True)
        else:
            yield path
