"""Reads nursesched.toml."""

import codecs
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from nursesched.domain.errors import Refused
from nursesched.workspace.settings import Settings

CONFIG = "nursesched.toml"


def _model(annotation: Any) -> type[BaseModel] | None:
    """The table that a setting is, or holds several of."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model, get_args(annotation))), None)


def _table_at(place: tuple[int | str, ...]) -> type[BaseModel]:
    table: type[BaseModel] = Settings
    for key in place:
        if field := table.model_fields.get(str(key)):
            table = _model(field.annotation) or table
    return table


def _unknown(place: tuple[int | str, ...]) -> str:
    key, known = str(place[-1]), _table_at(place[:-1]).model_fields
    if key == "password":
        return "is not a setting. Put the password in the environment variable NURSESCHED_SMTP_PASSWORD."
    for name in (name for name in Settings.model_fields if "shifts" not in (name, place[0])):
        if key in _table_at((name,)).model_fields:
            return f"is in the wrong section. Move it under [{name}]."
    near = get_close_matches(key, known, n=1)
    return "is not a setting. " + (f"Did you mean {near[0]}?" if near else f"Use one of {', '.join(known)}.")


def _line(problem: Any) -> str:
    place = problem["loc"]
    keys = ".".join(f"{key + 1}" if isinstance(key, int) else key for key in place[1:])
    name = f"[{place[0]}] {keys}".strip() if place else ""
    if problem["type"] == "extra_forbidden":
        return f"{name} {_unknown(place)}"
    if problem["type"] == "missing":
        return f"{name} is missing. Add it."
    should = problem["msg"].removeprefix("Value error, ").removeprefix("Input ").replace("tuple", "list")
    if problem["type"] in ("model_type", "dict_type"):
        should = "should be a table, as in the file that `nursesched init` writes"
    elif problem["type"] == "tuple_type" and isinstance(problem["input"], dict):
        should = f"should be headed in double brackets, as [[{'.'.join(map(str, place))}]]"
    value = "" if isinstance(problem["input"], dict) else f" = {problem['input']!r}"
    return f"{name}{value}: {'should not be empty' if problem['type'] == 'too_short' else should}.".removeprefix(": ")


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
        return Settings.model_validate(tomllib.loads(text))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Refused(f"{CONFIG} line {line} is not UTF-8 text. Save the file again as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise Refused(f"{CONFIG} is not valid TOML: {error}. Text needs straight double quotes.") from None
    except ValidationError as error:
        raise Refused("\n".join(f"{CONFIG}: {_line(problem)}" for problem in error.errors())) from None
    except (ValueError, RecursionError):
        raise Refused(f"{CONFIG} has a value too long or too deeply nested to read. Delete that line.") from None
