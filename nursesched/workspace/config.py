"""Reads nursesched.toml."""

import codecs
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from nursesched.domain.errors import Refused
from nursesched.workspace.settings import Settings

CONFIG = "nursesched.toml"
_SECTIONS: dict[str, Any] = {name: field.annotation for name, field in Settings.model_fields.items()}


def _unknown(place: tuple[int | str, ...]) -> str:
    key = str(place[-1])
    if key == "password":
        return "is not a setting. Put the password in the environment variable NURSESCHED_SMTP_PASSWORD."
    for name, other in _SECTIONS.items():
        if key in other.model_fields:
            return f"is in the wrong section. Move it under [{name}]."
    section: type[BaseModel] = _SECTIONS[str(place[0])] if len(place) > 1 else Settings
    near = get_close_matches(key, section.model_fields, n=1)
    remedy = f"Did you mean {near[0]}?" if near else f"Use one of {', '.join(section.model_fields)}."
    return f"is not a setting. {remedy}"


def _explain(error: ValidationError) -> str:
    lines = []
    for problem in error.errors():
        place = problem["loc"]
        name = " ".join([f"[{place[0]}]", ".".join(map(str, place[1:]))]).strip()
        if problem["type"] == "extra_forbidden":
            lines.append(f"{CONFIG}: {name} {_unknown(place)}")
        else:
            value = "" if isinstance(problem["input"], dict) else f" = {problem['input']!r}"
            should = problem["msg"].removeprefix("Value error, ").removeprefix("Input ").replace("tuple", "list")
            lines.append(
                f"{CONFIG}: {name}{value}: {'should not be empty' if problem['type'] == 'too_short' else should}."
            )
    return "\n".join(lines)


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
        raise Refused(_explain(error)) from None
