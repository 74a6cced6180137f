"""The [desk] section."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from nursesched.workspace.mail_settings import is_loopback
from nursesched.workspace.setting_types import Address, Section

HOST, PORT = "127.0.0.1", 8000
LOOPBACK_URL = f"http://{HOST}:{PORT}"


def _origin(text: str) -> str:
    """Spelt as a browser spells it."""
    found = re.fullmatch(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?", text.lower())
    if not found:
        raise ValueError("should be an address with no path, such as https://schedules.example.org")
    scheme, host, port = found.groups("")
    if scheme == "http" and not is_loopback(host.strip("[]")):
        raise ValueError("should begin with https://, or anybody on the way could use a sign-in")
    return f"{scheme}://{host}{port * (port != {'http': ':80', 'https': ':443'}[scheme])}"


class DeskSettings(Section):
    url: Annotated[str, AfterValidator(_origin)] | None = None
    operators: tuple[Address, ...] = ()
    managers: dict[str, tuple[Address, ...]] = Field(default_factory=dict)  # by home, unit or pool
    viewers: dict[str, tuple[Address, ...]] = Field(default_factory=dict)
