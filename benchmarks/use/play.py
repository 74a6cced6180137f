"""What happens in the home, as commands, with a record of what each said."""

import random
from collections import defaultdict
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

from benchmarks.use import reading
from benchmarks.use.home import HOME, SHIFTS, UNITS, Home, Spell
from benchmarks.use.program import KILLED, Mailbox, Said
from benchmarks.use.reading import Row, Shift

_CONFIG = """
[calendar]
first_cycle = {first}
weeks = {weeks}
opens = {opens}
forms_due = {forms_due}
posts = {posts}
[mail]
host = "127.0.0.1"
port = {port}
security = "none"
nurses = true
operators = ["operator@example.org"]
recipients = {{ "{home}" = ["manager@example.org"] }}
"""


class Play:
    """`program` runs a command line, and kills it after so many seconds if it is given any."""

    def __init__(
        self,
        root: Path,
        program: Callable[[list[str], float | None], Said],
        mailbox: Mailbox,
        first: date,
        weeks: int,
        seed: int,
    ) -> None:
        self.program, self.mailbox, self.rng = program, mailbox, random.Random(seed)
        self.home = Home(root, first, 7 * weeks, self.rng)
        self.opens, self.today = 7 * weeks + 7, first - timedelta(7 * weeks + 7)
        self.kill_chance, self.kills = 0.0, 0
        self.acknowledged: list[Row] = []
        self.seconds: dict[str, list[tuple[date, float]]] = defaultdict(list)
        root.mkdir(parents=True, exist_ok=True)
        dates = {"opens": self.opens, "forms_due": 7 * weeks // 2, "posts": 7 * weeks // 3}
        (root / "nursesched.toml").write_text(
            _CONFIG.format(first=first, weeks=weeks, port=mailbox.port, home=HOME, **dates)
        )

    def command(self, name: str, *flags: object, may_die: bool = False) -> Said:
        line = [*name.split(), str(self.home.root), "--today", str(self.today), *map(str, flags)]
        usual = next((seconds for _, seconds in reversed(self.seconds[name.split()[0]])), 1.0)
        dies = may_die and self.rng.random() < self.kill_chance
        said = self.program(line, self.rng.uniform(0, usual) if dies else None)
        if said.code == KILLED:
            self.kills += 1
        else:
            self.seconds[name.split()[0]].append((self.today, said.seconds))
        return said

    def done(self, name: str, *flags: object) -> Said:
        """After a kill, the same command finishes the job."""
        while (said := self.command(name, *flags, may_die=True)).code == KILLED:
            pass
        assert said.code == 0, f"{self.today}: {name} {flags}: {said.text} {said.errors}"
        return said

    # What is so

    def shifts(self, first: date, last: date) -> list[Shift]:
        said = self.command("who", "--date", first, "--until", last, "--json")
        return list(map(reading.shift_of, said.json["shifts"])) if said.code == 0 else []

    def entries(self) -> list[Row]:
        return self.command("log", "--json").json["entries"]

    def open_cycles(self) -> list[date]:
        return [start for start in self.home.cycles if start + timedelta(self.home.days) > self.today]

    def faults(self) -> list[str]:
        home, entries = self.home, self.entries()
        days = reading.days_of(home.first, home.cycles[-1] + timedelta(home.days - 1))
        shifts, everybody = self.shifts(days[0], days[-1]), {spell.employee_id for spell in home.spells}
        excused = {(who, str(day)) for who, *span in home.leave for day in reading.days_of(*span)}
        excused |= {(who, str(day)) for day in days for who in everybody - {s.employee_id for s in home.employed(day)}}
        logged = {entry["entry"]: entry["what"] for entry in entries}
        return [
            *(f"lost: {entry}" for entry in self.acknowledged if logged.get(entry["entry"]) != entry["what"]),
            *reading.breaches(shifts, entries, home.first, home.days),
            *reading.overbookings(shifts, entries),
            *reading.entries_not_in_force(shifts, entries, excused),
            *(
                f"{shift} is worked on leave"
                for shift in shifts
                if shift[:2] in excused and shift[1] >= str(self.today)
            ),
        ]

    def mail_faults(self) -> list[str]:
        return list(reading.mail_faults(self.mailbox.received, self.entries(), self.kills))

    # What happens

    def export(self) -> None:
        for start in self.open_cycles():
            self.home.export(start)

    def next_day(self, last_cycle: date) -> None:
        following = self.home.cycles[-1] + timedelta(self.home.days) if self.home.cycles else self.home.first
        self.today += timedelta(bool(self.home.cycles))
        if following <= last_cycle and self.today >= following - timedelta(self.opens):
            self.home.export(following)

    def record(self, kind: str, *flags: object, insist: bool = True) -> Row | None:
        """A refusal must leave the journal as it was, and only a reason may lift it."""
        said = self.command(f"record {kind}", *flags, "--json", "--by", "A manager", may_die=True)
        if said.code == 2 and "--reason" in said.errors and insist:
            said = self.command(f"record {kind}", *flags, "--json", "--reason", "Nobody else could")
            assert said.code == 0 and said.json["waived"], f"{kind} {flags}: {said}"
        assert said.code in (0, 2, KILLED), f"{kind} {flags}: {said}"
        self.acknowledged += [said.json] if said.code == 0 else []
        return said.json if said.code == 0 else None

    def _some_shift(self, since: int, until: int) -> Shift | None:
        shifts = self.shifts(self.today + timedelta(since), self.today + timedelta(until))
        return self.rng.choice(own) if (own := [shift for shift in shifts if shift[0]]) else None

    def _somebody(self) -> str:
        return self.rng.choice(self.home.employed(self.today)).employee_id

    def sick_call(self) -> None:
        """Then the calls, in the list's order."""
        if not (shift := self._some_shift(-1, 2)) or not self.record(
            "absence", "--employee", shift[0], "--date", shift[1]
        ):
            return
        place = "--pool", f"{HOME}/{shift[3]}/RN", "--date", shift[1], "--shift", shift[2]
        answer = self.command("call-in", *place, "--json").json
        for candidate in (one for group in answer["groups"] for one in group["nurses"] if answer["unfilled"]):
            outcome, kills = self.rng.choice(["accepted", "declined", "no-answer"]), self.kills
            entry = self.record("offer", *place, "--employee", candidate["employee_id"], "--outcome", outcome)
            assert entry or self.kills > kills, f"{candidate} was listed for {shift}, and then refused"
            if outcome == "accepted":
                return
        if answer["unfilled"] and self.rng.random() < 0.5:
            self.record("shift", *place, "--agency", "Synthetic Agency")

    def long_absence(self) -> None:
        first = self.today + timedelta(self.rng.randint(0, 12))
        self.record(
            "absence",
            "--employee",
            self._somebody(),
            "--date",
            first,
            "--until",
            first + timedelta(self.rng.randint(1, 4)),
        )

    def swap(self) -> None:
        if (one := self._some_shift(0, 9)) and (other := self._some_shift(0, 9)):
            back = ("--for-date", other[1], "--for-shift", other[2]) * (self.rng.random() < 0.6)
            flags = "--employee", one[0], "--date", one[1], "--shift", one[2], "--with", other[0], *back
            self.record("swap", *flags, insist=self.rng.random() < 0.5)

    def any_shift(self) -> None:
        """Whether or not it is open, and whatever else they work."""
        day, unit = self.today + timedelta(self.rng.randint(-2, 9)), self.rng.choice(UNITS)
        place = "--pool", f"{HOME}/{unit}/RN", "--date", day, "--shift", self.rng.choice(SHIFTS)
        self.record("shift", *place, "--employee", self._somebody())

    def undo(self) -> None:
        if self.acknowledged:
            self.record("undo", "--entry", self.rng.choice(self.acknowledged[-8:])["entry"])

    def late_leave(self) -> None:
        first = self.today + timedelta(self.rng.randint(0, 14))
        self.home.leave.append((self._somebody(), first, first + timedelta(self.rng.randint(0, 3))))
        self.export()

    def _part_timer(self) -> Spell:
        return self.rng.choice([s for s in self.home.employed(self.today) if s.status == "PT" and not s.until])

    def departure(self, *, recorded: bool) -> None:
        """Somebody is hired in their place."""
        spell, last = self._part_timer(), self.today + timedelta(self.rng.randint(0, 10))
        if recorded:
            self.record("departure", "--employee", spell.employee_id, "--date", last)
        spell.until = last
        self.home.hire(spell.unit, "PT", last + timedelta(3))
        self.export()

    def change_of_status(self) -> None:
        """In the middle of a cycle that is not posted yet."""
        spell, day = self._part_timer(), self.home.cycles[-1] + timedelta(self.home.days + 14)
        spell.until = day - timedelta(1)
        self.home.spells.append(Spell(spell.employee_id, spell.unit, "FT", day, shift="evening"))
        self.export()

    def post_revisions(self) -> None:
        for start in self.open_cycles():
            if (self.home.root / "posted" / str(start)).exists():
                self.done("run", "--cycle", start)
                self.done("post", "--cycle", start)
