"""The [mail] section."""

from contextlib import suppress
from ipaddress import ip_address
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, model_validator

from nursesched.workspace.setting_types import Address, Section

SECRET_VARIABLE = "NURSESCHED_SMTP_CLIENT_SECRET"


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host.lower() == "localhost"


def _token_url(text: str) -> str:
    url = urlsplit(text)
    if not url.hostname or not (url.scheme == "https" or (url.scheme == "http" and is_loopback(url.hostname))):
        raise ValueError("should be an https:// address, as the client secret is sent to it")
    return text


class MailSettings(Section):
    host: str | None = None
    port: Annotated[int, Field(ge=1, le=65_535)] | None = None
    username: str | None = None
    sender: Address = "nursesched@localhost"
    security: Literal["starttls", "tls", "none"] = "starttls"
    operators: tuple[Address, ...] = ()
    nurses: bool = False
    recipients: dict[str, tuple[Address, ...]] = Field(default_factory=dict)
    patience: float = Field(default=5, ge=0, le=1440, strict=True)  # minutes
    token_url: Annotated[str, AfterValidator(_token_url)] | None = None
    client_id: str | None = None
    scope: str = "https://outlook.office365.com/.default"

    @model_validator(mode="before")
    @classmethod
    def _holds_no_secret(cls, given: Any) -> Any:
        if isinstance(given, dict) and "client_secret" in given:
            raise ValueError(f"should not hold client_secret. Put it in the environment variable {SECRET_VARIABLE}")
        return given

    @model_validator(mode="after")
    def _can_use_a_token(self) -> Self:
        if bool(self.token_url) != bool(self.client_id):
            raise ValueError("should have both token_url and client_id, or neither")
        if self.token_url and self.security == "none" and not is_loopback(self.host or "localhost"):
            raise ValueError('should have security = "starttls" or "tls", or anybody on the way could use the token')
        return self
