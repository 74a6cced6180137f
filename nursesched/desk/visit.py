"""One request, with what a view needs to answer it."""

import logging
import secrets
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from nursesched.desk.jobs import Jobs
from nursesched.desk.limits import Attempts
from nursesched.desk.user import User, user_of
from nursesched.domain.canonical import to_json
from nursesched.domain.cycle import Cycle
from nursesched.domain.errors import Refused
from nursesched.domain.journal import Entry
from nursesched.domain.pool import PoolKey
from nursesched.pipeline.state.home_cycle import HomeCycle
from nursesched.pipeline.state.timeline import FIRST_DAY, LAST_DAY, Timeline
from nursesched.reports import wording
from nursesched.reports.templating import render
from nursesched.store.journal import journal_file, one_entry
from nursesched.store.passes import Passes
from nursesched.workspace.paths import Workspace


@dataclass
class Desk:
    """What lasts from one request to the next."""

    root: Path
    served: str  # the loopback address
    today: date | None = None
    jobs: Jobs = field(default_factory=Jobs)
    attempts: Attempts = field(default_factory=Attempts)
    mailing: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(2))

    def later(self, work: Callable[[], object]) -> None:
        """Mail, which no page waits for."""

        def logged() -> None:
            try:
                work()
            except Exception:
                logging.exception("Mail could not be sent.")

        self.mailing.submit(logged)


def address(path: str, key: PoolKey | None = None, **values: object) -> str:
    """Of a page of the desk."""
    query = {name: value for name, value in ((key._asdict() if key else {}) | values).items() if value}
    return f"{path}?{urlencode(query)}" if query else path


def not_found() -> HTTPException:
    return HTTPException(404, "There is no such page. It may be about something that has since changed.")


def as_date(text: str) -> date:
    try:
        if FIRST_DAY <= (day := date.fromisoformat(text)) <= LAST_DAY:
            return day
    except ValueError:
        pass
    raise Refused(f"{text[:40]!r} is not a date. Give it as YYYY-MM-DD.")


@dataclass
class Visit:
    """The address says what a request is about, and `typed` holds the fields of a POST."""

    desk: Desk
    request: Request
    workspace: Workspace
    typed: dict[str, str]
    began: datetime = field(default_factory=lambda: datetime.now(UTC))
    refusal: Refused | None = None  # of what was typed, for the page to explain

    @cached_property
    def today(self) -> date:
        return self.workspace.today(self.desk.today)

    @property
    def url(self) -> str:
        return self.workspace.settings.desk.url or self.desk.served

    @property
    def passes(self) -> Passes:
        return Passes(self.workspace)

    @property
    def cookie(self) -> str:
        """Its name. Under https, the prefix keeps a neighbouring site from setting it."""
        return "__Host-" * self.url.startswith("https") + "nursesched"

    @property
    def secret(self) -> str:
        return self.request.cookies.get(self.cookie, "")

    @property
    def seal(self) -> str:
        """Every form carries it, and another site cannot know it."""
        return sha256(f"seal {self.secret}".encode()).hexdigest()[:32]

    @cached_property
    def user(self) -> User:
        return user_of(self.workspace, self.today, self.passes.holder("sign-in", self.secret) if self.secret else None)

    @property
    def token(self) -> str:
        """Of one button of one showing of a page, with what was typed."""
        tap = self.user.name, self.request.url.path, self.request.url.query, self.typed
        return sha256(to_json(tap).encode()).hexdigest()[:32]

    @property
    def drawn(self) -> datetime:
        """When the page was shown from which this was sent."""
        try:
            return datetime.fromisoformat(self.typed.get("drawn", "")).astimezone(UTC)
        except (ValueError, OverflowError):
            return self.began

    def asked(self, name: str) -> str:
        return self.request.query_params.get(name, "")

    @property
    def key(self) -> PoolKey:
        return PoolKey(*map(self.asked, PoolKey._fields))

    @property
    def day(self) -> date:
        return as_date(self.asked("date")) if self.asked("date") else self.today

    @cached_property
    def cycle(self) -> Cycle:
        if (start := as_date(self.asked("cycle"))) not in self.workspace.known_starts():
            raise not_found()
        return self.workspace.calendar.cycle(start)

    def timeline(self, first: date, last: date) -> Timeline:
        """Of the home that the address names."""
        return Timeline.read(self.workspace, self.today, [self.key.home], first, last)

    @cached_property
    def part(self) -> HomeCycle:
        """The home in the cycle that the address names."""
        return self.timeline(self.cycle.start, self.cycle.end).on(self.key.home, self.cycle.start)

    def entry(self, number: str) -> Entry | None:
        with journal_file(self.workspace).reading() as db:
            return one_entry(db, int(number)) if number.isdecimal() and len(number) < 12 else None

    def page(self, template: str, status: int = 200, **values: object) -> Response:
        entry = self.entry(self.asked("recorded")) if self.asked("recorded") and not self.refusal else None
        shown = {"visit": self, "user": self.user, "address": address, "words": wording, "nonce": secrets.token_hex(8)}
        receipt = entry if entry and self.user.sees_entry(entry) else None
        text = render(f"desk/{template}.html", **shown, receipt=receipt, **values)
        return HTMLResponse(text, 409 if self.refusal else status)


def go_to(path: str, key: PoolKey | None = None, anchor: str = "", **values: object) -> Response:
    return RedirectResponse(address(path, key, **values) + anchor, 303)
