"""Whatever an address or a form holds, the answer is a page or a refusal, and a refusal records nothing."""

import random

from nursesched.desk.jobs import Job
from nursesched.desk.routes import ROUTES
from nursesched.store.journal import journal_file, one_entry
from tests.builders import CYCLE
from tests.desk.site import EAST, NEXT, TODAY
from tests.fuzz.mutations import ODD, SEED, TIMES

DAYS = [TODAY, "2027-02-09", "2027-02-12", "2027-02-20", "2027-03-16", "2027-03-17"]
PEOPLE = ["001", "002", "003", "004", "006"]
ASKED = {name: [value] for name, value in EAST._asdict().items()} | {
    "cycle": [CYCLE, NEXT],
    "date": DAYS,
    "shift": ["day", "day", "evening", "night"],
    "employee": PEOPLE,
    "other": PEOPLE,
    "entry": range(1, 9),
    "recorded": range(1, 9),
    "before": range(1, 9),
    "name": ["schedule.pdf", "schedule.xlsx"],
    "job": ["a-job"],
    "draft": ["", "yes"],
}
TYPED = {
    **dict.fromkeys(["first", "last", "last_day"], DAYS),
    **dict.fromkeys(["reason", "agency", "none", "can", "reviewed"], ("Some words",)),
    "address": ["east@example.org"],
    "employee": PEOPLE,
    "outcome": ["accepted", "declined", "no-answer"],
    "back": [f"{day}/day" for day in DAYS],
    "fill": ["weekly", "last"],
    "2027-03-18/day": "0123",
}


def fields(rng, sound, share):
    return {name: str(rng.choice(values)) for name, values in sound.items() if rng.random() < share}


def test_the_desks_forms(site, monkeypatch):
    monkeypatch.setattr(Job, "carry_out", lambda job: None)
    nurse, operator, entries, statuses = site.person("001"), site.person("operator"), 0, set()
    hidden = {person: person.hidden() for person in (nurse, operator)}
    routes = [route for route in ROUTES if route.path != "/sign-out" and "{" not in route.path]
    for number in range(400 * TIMES):
        rng = random.Random(f"{SEED} {number}")
        route = rng.choices(routes, [3 if route.method == "POST" else 1 for route in routes])[0]
        person = nurse if route.path.startswith("/me") else operator
        query, typed = fields(rng, ASKED, 0.97), hidden[person] | fields(rng, TYPED, 0.6)
        for own in rng.choices([query, typed], k=rng.choice((0, 1, 1, 2))):
            own[rng.choice(sorted(own.keys() - {"seal"}))] = rng.choice(ODD)
        answer = person.request(route.method, route.path, params=query, data=typed, follow_redirects=False)
        before = entries
        with journal_file(site.workspace).reading() as db:
            entries += bool(one_entry(db, entries + 1))
        assert answer.status_code < 500 and (entries == before or answer.is_redirect), (route.path, query, typed)
        statuses.add(answer.status_code)
    assert entries and {200, 303, 400, 404, 409} <= statuses
    assert len(site.entries()) == entries
