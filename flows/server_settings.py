"""Loads Prefect's settings, which it also takes from files in whatever folder a command is given in."""

from functools import cache
from importlib import import_module
from pathlib import Path

FILES = ".env", "prefect.toml", "pyproject.toml"


@cache  # An import that has failed cannot be tried again.
def settings_problem() -> str:
    """Why Prefect cannot start from here, or nothing."""
    for path in filter(Path.is_file, map(Path.cwd().joinpath, FILES)):
        try:
            path.read_text(encoding="utf-8")
        except (UnicodeDecodeError, OSError) as error:
            fault = f"cannot be read ({error.strerror})" if isinstance(error, OSError) else "is not UTF-8 text"
            return f"{path} {fault}, and Prefect reads it. Mend it, or give the command in another folder."
    try:
        import_module("prefect.context")
    except (ValueError, OSError) as error:
        return (
            f"Prefect cannot use its settings. Look in the PREFECT_ variables, in its profile, and in this folder's "
            f"{', '.join(FILES)}.\n{error}"
        )
    return ""
