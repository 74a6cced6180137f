"""The [mail] section."""

from typing import Annotated, Literal

from pydantic import Field

from nursesched.workspace.setting_types import Address, Section


class MailSettings(Section):
    host: str | None = None
    port: Annotated[int, Field(ge=1, le=65_535)] | None = None
    username: str | None = None
    sender: Address = "nursesched@localhost"
    security: Literal["starttls", "tls", "none"] = "starttls"
    operators: tuple[Address, ...] = ()
    nurses: bool = False
    recipients: dict[str, tuple[Address, ...]] = Field(default_factory=dict)
